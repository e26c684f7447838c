import { areTwins } from '../../model/twins.ts';
import { GENERATED_NAME, stemOf } from '../clean/written-name.ts';
import { idsNamedExactly, type Lookup } from '../link/catalog.ts';
import { type Page, shortName } from '../page.ts';
import { parseSignature } from '../signature/index.ts';
import { stripComments } from '../signature/split.ts';
import type { Copy } from './copy.ts';

const ANNOTATION = /^(?:_\w+_|__\w+|STDMETHOD\w*|sizeof)$/;

/** The names that stand before a parameter list, or after `#define`. */
function calledNames(code: string): string[] {
  const found = code.matchAll(/(?:(~?\w+)\s*\)?\s*\((?!\s*(?:[A-Z_]+\s*)?\*)|#\s*define\s+(\w+))/g);
  return Array.from(found, ([, called, defined]) => called ?? defined ?? '');
}

/** An assignment operator returns its own class. */
function foreignOperator(code: string, name: string): string | undefined {
  const owner = /(\w+)\s*&\s*operator\s*=\s*\(/.exec(code)?.[1];
  return owner && !name.startsWith(`${owner}::`) ? `${owner}::operator=` : undefined;
}

/** The page of `FooWide` was copied from that of `Foo`, and only the name was changed. */
function isAnsiForm(code: string, name: string): boolean {
  return name.endsWith('Wide') && /\bPC?STR\b/.test(code) && !/WSTR|WCHAR/.test(code);
}

/** The name that a page's signature declares, if it is none of the API's own. */
function foreignName({ syntax, kind, name }: Page, ownNames: string[], lookup: Lookup): string | undefined {
  const code = stripComments(syntax?.code ?? '');
  const own = new Set(ownNames.map((each) => stemOf(shortName(each))));
  const hasOwn = (names: string[]): boolean => names.some((each) => own.has(stemOf(each)));
  if (/\boperator\b/.test(name)) return foreignOperator(code, name);
  if (kind === 'function' || kind === 'method' || kind === 'macro') {
    const called = calledNames(code);
    if (hasOwn(called)) return isAnsiForm(code, name) ? 'the ANSI form' : undefined;
    // `OPEN_FN Open;` declares a function by its type.
    if (hasOwn(code.match(/(?<=\w )\w+(?=;)/g) ?? []) && /\btypedef\b[^;{]*\(/.test(code.slice(0, 2000)))
      return undefined;
    // A property or a class of another language has no parameter list.
    const other = called.find((each) => !ANNOTATION.test(each));
    if (other) return hasOwn(/^[^(]*\(/.exec(code)?.[0].match(/\w+/g)?.slice(1) ?? []) ? undefined : other;
    if (/^\s*typedef\s+struct\b/.test(code)) return 'a structure';
    return /^\s*(?:typedef )?\w+ [A-Z_]+;\s*$/.test(code) && !hasOwn(code.match(/\w+/g) ?? [])
      ? 'a type or a variable'
      : undefined;
  }
  if (GENERATED_NAME.test(name) || hasOwn(code.match(/\w+/g) ?? [])) return undefined;
  const { names } = parseSignature(code, kind, name);
  // A callback's signature names it freely, so only another callback's type gives it away.
  if (kind === 'callback') return names[0] && lookup('idsByName', names[0]) ? names[0] : undefined;
  return names.find((each) => !/^_|^tag/.test(each)) ?? names[0];
}

/**
 * Drops each copy's signature that declares another API, and returns the other name of those that stay: a twin's, or
 * in the winning copy one that no page has, which may be the right one.
 */
export function vetSignatures(name: string, copies: Copy[], lookup: Lookup): Map<Copy, string> {
  const kept = new Map<Copy, string>();
  for (const copy of copies) {
    const { page, log } = copy;
    const other =
      page.syntax && !page.language && foreignName(page, [name, page.name, page.declaredAs ?? name], lookup);
    if (!page.syntax || !other) continue;
    const fault = `The signature declares ${other}, not ${name}`;
    const isTwin = [name, page.name].some((own) => areTwins(shortName(own), other));
    const isDoubtful =
      copy === copies[0] &&
      /^\w+$/.test(other) &&
      idsNamedExactly(lookup, other).length === 0 &&
      !lookup('idsByMethodName', other);
    if (isTwin) log.repaired('foreign-signature', page.syntax.line, `${fault}; it is labelled as a twin's.`);
    else if (isDoubtful) log.unrepaired('foreign-signature', page.syntax.line, `${fault}; either name may be wrong.`);
    else {
      log.repaired('foreign-signature', page.syntax.line, `${fault}; it was dropped.`);
      log.removed(page.syntax.code);
      page.syntax = undefined;
      continue;
    }
    kept.set(copy, other);
  }
  return kept;
}
