// Chooses the one declaration that a page describes, or none.
import type { Declaration, DeclarationKind, Declarations, Found, Header } from '../../declarations/facts.ts';
import { valuesDiffer } from '../../model/literals.ts';
import type { ApiKind, ApiRecord } from '../../model/record.ts';
import type { Api } from '../group/api.ts';
import { slugOf } from './files.ts';
import { declaredName, fitsTitle, signsOfOverload } from './overloads.ts';

/** What is known of an API before its copies are merged. */
export interface DescribedApi extends Pick<Api, 'id' | 'name' | 'header' | 'kind' | 'aliases'> {
  frameworks: ApiRecord['frameworks'];
  /** The described parameters' names, joined by commas. */
  parameters: string;
  /** The types that the page states for them, likewise. */
  parameterTypes: string;
  mode: Header['mode'];
  /** The type of its entry in a table of functions. */
  declaredAs?: string;
}

export interface Chosen {
  source: string;
  file: string;
  declaration: Declaration;
  /** It is not in the header that the page names, so it may be a namesake. */
  isForeign: boolean;
}

export type Choice = Chosen | { ambiguous: string[] };

export interface Library extends Pick<Declarations, 'find'> {
  /** Whether a preset brought the header, rather than the user. */
  isFallback: (header: Header) => boolean;
}

const CALLS: DeclarationKind[] = ['function', 'method', 'callback', 'macro', 'constant', 'typedef'];
const TYPES: DeclarationKind[] = ['interface', 'enum', 'typedef'];
const CONSTANT: DeclarationKind[] = ['constant'];

/** What a page of each kind may be in C, likeliest first. Pages often call a macro or a callback a function. */
const DECLARED_AS: Partial<Record<ApiKind, DeclarationKind[]>> = {
  function: CALLS,
  method: ['method', ...CALLS],
  callback: ['callback', ...CALLS],
  macro: ['macro', 'constant', ...CALLS],
  struct: ['struct', 'union', ...TYPES],
  union: ['union', 'struct', ...TYPES],
  enum: ['enum', 'struct', 'union', 'typedef'],
  interface: ['interface', 'struct'],
  class: ['interface', 'struct'],
  typedef: ['typedef'],
  ioctl: CONSTANT,
  message: CONSTANT,
  event: CONSTANT,
  property: CONSTANT,
  irp: CONSTANT,
  oid: CONSTANT,
  tlv: CONSTANT,
  bugcheck: CONSTANT,
  constant: CONSTANT,
};

const MAX_ALIAS_STEPS = 4;

/** Those that pass, or all when none does. */
export function prefer<Item>(items: Item[], passes: (item: Item) => boolean): Item[] {
  const passing = items.filter(passes);
  return passing.length > 0 ? passing : items;
}

/**
 * The frameworks declare their own things under each other's names, and UMDF 2 under the kernel's. So another header
 * than the page's own must be of the page's generation of WDF.
 */
function fitsFramework({ header: slug, frameworks }: DescribedApi, header: Header): boolean {
  if (!header.framework || slugOf(header) === slug) return true;
  const isUmdf1Page = /^wudf(?!wdm)/.test(slug) || frameworks.join() === 'UMDF 1';
  const isUmdf1Header = header.framework === 'UMDF' && /^1\b/.test(header.version ?? '');
  return isUmdf1Header ? isUmdf1Page : !isUmdf1Page && /^wu?df/.test(slug);
}

/** `#define CreateFile CreateFileW` is shown together with what it stands for. */
function throughAlias(found: Found, library: Library, steps = 0): Found {
  const { kind, name, line, syntax, target, value, comment } = found.declaration;
  if (kind !== 'constant' || !target || value !== undefined || steps > MAX_ALIAS_STEPS) return found;
  const targets = prefer(library.find(target), ({ header }) => header.path === found.header.path);
  const [first] = targets;
  if (!first || !allAgree(targets)) return found;
  const meant = throughAlias(first, library, steps + 1).declaration;
  if (meant.kind === 'constant') return found;
  const own = { name, aliases: undefined, line, target, comment: comment ?? meant.comment };
  return { ...found, declaration: { ...meant, ...own, syntax: `${syntax}\n\n${meant.syntax}` } };
}

/** A macro that only forwards to a function has that function's types, and is shown after it. */
function throughForwarding(found: Found, library: Library): Found {
  const { kind, target, syntax, parameters: own = [] } = found.declaration;
  const named = kind === 'macro' && target ? library.find(target) : [];
  const functions = named.filter(({ declaration }) => declaration.kind === 'function' && !declaration.condition);
  const targets = prefer(functions, ({ header }) => header.path === found.header.path);
  const meant = targets[0]?.declaration;
  if (meant?.parameters?.length !== own.length || !allAgree(targets)) return found;
  const parameters = meant.parameters.map((each, index) => ({ ...each, name: each.name || (own[index]?.name ?? '') }));
  const { returnType, irql, mentions } = meant;
  const typed = { parameters, returnType, irql, mentions, syntax: `${meant.syntax}\n\n${syntax}` };
  return { ...found, declaration: { ...found.declaration, ...typed } };
}

export const shownForm = (found: Found, library: Library): Found =>
  throughAlias(throughForwarding(found, library), library);

export function chosenOf({ header: { source, file }, declaration }: Found, isForeign = false): Chosen {
  return { source, file, declaration, isForeign };
}

/** What code depends on. Parameter names and annotations are left out. */
function shapeOf({ kind, returnType, parameters, members, value, syntax }: Declaration): string {
  const isOnlyText = kind === 'typedef' || (kind === 'constant' && value === undefined);
  const facts = [
    returnType,
    parameters?.map(({ type }) => type),
    members?.map(({ name, type, bits }) => [name, type, bits]),
  ];
  return JSON.stringify([kind, isOnlyText ? syntax : facts]).replaceAll(' ', '');
}

function contradict(first: Declaration, second: Declaration): boolean {
  const differ = (one: unknown, other: unknown): boolean =>
    one !== undefined && other !== undefined && JSON.stringify(one) !== JSON.stringify(other);
  return (
    differ(first.size, second.size) ||
    differ(first.irql, second.irql) ||
    valuesDiffer(first.value, second.value) ||
    (first.members ?? []).some(({ value, offset }, index) => {
      const other = second.members?.[index];
      return valuesDiffer(value, other?.value) || differ(offset, other?.offset);
    })
  );
}

function allAgree(candidates: Found[]): boolean {
  const all = candidates.map(({ declaration }) => declaration);
  if (all.length < 2) return true;
  if (new Set(all.map(shapeOf)).size > 1) return false;
  return all.every((one, index) => all.slice(index + 1).every((other) => !contradict(one, other)));
}

const byParameters = (candidates: Found[], api: DescribedApi): Found[] =>
  signsOfOverload(api).reduce(prefer, candidates);

export function choose(api: DescribedApi, library: Library): Choice | undefined {
  const kinds = DECLARED_AS[api.kind];
  // A page such as `FOO (for reads)` shows one part or form of a type, which the whole declaration would bury.
  if (!kinds || (kinds.includes('union') && api.name.includes(' ('))) return undefined;
  const isOwn = ({ header }: Found): boolean => slugOf(header) === (api.kind === 'bugcheck' ? 'bugcodes' : api.header);
  const named = (name: string): Found[] =>
    library
      .find(name)
      .filter(({ header }) => fitsFramework(api, header))
      .map((found) => (kinds === CONSTANT ? found : shownForm(found, library)))
      .filter(({ declaration }) => kinds.includes(declaration.kind));

  let candidates = named(declaredName(api.name)).filter((found) => fitsTitle(found, api));
  if (!candidates.some(isOwn)) {
    const underAlias = api.aliases.map((alias) => named(alias).filter(isOwn)).find((list) => list.length > 0);
    candidates = underAlias ?? candidates;
  }
  if (candidates.length === 0) return undefined;

  const framework = api.frameworks.length === 0 || api.frameworks.includes('KMDF') ? 'KMDF' : 'UMDF';
  candidates = prefer(candidates, isOwn);
  candidates = prefer(candidates, ({ header }) => (header.framework ?? framework) === framework);
  candidates = prefer(candidates, ({ header }) => !header.superseded);
  candidates = prefer(candidates, ({ declaration }) => !declaration.condition);
  candidates = prefer(candidates, ({ header }) => !library.isFallback(header));
  const kind = kinds.find((each) => candidates.some(({ declaration }) => declaration.kind === each));
  candidates = candidates.filter(({ declaration }) => declaration.kind === kind);
  // A type is often declared ahead of its body.
  candidates = prefer(candidates, ({ declaration }) => declaration.members !== undefined);
  const isOverloaded = new Set(candidates.map(({ header }) => header.path)).size < candidates.length;
  if (isOverloaded) candidates = byParameters(candidates, api);
  if (!allAgree(candidates)) {
    return { ambiguous: candidates.map(({ header, declaration }) => `${header.file}:${declaration.line}`) };
  }

  candidates = prefer(byParameters(candidates, api), ({ header }) => header.mode === api.mode);
  const [best] = prefer(candidates, ({ declaration }) => Boolean(declaration.irql ?? declaration.size)) as [Found];
  return chosenOf(best, !isOwn(best));
}
