import { attempt } from '../limits.ts';
import type { Cursor } from '../text/cursor.ts';
import type { Change } from '../text/symbols.ts';
import {
  type Body,
  bodyOf,
  type Field,
  INT,
  type Specifiers,
  type Statement,
  type Token,
  UNKNOWN,
  type Unknown,
  unknownIn,
} from '../tree.ts';
import { readEnumerators } from './enumerators.ts';
import { countOf, type Grammar, type Place, passOver, takeAttribute } from './grammar.ts';
import { extentOf, layOut } from './layout.ts';

const MAX_HEAD = 16;
const ACCESS = new Set(['public', 'protected', 'private']);
/** After the brace of a member's type, such a word is likelier a macro than the member's name. */
const LAYOUT_WORD = /^[A-Z_\d]*(?:PACK|PACKED|ALIGNED)(?:_[A-Z_\d]*)?$|^__(?:pack|align)/;

interface Where {
  /** Where the specifiers began. */
  start: number;
  place: Place;
}

/** Reads from `struct`, `union`, `enum` or `class` on, with the body if one follows. */
export function readTagged(cursor: Cursor, found: Specifiers, { start, place }: Where, grammar: Grammar): void {
  const { text: keyword, alias } = cursor.take();
  const isScoped = keyword === 'enum' && (cursor.accept('class') || cursor.accept('struct'));
  const { tag, alignment } = readHead(cursor, place, grammar);
  const kind = keyword === 'class' || alias?.written[0]?.text === 'interface' ? 'interface' : (keyword as Body['kind']);
  const body: Body = { kind, tag: tag?.word, statements: [], fields: [], enumerators: [] };
  if (cursor.text === ':' && cursor.peek(1).word.isIdentifier) {
    cursor.at++;
    if (kind === 'enum') body.underlying = grammar.specifiers(cursor, 'cast').type;
    else body.base = cursor.until('{').find(({ text }) => !ACCESS.has(text) && text !== 'virtual')?.text;
  }
  body.unknown = found.unknown ?? unknownIn(cursor.since(start)) ?? wordBefore(cursor.since(start));
  // An alignment before the keyword belongs to the type as well.
  const declared = Math.max(found.alignment, alignment, tag?.word.alignment ?? 0);
  if (kind === 'enum' && !body.unknown && declared === 0) body.extent = extentOf(body.underlying ?? INT);
  if (cursor.text !== '{') {
    if (!tag) cursor.fail('a name or "{"');
    // In C++, `enum Tag : UCHAR;` is enough to give it a size.
    if ((body.underlying || isScoped) && !tag.word.tag) grammar.symbols.define(tag.word, 'tag', body);
    if (alignment) grammar.symbols.define(tag.word, 'alignment', alignment);
    found.type = { kind: 'tag', tag: tag.word, isPlainEnum: kind === 'enum' && grammar.isC };
    return;
  }

  const opening = cursor.at;
  const packing = grammar.stray ?? cursor.peek().packing;
  const { unknown: beforeBrace } = cursor.take();
  body.unknown ??= beforeBrace;
  const firstChange = grammar.symbols.journal.length;
  if (kind === 'enum') readEnumerators(cursor, body, grammar);
  const unknownInside = kind === 'enum' ? undefined : cursor.nested(() => readMembers(cursor, body, grammar));
  cursor.expect('}');
  if (kind !== 'enum' || isScoped) endScope(grammar.symbols.journal.slice(firstChange), grammar);
  body.unknown ??= unknownAfter(cursor, found, place, grammar);

  if (body.unknown) body.extent = undefined;
  if (body.kind === 'union' && !body.unknown) for (const field of body.fields) if (isCertain(field)) field.offset = 0;
  if ((body.kind === 'struct' || body.kind === 'union') && !body.base && !body.unknown) {
    const extent = layOut(body, packing, declared);
    if (!unknownInside) body.extent = extent;
    body.unknown = unknownInside ?? (typeof packing === 'string' && !extent ? packing : undefined);
  }
  found.alignment = 0;
  found.body = body;
  found.braces = [opening - start, cursor.at - start];
  found.type = { kind: 'body', body };
  if (tag) grammar.symbols.define(tag.word, 'tag', body);
}

/** A field with a name is there, whatever its type. */
const isCertain = ({ item }: Field): boolean => item.name !== undefined || item.type.kind !== 'unsized';

/** A name before the keyword, as in `PACKED struct`, can only be a macro that no header has defined. */
function wordBefore(tokens: Token[]): Unknown | undefined {
  const keyword = tokens.findIndex(({ word }) => word.role === 'tag' || word.text === 'class');
  const isStrange = ({ word }: Token): boolean => word.role === 'name' && word.text !== 'typedef';
  return tokens.slice(0, keyword).find(isStrange)?.text;
}

/** What stands between the closing brace and the declared names may belong to the type, as `PACKED` does. */
function unknownAfter(cursor: Cursor, { isTypedef }: Specifiers, place: Place, grammar: Grammar): Unknown | undefined {
  const start = cursor.at;
  let name: Token | undefined;
  let unknown: Unknown | undefined;
  while (cursor.peek().word.isIdentifier && !unknown) {
    const token = cursor.peek();
    if (token.word.role !== 'attribute') cursor.at++;
    else if (takeAttribute(cursor, grammar) > 0 && !name) unknown = token.text;
    if (token.word.role === 'name') [unknown, name] = [name?.text, token];
    unknown ??= token.unknown;
  }
  const next = cursor.peek();
  cursor.at = start;
  if (unknown || !name) return unknown ?? next.unknown;
  if (next.text === '*' || next.text === '(') return name.text;
  // A header seldom defines a variable, so the word in `struct Tag { … } WORD;` is likelier a macro.
  const mayBeMacro = place === 'file' ? !isTypedef && !next.text : LAYOUT_WORD.test(name.text);
  return mayBeMacro ? name.text : next.unknown;
}

/** Only C++ lets a name within a body hide one outside it, and there the outer one comes back. */
function endScope(changes: Change[], { symbols }: Grammar): void {
  for (const { word, meaning, before } of changes.toReversed())
    if (before) symbols.define(word, meaning, before as never);
}

/** What stands between the keyword and the brace. All names but the last are macros that no header has defined. */
function readHead(cursor: Cursor, place: Place, grammar: Grammar): { tag: Token | undefined; alignment: number } {
  let tag: Token | undefined;
  let alignment = 0;
  let end = 0;
  while (end < MAX_HEAD && cursor.peek(end).word.isIdentifier) end++;
  const hasBody =
    cursor.peek(end).text === '{' || (cursor.peek(end).text === ':' && ACCESS.has(cursor.peek(end + 1).text));
  for (; end > 0 && (hasBody || !tag); end--) {
    const token = cursor.peek();
    if (token.word.role === 'attribute') {
      alignment = Math.max(alignment, takeAttribute(cursor, grammar));
      continue;
    }
    cursor.at++;
    if (token.arguments || token.text === 'final') continue;
    if (tag) passOver(tag, place, grammar);
    tag = token;
  }
  // In `typedef struct PACKED { … }`, the tag is likelier a macro.
  if (tag && hasBody && /^(?:[A-Z]\w*_)?PACKED$|^__packed/.test(tag.text)) tag.unknown ??= tag.text;
  return { tag, alignment };
}

/** Gives the first thing that may add a field, or take one away. The fields from there on have no place. */
function readMembers(cursor: Cursor, body: Body, grammar: Grammar): Unknown | undefined {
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
    const isClass = body.kind === 'interface' || body.base !== undefined || startsConstructor(cursor, body);
    const statement = isClass ? readClassMember(cursor, grammar) : grammar.statement(cursor, 'member');
    if (!cursor.text) cursor.fail('"}"');
    if (!statement || statement.items.some(({ type }) => type.kind === 'function')) body.kind = 'interface';
    if (!statement || !isPublic) continue;
    body.statements.push(statement);
    unknown ??= unknownIn(cursor.since(start)) ?? cppWordIn(statement, cursor, grammar);
    for (const field of fieldsOf(statement, grammar)) {
      if (unknown) field.item.type = { kind: 'unsized', of: field.item.type };
      body.fields.push(field);
    }
  }
  return unknown ?? cursor.peek().unknown;
}

/** C++ has members that are no fields. They declare names of their own, or mean something else in Microsoft's C. */
function cppWordIn({ specifiers, items }: Statement, cursor: Cursor, { isC }: Grammar): Unknown | undefined {
  const { isTypedef, isStatic, tokens, body, type } = specifiers;
  if (isTypedef || isStatic) return tokens.find(({ isHidden }) => isHidden)?.text;
  // In C this lends its fields, and in C++ it only declares a type.
  const tag = type.kind === 'tag' && tokens.some(({ word }) => word.role === 'tag') ? type.tag : body?.tag;
  if (items.length > 0 || !tag || bodyOf(type)?.kind === 'enum') return undefined;
  const isUsedAsType = cursor.tokens.some(({ word }, at) => at >= cursor.at && word === tag);
  return isC && !isUsedAsType ? undefined : `${tokens[0]?.text} ${tag.text}`;
}

function startsConstructor(cursor: Cursor, { tag }: Body): boolean {
  return (
    cursor.text === '~' || cursor.text === 'template' || (cursor.peek().word === tag && cursor.peek(1).text === '(')
  );
}

/** Constructors, operators and templates are passed over. */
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
  if (specifiers.isTypedef || specifiers.isStatic) return [];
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
