import { type Entry, type Log, type Page, withoutOverload } from '../../page.ts';
import { parseSignature } from '../../signature/index.ts';
import { leafKey, matchNames } from '../../signature/match.ts';
import { type Block, plainText } from '../../tree.ts';
import {
  constantNaming,
  identifierNaming,
  isConstantName,
  type Naming,
  NUMBERED_NAMING,
  typedNaming,
} from '../entries/naming.ts';
import { isIdentifier } from '../entry-name.ts';

/** Their declarations have the form of C's. */
const C_LIKE = new Set([undefined, 'mof', 'hlsl']);
/** "X has these types of members:" with its list, and "X has these properties." */
const MEMBER_LEAD_IN = /^The \S+ \w+ (?:has|defines) (?:these|the following) (?:types of members:|properties\.)$/;
const MEMBER_TYPES = /^(?:(?:Methods|Properties|Events|Constructors) ?)+$/;

export type Field = 'parameters' | 'members';
export type Namings = (field: Field) => Naming;

function namingOf(page: Page, field: Field, inHeader: string[]): Naming {
  const code = page.syntax?.code ?? '';
  if (page.kind === 'bugcheck') return NUMBERED_NAMING;
  if (page.kind === 'command' || page.kind === 'directive' || page.kind === 'section') return typedNaming(code);
  // A class, a message or a script has no signature that winref reads, but its names are among the words of its syntax.
  const signatures = [page.name, ...page.aliases.slice(0, 30)].map(
    (name) => parseSignature(code, page.kind, name)[field],
  );
  const names =
    signatures[0] && C_LIKE.has(page.language)
      ? signatures.flatMap((each) => each ?? []).map(({ name }) => name)
      : code.match(/[A-Za-z_]\w*/g);
  const declared = new Set([...(names ?? []), ...inHeader].map(leafKey));
  if (page.kind === 'message') declared.add('wparam').add('lparam');
  if (field === 'parameters') return identifierNaming(declared);
  if (page.kind === 'enum') return constantNaming(declared, isIdentifier);
  return page.kind === 'constants' ? constantNaming(declared, isConstantName) : identifierNaming(declared);
}

/** How a page's parameters and members are named. Each is worked out once, when it is needed. */
export function namingsOf(page: Page, inHeader: string[] = []): Namings {
  const known: Partial<Record<Field, Naming>> = {};
  return (field) => {
    known[field] ??= namingOf(page, field, inHeader);
    return known[field];
  };
}

export function withoutMemberLeadIns(blocks: Block[], log: Log): Block[] {
  return blocks.filter((block) => {
    const words = plainText(block);
    const isLeadIn = MEMBER_LEAD_IN.test(words) || MEMBER_TYPES.test(words);
    if (isLeadIn) log.removed(words);
    return !isLeadIn;
  });
}

/** A WMI property opens with its type, access and qualifiers, each as a term that has no definition. */
export function takeDataType(entry: Entry, log: Log): void {
  const words = plainText(entry.blocks[0] ?? []);
  const [, type, array] = /^Data type: (\w+)( array)?$/i.exec(words) ?? [];
  if (!type) return;
  entry.type = array ? `${type}[]` : type;
  entry.blocks.shift();
  log.removed(words);
}

/** Keeps a syntax that is only a sketch, or that stands for several functions, from being read as one declaration. */
export function checkSignature(page: Page): void {
  const { syntax } = page;
  if (!syntax) return;
  const signature = parseSignature(syntax.code, page.kind, page.name);
  const field = signature.parameters ? 'parameters' : 'members';
  const declared = signature[field] ?? [];
  const pairs = matchNames(page[field], declared);
  const isUnrelated = page[field].length > 0 && declared.length > 0 && pairs.size === 0;
  syntax.isSketch = !C_LIKE.has(page.language) || isUnrelated || !declared.every(({ name }) => isIdentifier(name));
  if (syntax.isSketch) return;

  for (const alias of page.aliases.slice(0, 30)) {
    const unmatched = page.parameters.filter((entry) => !pairs.has(entry) && !entry.ofOtherForm);
    const others = parseSignature(syntax.code, page.kind, withoutOverload(alias)).parameters ?? [];
    for (const [entry, { type }] of matchNames(unmatched, others)) Object.assign(entry, { type, ofOtherForm: true });
  }
}
