// Which API a whole file is about, by the votes of its title, its name and its code.
import type { ApiKind } from '../../../model/record.ts';
import { squash } from '../../clean/text-key.ts';
import { isCodeWord } from '../../link/catalog.ts';
import { only } from '../../lists.ts';
import { isType } from '../../page.ts';
import { type CodeDeclaration, mainDeclarations, namesOf } from '../../signature/declarations.ts';
import { roleOf } from '../roles.ts';
import type { KnownName } from './clues.ts';
import { declaredAmong } from './code.ts';
import { type Heading, namesInHeading } from './headings.ts';
import { rolesIn, sectionTitle } from './outline.ts';

/** An API that some lines are about. */
export interface Subject {
  name: string;
  aliases: string[];
  kind: ApiKind;
  /** The parameters or members that the headers give it. */
  entries: string[];
  declaredAs?: string;
}

/** What the headers and some code declare, by name. */
export interface Declared {
  known: Map<string, KnownName>;
  coded: Map<string, CodeDeclaration>;
}

export function byName(declarations: CodeDeclaration[]): Declared['coded'] {
  return new Map(declarations.toReversed().flatMap((each) => namesOf(each).map((name) => [name, each])));
}

/** Nothing unless the name is declared. A page may call a macro a function, but not an enumeration a structure. */
export function subjectNamed(name: string, said: ApiKind | undefined, { known, coded }: Declared): Subject | undefined {
  const inHeader = known.get(name);
  // An entry of a table yields to whatever the code says of that very name.
  const declared = inHeader?.declaredAs ? (coded.get(name) ?? inHeader) : (inHeader ?? coded.get(name));
  if (!declared) return undefined;
  const isCall = said === 'function' && (declared.kind === 'macro' || declared.kind === 'constant');
  const kind = isCall || (said && declared.kind === 'typedef' && isType(said)) ? said : declared.kind;
  const declaredAs = declared === inHeader ? inHeader.declaredAs : undefined;
  return { name, aliases: [], kind, entries: inHeader?.entries ?? [], declaredAs };
}

export function hasApiSection(lines: string[], headings: Heading[]): boolean {
  const roles = rolesIn(lines, headings);
  return roles.has('syntax') || roles.has('parameters') || roles.has('members') || roles.has('returns');
}

/** What the Syntax section declares, or without one, the code before the first heading. */
function ownCode(lines: string[], headings: Heading[]): { declarations: CodeDeclaration[]; hasSyntax: boolean } {
  const syntax = headings.find(({ title }) => roleOf(sectionTitle(title) ?? '')?.role === 'syntax');
  const endsIt = ({ index, rank, title }: Heading): boolean =>
    !syntax || (index > syntax.index && (rank <= syntax.rank || sectionTitle(title) !== undefined));
  const declarations = declaredAmong(lines.slice(syntax?.index ?? 0, headings.find(endsIt)?.index));
  return { declarations, hasSyntax: syntax !== undefined };
}

export interface WholeFile {
  title: string;
  stem: string;
  /** All but the title's. */
  lines: string[];
  headings: Heading[];
  /** Its title alone has made it an API's page. */
  isApi: boolean;
}

export function subjectOfFile(
  { title, stem, lines, headings, isApi }: WholeFile,
  known: Declared['known'],
): Subject | undefined {
  const { declarations, hasSyntax } = ownCode(lines, headings);
  const declared = { known, coded: byName(declarations) };
  const { names, kind } = namesInHeading(title);
  const [titled = '', ...aliases] = names;
  const filedAmong = (all: Iterable<string>): string | undefined => {
    const alike = [...all].filter((name) => squash(name) === squash(stem));
    return (
      only(alike) ?? alike.find((name) => name === stem) ?? only(alike.filter((name) => name.toLowerCase() === stem))
    );
  };
  const mains = mainDeclarations(declarations);
  const main = only(mains) ?? only(mains.filter(({ name }) => squash(name).includes(squash(stem))));
  const hasSections = hasApiSection(lines, headings);

  const filed = filedAmong(declarations.map(({ name }) => name));
  if (filed && !declared.coded.has(titled) && (hasSections || titled || !title))
    return subjectNamed(filed, undefined, declared);
  const ofTitle = subjectNamed(titled, kind, declared);
  if (ofTitle && (hasSections || kind || isCodeWord(titled) || declared.coded.has(titled)))
    return { ...ofTitle, aliases };
  // A function that callers reach through a table is declared as the type of its entry.
  if (titled && kind === 'function' && hasSyntax) {
    const declaredAs = main?.kind === 'callback' && !main.isMember ? main.name : undefined;
    return { name: titled, aliases, kind, entries: [], declaredAs };
  }
  const filedInHeader = filedAmong(known.keys());
  if (filedInHeader && (!title || hasSections || title.includes(filedInHeader)))
    return subjectNamed(filedInHeader, undefined, declared);
  // With no declaration to go by, the title's word holds if the file's name or a Syntax section agrees.
  const isFiledSo = titled === stem && isCodeWord(titled);
  if (titled && kind && (hasSyntax || isFiledSo)) return { name: titled, aliases, kind, entries: [] };
  const isProse = !isApi && !/[a-z][A-Z]|_|::/.test(title);
  return main && hasSyntax && isProse ? subjectNamed(main.name, undefined, declared) : undefined;
}
