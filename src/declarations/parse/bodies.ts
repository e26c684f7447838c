import { attempt } from '../limits.ts';
import type { Cursor } from '../text/cursor.ts';
import {
  type Body,
  bodyOf,
  type Field,
  INT,
  resolve,
  type Specifiers,
  type Statement,
  type Token,
  UNKNOWN,
} from '../tree.ts';
import { countOf, type Grammar, takeAttribute } from './grammar.ts';
import { binary, convert, NO_NUMBER, truth } from './integers.ts';
import { extentOf, layOut } from './layout.ts';

const MAX_HEAD = 16;
const ACCESS = new Set(['public', 'protected', 'private']);
const isUncertain = (tokens: Token[]): boolean => tokens.some((token) => token.isUncertain);

/** Reads from `struct`, `union`, `enum` or `class` on, with the body if one follows. `start` is where `found` began. */
export function readTagged(cursor: Cursor, found: Specifiers, start: number, grammar: Grammar): void {
  const { text: keyword, alias } = cursor.take();
  const head = cursor.at;
  if (keyword === 'enum' && (cursor.text === 'class' || cursor.text === 'struct')) cursor.at++;
  const { tag, alignment } = readHead(cursor, grammar);
  const kind = keyword === 'class' || alias?.written[0]?.text === 'interface' ? 'interface' : (keyword as Body['kind']);
  const body: Body = { kind, tag: tag?.word, statements: [], fields: [], enumerators: [] };
  if (cursor.text === ':' && cursor.peek(1).word.isIdentifier) {
    cursor.at++;
    if (kind === 'enum') body.underlying = grammar.specifiers(cursor, 'cast').type;
    else body.base = cursor.until('{').find(({ text }) => !ACCESS.has(text) && text !== 'virtual')?.text;
  }
  if (cursor.text !== '{') {
    if (!tag) cursor.fail('a name or "{"');
    found.type = { kind: 'tag', tag: tag.word, isEnum: kind === 'enum' };
    if (body.underlying) found.type = body.underlying;
    return;
  }

  const opening = cursor.at;
  const { packing } = cursor.take();
  // An alignment before the keyword belongs to the type as well.
  const declared = isUncertain(cursor.since(head)) ? Number.NaN : Math.max(found.alignment, alignment);
  if (kind === 'enum') {
    readEnumerators(cursor, body, grammar);
    body.extent = declared === 0 ? extentOf(body.underlying ?? INT) : undefined;
  } else {
    const isWhole = cursor.nested(() => readMembers(cursor, body, grammar));
    const isPlain = body.kind !== 'interface' && !body.base;
    const extent = isPlain ? layOut(body, Number.isNaN(declared) ? 0 : packing, declared) : undefined;
    if (isWhole) body.extent = extent;
  }
  cursor.expect('}');
  found.alignment = 0;
  found.body = body;
  found.braces = [opening - start, cursor.at - start];
  found.type = { kind: 'body', body };
  if (tag) grammar.symbols.define(tag.word, 'tag', body);
}

/** What stands between the keyword and the brace. All names but the last are macros that no header has defined. */
function readHead(cursor: Cursor, grammar: Grammar): { tag: Token | undefined; alignment: number } {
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
    if (tag) {
      grammar.missing.add(tag.word);
      alignment = Number.NaN;
    }
    tag = token;
  }
  return { tag, alignment };
}

function readEnumerators(cursor: Cursor, body: Body, grammar: Grammar): void {
  const type = resolve(body.underlying ?? INT);
  let next = truth(false);
  while (cursor.text !== '}') {
    const start = cursor.at;
    if (!cursor.peek().word.isIdentifier) cursor.fail('a name');
    const name = cursor.take();
    while (cursor.peek().word.role === 'attribute') takeAttribute(cursor, grammar);
    const initializer = cursor.accept('=') ? cursor.until(',', '}') : undefined;
    const written = initializer ? grammar.constant(initializer) : next;
    // Of a constant with its own value, only a doubt within that value matters.
    const isCertain = type.kind === 'integer' && !isUncertain(cursor.since(initializer ? start + 1 : start - 1));
    const value = isCertain ? convert(written, type) : { ...NO_NUMBER };
    value.isBitPattern = written.isBitPattern || (written.number ?? 0n) > 0n;
    body.enumerators.push({ name, initializer, value });
    grammar.symbols.define(name.word, 'constant', value);
    next = binary('+', value, truth(true));
    if (!cursor.accept(',')) break;
  }
}

/** Says whether the fields are certainly all there are. */
function readMembers(cursor: Cursor, body: Body, grammar: Grammar): boolean {
  let isPublic = true;
  let isCertain = true;
  while (cursor.text !== '}') {
    if (cursor.accept(';')) continue;
    if (ACCESS.has(cursor.text) && cursor.peek(1).text === ':') {
      isPublic = cursor.text !== 'private';
      cursor.at += 2;
      continue;
    }
    const start = cursor.at;
    const isClass = body.kind === 'interface' || body.base !== undefined || startsConstructor(cursor, body);
    const statement = isClass ? readClassMember(cursor, grammar) : grammar.statement(cursor, 'member');
    if (!cursor.text) cursor.fail('"}"');
    if (!statement || statement.items.some(({ type }) => type.kind === 'function')) body.kind = 'interface';
    if (!statement || !isPublic) continue;
    body.statements.push(statement);
    isCertain &&= !isUncertain(cursor.since(start));
    for (const field of fieldsOf(statement, grammar)) {
      if (!isCertain) field.item.type = { kind: 'aligned', of: field.item.type, alignment: Number.NaN };
      body.fields.push(field);
    }
  }
  return isCertain && !cursor.peek().isUncertain;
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
