import { type Log, type Page, quote } from '../page.ts';
import { ownType } from '../signature/declarations.ts';
import type { Signature } from '../signature/index.ts';
import { plainText } from '../tree.ts';
import { squash } from './text-key.ts';

/** What a compiler calls a type that has no tag. */
export const GENERATED_NAME = /^unnamed_(?:struct|union|enum)_/;

/** `_FOO`, `FOO_`, `tagFOO` and `FOO` have one stem. */
export const stemOf = (name: string): string => squash(name.replace(/^_*tag/, ''));

/** The names after the closing brace, without the pointers. */
function typedefNames(code: string): string[] {
  const declarators = /^\s*typedef\b[^;{]*\{.*\}([^;{}]*);?\s*$/s.exec(code)?.[1]?.split(',') ?? [];
  return declarators.flatMap((declarator) => /^\s*([A-Za-z]\w*)\s*$/.exec(declarator)?.[1] ?? []);
}

/** Headers leak from page to page and signatures are pasted, so a name counts when a second sign agrees. */
function writtenName(page: Page, signature: Signature): string | undefined {
  const declared = typedefNames(ownType(page.syntax?.code ?? '', page.name));
  const stated = page.typeNames ?? [];
  if (stated.includes(page.name) || declared.includes(page.name)) return page.name;
  const opening = plainText(page.description).slice(0, 300).split(/\W+/);
  const isSubject = (name: string): boolean => opening.slice(0, 3).includes(name) && !opening.includes(page.name);
  const isOwnSignature = GENERATED_NAME.test(page.name) || stemOf(signature.names[0] ?? '') === stemOf(page.name);
  const isConfirmed = (name: string): boolean =>
    stemOf(name) === stemOf(page.name) ||
    isSubject(name) ||
    (isOwnSignature && declared.includes(name) && (stated.length === 0 || stated.includes(name)));
  return [...stated, ...declared].find(isConfirmed);
}

/** Finds the typedef of a type whose page is filed under its tag. */
export function findWrittenName(page: Page, _log: Log, signature: Signature): void {
  if (['struct', 'union', 'enum'].includes(page.kind)) page.writtenName = writtenName(page, signature);
}

export function noteRenaming(page: Page, name: string, aliases: string[], log: Log): void {
  if (page.name !== name && aliases.includes(page.name))
    log.repaired('generated-name', 1, `The page is filed under ${quote(page.name)}; people write ${name}.`);
}
