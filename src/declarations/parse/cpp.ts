// What C++ adds to a declaration.
import type { Cursor } from '../text/cursor.ts';
import { spell } from '../text/symbols.ts';
import { type Item, Token, type Unknown } from '../tree.ts';
import { type Grammar, wrapsName } from './grammar.ts';

const MAX_OPERATOR_TOKENS = 8;
const AFTER_FUNCTION = /^(?:const|throw|override|final|noexcept|\w*NO(?:EXCEPT|THROW)\w*)$/;
const DECLARES_NO_API = new Set(['operator', 'using', 'static_assert', '_Static_assert', 'typedef']);

/** What stands before the body. */
function headOf(tokens: Token[]): Token[] {
  const brace = tokens.findIndex(({ text }) => text === '{');
  return brace < 0 ? tokens : tokens.slice(0, brace);
}

export function isOnlyCpp(tokens: Token[]): boolean {
  const isTelling = ({ text }: Token): boolean =>
    text === 'template' || text === '::' || (text !== 'typedef' && DECLARES_NO_API.has(text));
  return headOf(tokens).some(isTelling);
}

/** Of what only C++ has, functions and classes are read. `void Lid::Open()` only defines what its class declares. */
export function mayDeclareApi(tokens: Token[]): boolean {
  const head = headOf(tokens);
  const beforeName = head[head.findIndex(({ text }) => text === '(') - 2]?.text;
  return beforeName !== '::' && beforeName !== '~' && !head.some(({ text }) => DECLARES_NO_API.has(text));
}

/** A namespace can give a name another meaning in many ways, so no number is made from one that it did not spell out. */
export function distrustNames(tokens: Token[], cause: Unknown): void {
  for (const [index, token] of tokens.entries()) {
    const { typedef, tag, constant } = token.word;
    const isTagWithoutBody = tokens[index - 1]?.word.role === 'tag' && !tokens.slice(index, index + 2).some(opensBody);
    if (typedef ?? tag ?? constant ?? isTagWithoutBody) token.unknown ??= cause;
  }
}

const opensBody = ({ text }: Token): boolean => text === '{' || text === ':';

/** How many tokens at the cursor name a constructor, destructor or operator, which need no type before them. */
export function specialNameLength(cursor: Cursor, { className }: Grammar): number {
  if (cursor.text === '~') return cursor.peek(1).word === className ? 2 : 0;
  if (cursor.peek().word === className) return cursor.peek(1).text === '(' && !wrapsName(cursor, 1) ? 1 : 0;
  if (cursor.text !== 'operator') return 0;
  // C has fields of that name.
  if (cursor.peek(1).text === '(') return cursor.peek(2).text === ')' && cursor.peek(3).text === '(' ? 3 : 0;
  for (let length = 1; length <= MAX_OPERATOR_TOKENS && cursor.peek(length).text !== ';'; length++)
    if (/^[()]$/.test(cursor.peek(length).text)) return length > 1 ? length : 0;
  return 0;
}

/** Takes those tokens as one name. */
export function takeSpecialName(cursor: Cursor, length: number, { symbols }: Grammar): Token {
  const start = cursor.at;
  const first = cursor.peek();
  cursor.at += length;
  if (length === 1) return first;
  const rest = cursor.since(start + 1);
  for (const token of rest) token.isHidden = true;
  const space = first.word.isIdentifier && rest[0]?.word.isIdentifier ? ' ' : '';
  const name = new Token(symbols.word(first.text + space + spell(rest), 'name'), first.line, first.hasSpace);
  name.branches = first.branches;
  cursor.tokens[start] = name;
  return name;
}

/** `const`, `throw()`, `override` and macros for them, and what a constructor gives its members. */
export function readAfterFunction(cursor: Cursor, item: Item): void {
  while (cursor.peek().word.isIdentifier && AFTER_FUNCTION.test(cursor.text)) {
    if (cursor.take().text === 'const') item.isConst = true;
    if (cursor.text === '(') cursor.group();
  }
  if (!cursor.accept(':')) return;
  do {
    while (cursor.text && !['(', '{', ';'].includes(cursor.text)) cursor.at++;
    cursor.group();
  } while (cursor.accept(','));
}

/** `[[nodiscard]]` is not shown, and may bear on the layout. */
export function skipAttribute(cursor: Cursor): void {
  const start = cursor.at;
  const written = spell(cursor.group());
  for (const token of cursor.since(start)) {
    token.isHidden = true;
    token.unknown ??= `[${written.slice(0, 60)}]`;
  }
}

/** `template<class Item>`, as written. */
export function readTemplate(cursor: Cursor): string {
  cursor.at++;
  return `template<${spell(cursor.group())}>`;
}
