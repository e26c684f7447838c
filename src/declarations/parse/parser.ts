import { attempt } from '../limits.ts';
import { Cursor } from '../text/cursor.ts';
import type { Symbols } from '../text/symbols.ts';
import {
  bodyOf,
  type Integer,
  type Item,
  resolve,
  type Specifiers,
  type Statement,
  type Token,
  type Type,
  UNKNOWN,
  type Unknown,
  unknownIn,
  type Word,
} from '../tree.ts';
import { distrustNames, isOnlyCpp, mayDeclareApi, readAfterFunction, readTemplate } from './cpp.ts';
import { readDeclarator } from './declarator.ts';
import { evaluate, type Language } from './expression.ts';
import { type Grammar, type Place, strayAtStart } from './grammar.ts';
import { NO_NUMBER } from './integers.ts';
import { readSpecifiers } from './specifiers.ts';

const STARTS_TYPE = new Set(['primitive', 'tag', 'qualifier']);
/** Array lengths may hold types, which may hold array lengths. */
const MAX_CONSTANT_DEPTH = 8;

export class Parser implements Grammar, Language {
  readonly isWide = false;
  readonly symbols: Symbols;
  readonly missing: Set<Word>;
  stray: Unknown | undefined;
  isC = false;
  className: Word | undefined;
  private depth = 0;

  constructor(symbols: Symbols, missing: Set<Word>) {
    this.symbols = symbols;
    this.missing = missing;
  }

  /** Reads one declaration at the top level, and defines what it names. Much of C++ gives nothing, and is no fault. */
  declare(tokens: Token[], mayBeCpp: boolean, namespace: string | undefined): Statement | undefined {
    const isCpp = isOnlyCpp(tokens);
    const isPlain = !isCpp && namespace === undefined;
    this.isC = isPlain && !mayBeCpp && tokens.some(({ text }) => text === 'typedef');
    this.className = this.stray = undefined;
    if (isPlain) return this.define(tokens, false);
    if (namespace !== undefined) distrustNames(tokens, `namespace ${namespace}`.trim());
    const stray = strayAtStart(tokens);
    if (isCpp) for (const token of tokens) token.unknown ??= 'C++';
    const isRead = !isCpp || mayDeclareApi(tokens);
    const statement = isRead ? attempt(() => this.define(tokens, true)) : undefined;
    if (!statement) this.stray = stray;
    return statement && Object.assign(statement, { namespace });
  }

  private define(tokens: Token[], isCpp: boolean): Statement {
    const statement = this.statement(new Cursor(tokens), 'file');
    const { specifiers, items } = statement;
    if (specifiers.body) specifiers.body.origin = statement;
    if (!specifiers.isTypedef) return statement;
    for (const item of items) {
      // It may stand for another structure, so it does not lend this one's members.
      const isStructure = bodyOf(item.type) ?? (isCpp && resolve(item.type).kind === 'tag');
      if (item.type.kind === 'unsized' && !specifiers.body && isStructure) item.type = UNKNOWN;
      if (item.name) this.symbols.define(item.name.word, 'typedef', item.type);
    }
    return statement;
  }

  statement(cursor: Cursor, place: Place): Statement {
    const { line } = cursor.peek();
    const template = cursor.text === 'template' && cursor.peek(1).text === '<' ? readTemplate(cursor) : undefined;
    const specifiers = Object.assign(this.specifiers(cursor, place), template && { template });
    const items: Item[] = [];
    while (cursor.text && cursor.text !== ';') {
      const item = readDeclarator(cursor, specifiers, place, this);
      if (item.type.kind === 'function') readAfterFunction(cursor, item);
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
