import type { Cursor } from '../text/cursor.ts';
import { type Body, INT, type Packing, type Specifiers, type Token, type Unknown, unknownIn } from '../tree.ts';
import { readEnumerators } from './enumerators.ts';
import { type Grammar, type Place, passOver, takeAttribute } from './grammar.ts';
import { extentOf, layOut } from './layout.ts';
import { ACCESS, readMembers } from './members.ts';

const MAX_HEAD = 16;
/** After the brace of a member's type, such a word is likelier a macro than the member's name. */
const LAYOUT_WORD = /^[A-Z_\d]*(?:PACK|PACKED|ALIGNED)(?:_[A-Z_\d]*)?$|^__(?:pack|align)/;
const PACKED_WORD = /^(?:[A-Z]\w*_)?PACKED$|^__packed/;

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
  const hiddenTag = kind !== 'enum' || isScoped ? endScope(firstChange, cursor.since(opening), grammar) : undefined;
  body.unknown ??= hiddenTag ?? unknownAfter(cursor, found, place, grammar);

  if (body.unknown) body.extent = undefined;
  else if (body.kind === 'struct' || body.kind === 'union') measure(body, packing, declared, unknownInside);
  found.alignment = 0;
  found.body = body;
  found.braces = [opening - start, cursor.at - start];
  found.type = { kind: 'body', body };
  if (tag) grammar.symbols.define(tag.word, 'tag', body);
}

/** With `unknownInside`, there may be more fields than those that were read. */
function measure(body: Body, packing: Packing, declared: number, unknownInside: Unknown | undefined): void {
  const extent = body.base ? undefined : layOut(body, packing, declared);
  if (!unknownInside) body.extent = extent;
  body.unknown = unknownInside ?? (typeof packing === 'string' && !extent ? packing : undefined);
}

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

/**
 * Only C++ lets a name within a body hide one outside it, and there the outer one comes back. Gives a tag that was
 * hidden and is named again, since that may mean either.
 */
function endScope(firstChange: number, body: Token[], { symbols }: Grammar): Unknown | undefined {
  const hidden = symbols.journal.slice(firstChange).filter(({ before }) => before);
  for (const { word, meaning, before } of hidden.toReversed()) symbols.define(word, meaning, before as never);
  const tags = new Set(hidden.filter(({ meaning }) => meaning === 'tag').map(({ word }) => word));
  const uses = body.filter(({ word }) => tags.has(word));
  return uses.length > tags.size ? uses[0]?.text : undefined;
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
  if (tag && hasBody && PACKED_WORD.test(tag.text)) tag.unknown ??= tag.text;
  return { tag, alignment };
}
