import type { Cursor } from '../text/cursor.ts';
import { isConvention } from '../text/words.ts';
import { type Specifiers, type Token, type Type, UNKNOWN, unknownIn } from '../tree.ts';
import { readTagged } from './bodies.ts';
import { skipAttribute, specialNameLength } from './cpp.ts';
import { type Grammar, looksLikeDecoration, type Place, passOver, takeAttribute, wrapsName } from './grammar.ts';
import { integerType } from './integers.ts';

const SIZES: Record<string, number> = { char: 1, __int8: 1, short: 2, __int16: 2, __int64: 8 };
const MAX_UNKNOWN_WORDS = 12;
const ENDS_NAME = new Set(['', ';', ',', '[', '=', ':', ')', '}']);
const CLASS_WORDS = new Set(['virtual', 'explicit', 'friend', 'mutable']);

function primitiveType(words: string[]): Type {
  if (words.includes('void')) return { kind: 'void' };
  if (words.includes('_Bool')) return { ...integerType(1, true), isBoolean: true };
  if (words.includes('float') || words.includes('double'))
    return { kind: 'float', size: words.includes('float') ? 4 : 8 };
  const isLongLong = words.indexOf('long') !== words.lastIndexOf('long');
  const size = words.map((word) => SIZES[word]).find(Boolean) ?? (isLongLong ? 8 : 4);
  return integerType(size, words.includes('unsigned'));
}

/** Whether the identifier at the cursor is what is being declared, given that a type has been read. */
export function isDeclaredName(cursor: Cursor): boolean {
  let ahead = 1;
  while (['annotation', 'attribute'].includes(cursor.peek(ahead).word.role)) ahead++;
  const { text } = cursor.peek(ahead);
  return ENDS_NAME.has(text) || (text === '(' && !wrapsName(cursor, ahead));
}

/** Reads what stands before the declared names. It tolerates words that no header has defined. */
export function readSpecifiers(cursor: Cursor, place: Place, grammar: Grammar): Specifiers {
  let start = cursor.at;
  const found: Specifiers = { tokens: [], type: UNKNOWN, isTypedef: false, isStatic: false, alignment: 0 };
  const primitives: string[] = [];
  const unknownWords: Token[] = [];
  let typeName: Token | undefined;
  let isTyped = false;
  let isQualified = false;

  for (;;) {
    const token = cursor.peek();
    const { text, role, typedef } = token.word;
    if (place === 'member' && specialNameLength(cursor, grammar) > 0) break;
    if (role === 'attribute') {
      found.alignment = Math.max(found.alignment, takeAttribute(cursor, grammar));
      continue;
    }
    if (role === 'tag' || (text === 'class' && !isTyped && cursor.peek(1).word.isIdentifier)) {
      if (found.body) cursor.fail('";"');
      readTagged(cursor, found, { start, place }, grammar);
      isTyped = true;
      continue;
    }
    if (text === '[' && cursor.peek(1).text === '[') {
      skipAttribute(cursor);
      continue;
    }
    if (text === 'typename' && !isDeclaredName(cursor)) {
      cursor.at++;
      continue;
    }
    if (text === 'typedef') {
      if (isTyped && found.isTypedef) cursor.fail('";"');
      found.isTypedef = token.isHidden = true;
    } else if (role === 'hidden' || role === 'string' || (CLASS_WORDS.has(text) && !isDeclaredName(cursor))) {
      found.isStatic ||= text === 'static' || text === 'friend';
      token.isHidden = !isConvention(token);
    } else if (role === 'primitive') {
      primitives.push(text);
      isTyped = true;
    } else if (role === 'name') {
      const followsType = isTyped || (unknownWords.length > 0 && (!typedef || place !== 'parameter'));
      if (followsType && isDeclaredName(cursor)) break;
      if (typedef && isTyped) cursor.fail('a name');
      if (typedef) {
        typeName = token;
        found.type = typedef;
        isTyped = true;
      } else if (cursor.peek(1).text === '(' && !wrapsName(cursor, 1)) {
        // At the very start, it is most likely a declaration of its own.
        const standsAlone = place === 'file' && cursor.at === start;
        skipUnknownCall(cursor, place, grammar);
        if (standsAlone) start = cursor.at;
        found.unknown ??= token.unknown;
        continue;
      } else if (unknownWords.push(token) > MAX_UNKNOWN_WORDS) cursor.fail('a declaration');
    } else if (role !== 'annotation' && role !== 'qualifier') break;
    cursor.at++;
    if (role === 'name' && skipTemplateAndScope(cursor)) isQualified = true;
  }

  if (isQualified) found.type = UNKNOWN;
  if (primitives.length > 0) found.type = primitiveType(primitives);
  if (!isTyped) typeName = unknownWords.findLast((token) => !looksLikeDecoration(token)) ?? unknownWords.at(-1);
  for (const token of unknownWords) {
    // In C++ a tag is a type's name.
    if (token === typeName && token.word.tag && !isQualified) {
      found.type = { kind: 'body', body: token.word.tag };
      continue;
    }
    grammar.missing.add(token.word);
    // A word that declares nothing is no type's name.
    if (token === typeName && (cursor.text || place !== 'file')) continue;
    passOver(token, place, grammar);
    token.isHidden = place === 'file' || looksLikeDecoration(token);
  }
  found.typeName = typeName?.word;
  found.tokens = cursor.since(start);
  const [opening, closing] = found.braces ?? [0, 0];
  found.unknown ??= unknownIn(found.tokens.toSpliced(opening, closing - opening));
  return found;
}

/** The use of a macro that no header has defined. */
function skipUnknownCall(cursor: Cursor, place: Place, grammar: Grammar): void {
  const start = cursor.at;
  passOver(cursor.take(), place, grammar);
  cursor.group();
  for (const token of cursor.since(start)) token.isHidden = true;
}

/** A type of C++, `Outer::Inner<T>`, is shown and not understood. */
function skipTemplateAndScope(cursor: Cursor): boolean {
  const start = cursor.at;
  while (cursor.text === '<' || cursor.text === '::') {
    if (cursor.text === '<') cursor.group();
    else cursor.at += 2;
  }
  return cursor.at > start;
}
