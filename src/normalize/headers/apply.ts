// Merges the copies of an API under its declaration.
import type { Declaration } from '../../declarations/facts.ts';
import type { Differences } from '../../model/declared.ts';
import { differenceLines, irqlText } from '../../model/declared-text.ts';
import { nameIoctlParts } from '../../model/ioctl.ts';
import { valuesDiffer } from '../../model/literals.ts';
import type { ApiRecord } from '../../model/record.ts';
import { BASIC_TYPE, isCodeWord } from '../link/catalog.ts';
import { fillFrom, type Merged, mergeCopies } from '../merge/copies.ts';
import type { Copy } from '../merge/copy.ts';
import { type Page, quote } from '../page.ts';
import { ownDeclaration } from '../signature/declarations.ts';
import { matchNames } from '../signature/match.ts';
import { codeBlock } from '../tree.ts';
import { otherBase } from './base.ts';
import type { Chosen } from './choose.ts';
import { declaredCopy } from './copy.ts';
import { declareEntries } from './entries.ts';
import type { HeaderFacts } from './gather.ts';
import { declaredIrql } from './irql.ts';
import { isCalledOpaque } from './opaque.ts';
import { keepComments } from './page-comments.ts';
import { isOtherCode, saysOtherwise } from './page-syntax.ts';

type Copies = [Copy, ...Copy[]];
type Declared = Pick<
  ApiRecord,
  | 'declaration'
  | 'differences'
  | 'value'
  | 'ioctl'
  | 'size'
  | 'variableSize'
  | 'opaque'
  | 'declaredIrql'
  | 'declaredOnly'
>;

export interface DeclaredMerge extends Merged {
  declared?: Declared;
  /** Those that the record is made of. The header's is among them if it gave any prose. */
  copies: Copies;
  ofHeader?: Copy;
}

type Fate = 'dropped' | 'section' | 'typed form' | 'difference';

/** What the merge says about a signature that the header has replaced. */
const SIGNATURE_FLAWS = new Set(['stale-signature', 'undeclared-name', 'mangled-signature']);
const NAMES_IN_FLAW = 10;

/** Outside the page's own header a name may be a coincidence, unless its parameters or members bear it out. */
function isSameApi(page: Page, { declaration, isForeign }: Chosen): boolean {
  if (BASIC_TYPE.test(page.name) && page.parameters.length > 0) return false;
  if (!isForeign) return true;
  const declared: { name: string }[] | undefined = declaration.parameters ?? declaration.members;
  const entries = declaration.parameters ? page.parameters : page.members;
  if (!declared || entries.length === 0) return isCodeWord(page.name);
  if (matchNames(entries, declared).size * 2 >= Math.min(entries.length, declared.length)) return true;
  const isUnnamed = declaration.kind === 'macro' || declaration.parameters?.every(({ name }) => !name);
  return isCodeWord(page.name) && Boolean(isUnnamed) && entries.length === declared.length;
}

/** An opaque type, or a bare `#define`, says less than a signature that lists what the page describes. */
function saysLess({ parameters, members, kind }: Declaration, page: Page): boolean {
  if (parameters || members || kind === 'interface' || !page.syntax || /^\s*#\s*define/.test(page.syntax.code))
    return false;
  return page.kind !== 'ioctl' && page.parameters.length + page.members.length > 0;
}

function withoutEmpty(differences: Differences): Differences | undefined {
  const stated = Object.entries(differences).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value));
  return stated.length > 0 ? Object.fromEntries(stated) : undefined;
}

/** What becomes of the signature that the page had. */
function fateOf(code: string, { page, staleSyntax }: Merged, declaration: Declaration): Fate {
  if (isOtherCode(code, declaration)) return 'section';
  // Helper types and related functions are no difference, and stay on the page.
  const own = page.titled && !staleSyntax && ownDeclaration(code, declaration.name);
  if (own && !saysOtherwise(own, page, declaration)) return 'section';
  if (staleSyntax || !saysOtherwise(code, page, declaration)) return 'dropped';
  // A macro has no types, so a page that gives it some adds to the header.
  return declaration.kind === 'macro' && !declaration.returnType ? 'typed form' : 'difference';
}

function replaceSyntax(merged: Merged, copies: Copies, declaration: Declaration): Differences {
  const { page } = merged;
  const { code: former = '', line = 1 } = page.syntax ?? {};
  const field = declaration.parameters ? 'parameters' : 'members';
  let fate = former ? fateOf(former, merged, declaration) : 'dropped';
  const { entries = page[field], differences = {} } = declaration[field]
    ? declareEntries(page[field], declaration)
    : {};
  page[field] = entries;
  if (fate === 'dropped' && !merged.staleSyntax && !keepComments(former, page, copies[0].log)) fate = 'section';
  if (former && fate === 'dropped') copies[0].log.removed(former);
  if (fate === 'section')
    page.sections.unshift({ title: 'Notes on the syntax', line, blocks: [codeBlock(former, 'c')] });
  for (const copy of copies) {
    if (fate === 'dropped') copy.parts = copy.parts.filter((part) => part !== 'syntax');
    const { findings } = copy.log;
    findings.splice(0, findings.length, ...findings.filter(({ kind }) => !SIGNATURE_FLAWS.has(kind)));
  }
  const typedForm = fate === 'typed form' ? `// With the types that the documentation gives:\n${former}\n\n` : '';
  page.syntax = { code: typedForm + declaration.syntax, line };
  merged.staleSyntax = undefined;
  if (/^(?:struct|union)$/.test(page.kind) && (declaration.kind === 'struct' || declaration.kind === 'union'))
    page.kind = declaration.kind;

  const pageSyntax = fate === 'difference' ? former : undefined;
  // The names of a macro's parameters mean nothing outside it, nor do those of the function that a name stands for.
  const isMacro = declaration.kind === 'macro' || declaration.syntax.startsWith('#');
  return { ...differences, ...(isMacro && { renamed: [] }), pageSyntax };
}

/** Sets the values of a page and its members, and lists those that the page had otherwise. */
function takeValues(page: Page, values: Map<string, string>): Differences['values'] {
  return [page, ...page.members].flatMap((item) => {
    const [described, declared] = [item.value, values.get(item.name)];
    item.value = declared ?? described;
    return described && declared && valuesDiffer(described, declared) ? [{ name: item.name, described, declared }] : [];
  });
}

function report({ log }: Copy, { page, requirements }: Merged, declared: Declared, chosen?: Chosen): void {
  const header = chosen ? `${chosen.file}:${chosen.declaration.line}` : 'its header';
  const lines = differenceLines(declared.differences ?? {});
  const said = lines.map(({ label, items }) => {
    const named = items.slice(0, NAMES_IN_FLAW).map((item) => item.join(''));
    return [label, named.join(', ')].filter(Boolean).join(': ');
  });
  if (said.length > 0)
    log.unrepaired('header-mismatch', page.syntax?.line ?? 1, `The page differs from ${header}. ${said.join('. ')}.`);
  if (declared.declaredIrql?.differs) {
    const line = page.requirements.find(({ key }) => key === 'irql')?.line ?? 1;
    const [stated, annotated] = [requirements.irql ?? '', irqlText(declared.declaredIrql)];
    log.unrepaired('irql-mismatch', line, `The page says ${quote(stated)}, and ${header} says ${quote(annotated)}.`);
  }
}

/** The page's own copies, best first, and what its header declares. Either may be absent. */
export function mergeDeclared(pages: Copy[], facts: string | undefined): DeclaredMerge {
  const { choice, frameworks, values = {} }: HeaderFacts = JSON.parse(pages[0]?.page.language ? '{}' : (facts ?? '{}'));
  const best = pages[0];
  if (best && choice && 'ambiguous' in choice) {
    const places = choice.ambiguous.slice(0, NAMES_IN_FLAW).join(', ');
    best.log.unrepaired('ambiguous-declaration', 1, `${best.page.name} is declared differently in ${places}.`);
  }
  const chosen = choice && 'declaration' in choice && (!best || isSameApi(best.page, choice)) ? choice : undefined;
  const declaration = chosen?.declaration;
  const ofHeader = chosen && declaredCopy(chosen, frameworks);
  const copies = (best ? pages : [ofHeader]) as Copies;
  const [winner, ...others] = copies;
  if (!facts || winner.page.language) return { ...mergeCopies(copies), copies };
  // Nothing is borrowed where the header has it all, lest an old value pass for the page's own.
  if (declaration?.members || (declaration?.parameters && declaration.kind !== 'macro')) {
    for (const { page } of others) page.syntax = undefined;
  }
  const merged = mergeCopies(copies);
  const { page } = merged;

  const known = new Map(Object.entries(values));
  if (declaration?.value !== undefined) known.set(page.name, declaration.value);
  let differences: Differences = { values: takeValues(page, known) };
  const declared: Declared = { value: page.value };
  if (chosen && declaration) {
    declared.ioctl = declaration.controlCode && nameIoctlParts(declaration.controlCode);
    declared.size = declaration.kind === 'enum' ? undefined : declaration.size;
    declared.variableSize = declaration.variableSize;
    declared.opaque = (declaration.kind !== 'enum' && declaration.members && isCalledOpaque(page)) || undefined;
    declared.declaredIrql = declaredIrql(declaration, merged.requirements.irql);
    if (!saysLess(declaration, page)) {
      const { line, condition } = declaration;
      declared.declaration = { source: chosen.source, file: chosen.file, line, condition };
      differences = {
        ...differences,
        ...replaceSyntax(merged, copies, declaration),
        base: otherBase(page, declaration),
      };
    }
  }
  // Comments need not describe everything.
  declared.differences = withoutEmpty(best ? differences : { ...differences, extra: [], renamed: [] });
  declared.declaredOnly = !best || undefined;
  report(winner, merged, declared, chosen);
  // Its comments come last, so that they also reach the entries that only the header has.
  if (best && ofHeader) fillFrom(page, ofHeader, copies.length);
  return { ...merged, declared, ofHeader, copies: best && ofHeader?.parts.length ? [...copies, ofHeader] : copies };
}
