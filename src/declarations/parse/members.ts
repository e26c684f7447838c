import { attempt } from '../limits.ts';
import type { Cursor } from '../text/cursor.ts';
import { type Body, bodyOf, type Field, type Item, type Statement, UNKNOWN, type Unknown, unknownIn } from '../tree.ts';
import { specialNameLength } from './cpp.ts';
import { countOf, type Grammar } from './grammar.ts';

export const ACCESS = new Set(['public', 'protected', 'private']);

/** Gives the first thing that may add a field, or take one away. The fields from there on have no place. */
export function readMembers(cursor: Cursor, body: Body, grammar: Grammar): Unknown | undefined {
  let isPublic = true;
  let unknown: Unknown | undefined;
  while (cursor.text !== '}') {
    const start = cursor.at;
    unknown ??= cursor.peek().unknown;
    if (cursor.accept(';')) continue;
    if (ACCESS.has(cursor.text) && cursor.peek(1).text === ':') {
      isPublic = cursor.text !== 'private';
      if (!isPublic) unknown ??= 'private:';
      cursor.at += 2;
      continue;
    }
    grammar.className = body.tag;
    const isCppMember = cursor.text === 'template' || specialNameLength(cursor, grammar) > 0;
    const isClass = body.kind === 'interface' || body.base !== undefined || isCppMember;
    const statement = isClass ? readClassMember(cursor, grammar) : grammar.statement(cursor, 'member');
    if (!cursor.text) cursor.fail('"}"');
    if (!statement || statement.items.some(({ type }) => type.kind === 'function')) body.kind = 'interface';
    if (!statement || !isPublic || statement.items.some(isDeleted)) continue;
    body.statements.push(statement);
    unknown ??= unknownIn(cursor.since(start)) ?? cppWordIn(statement, cursor, grammar);
    for (const field of fieldsOf(statement, grammar)) {
      if (unknown) field.item.type = { kind: 'unsized', of: field.item.type };
      body.fields.push(field);
    }
  }
  return unknown ?? cursor.peek().unknown;
}

const isDeleted = ({ initializer }: Item): boolean => initializer?.[0]?.text === 'delete';

/** C++ has members that are no fields. They declare names of their own, or mean something else in Microsoft's C. */
function cppWordIn({ specifiers, items }: Statement, cursor: Cursor, { isC }: Grammar): Unknown | undefined {
  const { isTypedef, isStatic, tokens, body, type } = specifiers;
  if (tokens[0]?.text === 'using') return 'using';
  if (isTypedef || isStatic) return tokens.find(({ isHidden }) => isHidden)?.text;
  // In C this lends its fields, and in C++ it only declares a type.
  const tag = type.kind === 'tag' && tokens.some(({ word }) => word.role === 'tag') ? type.tag : body?.tag;
  if (items.length > 0 || !tag || bodyOf(type)?.kind === 'enum') return undefined;
  const isUsedAsType = cursor.isAhead(tag);
  return isC && !isUsedAsType ? undefined : `${tokens[0]?.text} ${tag.text}`;
}

/** What is not understood is passed over. */
function readClassMember(cursor: Cursor, grammar: Grammar): Statement | undefined {
  const start = cursor.at;
  const statement = attempt(() => grammar.statement(cursor, 'member'));
  if (statement) return statement;
  cursor.at = start;
  cursor.until(';', '{', '}');
  if (cursor.text === '{') cursor.group();
  else cursor.accept(';');
  return undefined;
}

function fieldsOf({ specifiers, items }: Statement, grammar: Grammar): Field[] {
  if (specifiers.isTypedef || specifiers.isStatic || specifiers.tokens[0]?.text === 'using') return [];
  if (items.length === 0) {
    // In Microsoft's C, any structure without a name lends its fields, even one that has a tag or is a typedef.
    if (bodyOf(specifiers.type)?.kind === 'enum') return [];
    const { type, alignment } = specifiers;
    const lent = bodyOf(type) && alignment === 0 ? type : UNKNOWN;
    return [{ item: { specifiers, tokens: [], name: undefined, type: lent } }];
  }
  return items
    .filter(({ type }) => type.kind !== 'function')
    .map((item) => ({ item, bits: item.width && countOf(item.width, grammar) }));
}
