// What a page's own code declares. Such code is seldom complete enough for the reader of headers.
import type { ApiKind } from '../../model/record.ts';
import { firstGroup, splitTopLevel, stripComments, stripDirectives } from './split.ts';

export interface CodeDeclaration {
  name: string;
  /** Its tag, and the other names of the same typedef. */
  aliases: string[];
  kind: ApiKind;
  /** A pointer to a function, as a table of them holds it. */
  isMember?: boolean;
  code: string;
}

type Named = Omit<CodeDeclaration, 'code'>;

/** A name stands near the start of a declaration, or near the end of a type's. */
const MAX_HEAD_LENGTH = 2000;
const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)(\()?.*/gm;
const ANNOTATION = /\b(?:_[A-Z]\w*_|__\w+|DECLSPEC_\w+)\s*\((?!\s*\w*\s*\*)(?:[^()]|\([^()]*\))*\)|extern "C"/g;
const POINTER_DECLARATOR = /^[\w\s*]+\([\w\s*]*?\b(\w+)\s*\)\s*\(/;
const PROTOTYPE = /^\w[\w\s*&:<>,]*[\s*&](\w+(?:::\w+)*)\s*\((?!\s*[\d"&])/;
const STATEMENT_WORD = /^(?:return|else|if|while|for|switch|do|case|new|delete|goto|throw)\b/;

/** A function's body ends its statement without a semicolon. */
function statementsOf(code: string): string[] {
  return splitTopLevel(stripDirectives(code), ';').flatMap((statement) => {
    const pieces: string[] = [];
    let rest = statement;
    for (
      let body = firstGroup(rest, '{', '}');
      body?.before.trimEnd().endsWith(')');
      body = firstGroup(rest, '{', '}')
    ) {
      // Any other function with a body is an example.
      if (/inline\b/i.test(body.before)) pieces.push(body.before.trim());
      rest = body.after;
    }
    return [...pieces, rest.trim()];
  });
}

function typeWithBody(before: string, after: string): Named | undefined {
  const [, keyword, tag] = /\b(struct|union|enum|class)\b(?:\s+(?:class\s+)?(\w+))?[^=(]*$/.exec(before) ?? [];
  const declarators = /\btypedef\b/.test(before) ? after.slice(0, MAX_HEAD_LENGTH).split(',') : [];
  const typedefs = declarators.toSorted((a, b) => Number(a.includes('*')) - Number(b.includes('*')));
  const [name, ...aliases] = [...typedefs.flatMap((each) => each.match(/\w+/g)?.at(-1) ?? []), ...(tag ? [tag] : [])];
  return keyword && name ? { name, aliases, kind: keyword as ApiKind } : undefined;
}

function declaredBy(statement: string): Named | undefined {
  const body = firstGroup(statement, '{', '}');
  const head = (body?.before ?? statement).slice(0, MAX_HEAD_LENGTH).replace(ANNOTATION, ' ').trim();
  if (body) return typeWithBody(head, body.after);
  if (STATEMENT_WORD.test(head)) return undefined;
  const isTypedef = /^[^(]*\btypedef\b/.test(head);
  const pointer = POINTER_DECLARATOR.exec(head)?.[1];
  if (pointer) return { name: pointer, aliases: [], kind: 'callback', isMember: !isTypedef };
  const called = PROTOTYPE.exec(head)?.[1];
  if (called) return { name: called, aliases: [], kind: isTypedef ? 'callback' : 'function' };
  const plain = isTypedef ? head.split(/[,[]/)[0]?.match(/\w+/g)?.at(-1) : /^DECLARE_HANDLE\((\w+)\)$/.exec(head)?.[1];
  return plain ? { name: plain, aliases: [], kind: 'typedef' } : undefined;
}

/** The types, prototypes and macros of some C code. Calls and variables are left out. */
export function declarationsIn(written: string): CodeDeclaration[] {
  const code = stripComments(written);
  const statements = statementsOf(code).flatMap((statement) => {
    const named = declaredBy(statement);
    return named ? [{ ...named, code: `${statement};` }] : [];
  });
  const macros = Array.from(code.matchAll(DEFINE), ([line, name = '', hasParameters]): CodeDeclaration => {
    return { name, aliases: [], kind: hasParameters ? 'macro' : 'constant', code: line };
  });
  return [...statements, ...macros];
}

export const namesOf = ({ name, aliases }: Named): string[] => [name, ...aliases];

/** Of code that has helper types too, the type of this name. Otherwise all of it. */
export function ownType(code: string, name: string): string {
  if (code.indexOf('{') === code.lastIndexOf('{')) return code;
  const types = declarationsIn(code).filter((each) => each.code.includes('{'));
  const own = types.find((each) => namesOf(each).some((other) => other === name || other === `_${name}`));
  return own && types.length > 1 ? own.code : code;
}

/** Of code that declares other things too, the declaration of this name. */
export function ownDeclaration(code: string, name: string): string | undefined {
  const all = declarationsIn(code);
  const own = all.filter((each) => namesOf(each).includes(name));
  return own.length === 1 && all.length > 1 ? own[0]?.code : undefined;
}

/** Those that no other uses, as a function uses its helper types. Each name comes once. */
export function mainDeclarations(declarations: CodeDeclaration[]): CodeDeclaration[] {
  const used = new Set<string>();
  for (const each of declarations) {
    const own = new Set(namesOf(each));
    for (const word of each.code.match(/\w+/g) ?? []) if (!own.has(word)) used.add(word);
  }
  const unused = declarations.filter(
    (each) => each.kind !== 'constant' && !namesOf(each).some((name) => used.has(name)),
  );
  return [...new Map(unused.map((each) => [each.name, each])).values()];
}
