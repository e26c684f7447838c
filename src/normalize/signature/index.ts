import { isCallable } from '../../model/constants.ts';
import type { ApiKind } from '../../model/record.ts';
import { MAX_NESTING } from '../limits.ts';
import { Rejection, shortName } from '../page.ts';
import { append } from '../tree.ts';
import { ownType } from './declarations.ts';
import { type Declared, readDeclarator } from './declarator.ts';
import { firstGroup, splitTopLevel, stripComments, stripDirectives } from './split.ts';

export interface Signature {
  /** Absent when the code has no parameter list. */
  parameters?: Declared[];
  /** Absent when the code has no body. Nested fields have dotted names. */
  members?: Declared[];
  /** The tag and typedef names of a type, or the type and role name of a callback. */
  names: string[];
}

/** Groups before the parameter list that are not it: `(*Name)`, `_IRQL_requires_(…)`, `STDMETHOD_(…)`. */
const DECORATION = /(?:\b_\w+_|\b__\w+|\bSTDMETHOD\w*)\s*$/;

/** What IDL and MOF put before a method: `[propget, id(7)]`. */
const ATTRIBUTES = /^\[(?:"[^"]*"|[^\]"])*\]\s*/;

/** A parameter that may be left out: `int flags [, int mode]`. */
const OPTIONAL_TAIL = /\[\s?,([^[\]]{1,200})\](?:\s?\.{3})?/g;

function calledNames(statement: string): string[] {
  return statement.match(/\b\w+(?=\s?\()/g) ?? [];
}

function parameterList(statement: string): string | undefined {
  let rest = statement;
  for (let tries = 0; tries < 20; tries++) {
    const group = firstGroup(rest, '(', ')');
    if (!group) return undefined;
    const isDecoration = DECORATION.test(group.before.slice(-80)) && group.after.includes('(');
    if (!isDecoration && !/^\s*\(/.test(group.after)) return group.inside;
    rest = group.after;
  }
  return undefined;
}

function readCallable(code: string, name: string): Signature {
  const macro = /^[ \t]*#[ \t]*define\s+\w+\s?\(([^)]{0,4000})\)/m.exec(code);
  const statements = splitTopLevel(stripDirectives(code), ';').map((statement) => statement.replace(ATTRIBUTES, ''));
  const calls = statements.filter((statement) => statement.includes('('));
  const own =
    calls.find((statement) => calledNames(statement).includes(shortName(name))) ??
    calls.find((statement) => statement.includes(shortName(name))) ??
    calls[0];
  const list = macro && (!own || macro[0].includes(shortName(name))) ? macro[1] : own && parameterList(own);
  const role = /^(\w+)\s+(\w+)$/.exec(statements[0] ?? '')?.slice(1) ?? [];
  if (list === undefined) return { names: role };
  const declared = /^\s*(?:void)?\s*$/i.test(list)
    ? []
    : splitTopLevel(list.replace(OPTIONAL_TAIL, ',$1'), ',', true).map(readDeclarator);
  // A list of arguments can be shown with the `NULL` that ends it.
  const parameters = declared.filter((parameter) => parameter !== undefined).filter(({ name }) => name !== 'NULL');
  return { parameters, names: role };
}

function readFields(body: string, depth: number): Declared[] {
  if (depth > MAX_NESTING)
    throw new Rejection(`The signature is nested deeper than the limit of ${MAX_NESTING} levels.`);
  const fields: Declared[] = [];
  for (const statement of splitTopLevel(body, ';')) {
    const nested = firstGroup(statement, '{', '}');
    if (nested) {
      const keyword = /\b(?:struct|union|enum)\b/.exec(nested.before)?.[0];
      const name = /\w+/.exec(nested.after)?.[0];
      if (name) fields.push({ name, type: (keyword ?? '') + (/\[.{0,80}\]/.exec(nested.after)?.[0] ?? '') });
      const inner = keyword === 'enum' ? [] : readFields(nested.inside, depth + 1);
      append(fields, name ? inner.map((field) => ({ ...field, name: `${name}.${field.name}` })) : inner);
      continue;
    }
    const [first = '', ...others] = splitTopLevel(statement.replace(/^(?:public|private|protected):/, ''), ',', true);
    const field = readDeclarator(first);
    const baseType = field?.type?.replace(/[*[:].*/, '') ?? '';
    for (const each of [field, ...others.map((other) => readDeclarator(`${baseType} ${other}`))]) {
      if (each?.type) fields.push({ name: each.name, type: each.type });
    }
  }
  return fields;
}

function readConstants(body: string): Declared[] {
  return splitTopLevel(body, ',').flatMap((constant) => {
    const name = /^\w+/.exec(constant)?.[0];
    const value = constant.includes('=')
      ? constant
          .slice(constant.indexOf('=') + 1)
          .replace(/\s+/g, ' ')
          .trim()
      : '';
    return name ? [{ name, ...(value && { value }) }] : [];
  });
}

export function parseSignature(syntax: string, kind: ApiKind, name: string): Signature {
  const code = stripComments(syntax);
  if (isCallable(kind)) return readCallable(code, name);
  const body = ['struct', 'union', 'enum'].includes(kind)
    ? firstGroup(ownType(stripDirectives(code), name), '{', '}')
    : undefined;
  if (!body) return { names: [] };
  const tag = /\b(?:struct|union|enum)\s+(?:class\s+)?(\w+)\s*$/.exec(body.before.slice(-200))?.[1];
  const typedefs = splitTopLevel(body.after.split(';')[0] ?? '', ',').map((each) => /\w+$/.exec(each.slice(-200))?.[0]);
  return {
    members: kind === 'enum' ? readConstants(body.inside) : readFields(body.inside, 0),
    names: [tag, ...typedefs].filter((each) => each !== undefined),
  };
}
