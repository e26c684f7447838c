import { attempt } from '../limits.ts';
import { Cursor } from '../text/cursor.ts';
import type { Symbols } from '../text/symbols.ts';
import {
  bodyOf,
  type Integer,
  type Item,
  type Specifiers,
  type Statement,
  type Token,
  type Type,
  UNKNOWN,
  type Unknown,
  unknownIn,
  type Word,
} from '../tree.ts';
import { readDeclarator } from './declarator.ts';
import { evaluate, type Language } from './expression.ts';
import { type Grammar, type Place, strayAtStart } from './grammar.ts';
import { NO_NUMBER } from './integers.ts';
import { readSpecifiers } from './specifiers.ts';

const STARTS_TYPE = new Set(['primitive', 'tag', 'qualifier']);
const CPP_ONLY = new Set(['template', 'operator', 'using', 'static_assert', '_Static_assert', '::']);
const AFTER_FUNCTION = /^(?:const|throw|override|final|noexcept|\w*NO(?:EXCEPT|THROW)\w*)$/;
/** Array lengths may hold types, which may hold array lengths. */
const MAX_CONSTANT_DEPTH = 8;

export class Parser implements Grammar, Language {
  readonly isWide = false;
  readonly symbols: Symbols;
  readonly missing: Set<Word>;
  stray: Unknown | undefined;
  isC = false;
  private depth = 0;

  constructor(symbols: Symbols, missing: Set<Word>) {
    this.symbols = symbols;
    this.missing = missing;
  }

  /** Reads one declaration at the top level, and defines what it names. What only C++ has gives nothing. */
  declare(tokens: Token[], mayBeCpp: boolean): Statement | undefined {
    this.isC = !mayBeCpp && tokens.some(({ text }) => text === 'typedef');
    const brace = tokens.findIndex(({ text }) => text === '{');
    const isCpp = tokens.some(({ text }, index) => CPP_ONLY.has(text) && (brace < 0 || index < brace));
    this.stray = isCpp ? strayAtStart(tokens) : undefined;
    if (isCpp) return undefined;
    const statement = this.statement(new Cursor(tokens), 'file');
    const { specifiers, items } = statement;
    if (specifiers.body) specifiers.body.origin = statement;
    if (!specifiers.isTypedef) return statement;
    for (const item of items) {
      // It may stand for another structure, so it does not lend this one's members.
      if (item.type.kind === 'unsized' && !specifiers.body && bodyOf(item.type)) item.type = UNKNOWN;
      if (item.name) this.symbols.define(item.name.word, 'typedef', item.type);
    }
    return statement;
  }

  statement(cursor: Cursor, place: Place): Statement {
    const { line } = cursor.peek();
    const specifiers = this.specifiers(cursor, place);
    const items: Item[] = [];
    while (cursor.text && cursor.text !== ';') {
      const item = readDeclarator(cursor, specifiers, place, this);
      if (item.type.kind === 'function') skipAfterFunction(cursor);
      else if (cursor.accept(':')) item.width = cursor.until(',', ';', '}');
      if (cursor.accept('=')) item.initializer = cursor.until(',', ';', '}');
      if (!item.name && !item.width) cursor.fail('a name');
      items.push(item);
      if (cursor.text === '{' && item.type.kind === 'function') {
        cursor.group();
        return { specifiers, items, line };
      }
      if (!cursor.accept(',')) break;
    }
    if (place === 'file' && cursor.text) cursor.fail('";"');
    if (place !== 'file' && cursor.text !== '}') cursor.expect(';');
    return { specifiers, items, line };
  }

  specifiers(cursor: Cursor, place: Place): Specifiers {
    return readSpecifiers(cursor, place, this);
  }

  constant(tokens: Token[]): Integer {
    if (this.depth >= MAX_CONSTANT_DEPTH || unknownIn(tokens)) return NO_NUMBER;
    this.depth++;
    const value = attempt(() => evaluate(tokens, this));
    this.depth--;
    return value ?? NO_NUMBER;
  }

  valueOf({ word }: Token): Integer {
    if (!word.constant) this.missing.add(word);
    return word.constant ?? NO_NUMBER;
  }

  typeName(cursor: Cursor): Type | undefined {
    const { word } = cursor.peek();
    const isPointer = word.role === 'name' && cursor.peek(1).text === '*' && cursor.peek(2).text === ')';
    if (!word.typedef && !STARTS_TYPE.has(word.role) && !isPointer) return undefined;
    return readDeclarator(cursor, this.specifiers(cursor, 'cast'), 'cast', this).type;
  }
}

/** `const`, `throw()`, `override` and macros for them. */
function skipAfterFunction(cursor: Cursor): void {
  while (cursor.peek().word.isIdentifier && AFTER_FUNCTION.test(cursor.text)) {
    cursor.at++;
    if (cursor.text === '(') cursor.group();
  }
}
