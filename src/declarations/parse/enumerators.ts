import type { Cursor } from '../text/cursor.ts';
import { type Body, INT, resolve, unknownIn } from '../tree.ts';
import { type Grammar, takeAttribute } from './grammar.ts';
import { binary, convert, NO_NUMBER, truth } from './integers.ts';
import { extentOf } from './layout.ts';

/** Reads up to the closing brace. */
export function readEnumerators(cursor: Cursor, body: Body, grammar: Grammar): void {
  const { underlying = INT } = body;
  const isTypeKnown = underlying === INT || (extentOf(underlying) && !body.unknown);
  const type = resolve(underlying);
  let next = truth(false);
  while (cursor.text !== '}') {
    const start = cursor.at;
    if (!cursor.peek().word.isIdentifier) cursor.fail('a name');
    const name = cursor.take();
    while (cursor.peek().word.role === 'attribute') takeAttribute(cursor, grammar);
    const initializer = cursor.accept('=') ? cursor.until(',', '}') : undefined;
    const written = initializer ? grammar.constant(initializer) : next;
    // A constant with a value of its own does not depend on what stands before it.
    const unknown = unknownIn(cursor.since(initializer ? start + 1 : start - 1));
    const value = type.kind === 'integer' && isTypeKnown && !unknown ? convert(written, type) : { ...NO_NUMBER };
    value.isBitPattern = written.isBitPattern || (written.number ?? 0n) > 0n;
    body.enumerators.push({ name, initializer, value });
    grammar.symbols.define(name.word, 'constant', value);
    next = binary('+', value, truth(true));
    if (!cursor.accept(',')) break;
  }
}
