import type { Cursor } from '../text/cursor.ts';
import { isConvention } from '../text/words.ts';
import { type Item, type Specifiers, type Type, UNKNOWN, unknownIn } from '../tree.ts';
import { specialNameLength, takeSpecialName } from './cpp.ts';
import {
  countOf,
  type Grammar,
  looksLikeDecoration,
  type Place,
  passOver,
  takeAttribute,
  wrapsName,
} from './grammar.ts';
import { isDeclaredName } from './specifiers.ts';

type Step = (type: Type) => Type;

/** Reads one name with its pointers, lengths and parameters. */
export function readDeclarator(cursor: Cursor, specifiers: Specifiers, place: Place, grammar: Grammar): Item {
  const start = cursor.at;
  const item: Item = { specifiers, tokens: [], name: undefined, type: specifiers.type };
  let { alignment } = specifiers;
  let isWrapped = false;

  const specialLength = (): number => (place === 'member' ? specialNameLength(cursor, grammar) : 0);

  const skipDecoration = (): void => {
    for (let token = cursor.peek(); specialLength() === 0; token = cursor.peek()) {
      const { role } = token.word;
      if (role === 'attribute') {
        alignment = Math.max(alignment, takeAttribute(cursor, grammar));
        continue;
      }
      const isUnknown = role === 'name' && !isDeclaredName(cursor) && cursor.peek(1).text !== '::';
      if (!isUnknown && role !== 'hidden' && role !== 'qualifier' && role !== 'annotation') return;
      if (isUnknown && token.word.typedef) cursor.fail('a name');
      // Within the brackets of `(NTAPI *Name)`, it can only be a calling convention.
      if (isUnknown) passOver(token, isWrapped && looksLikeDecoration(token) ? 'parameter' : place, grammar);
      token.isHidden = (role === 'hidden' && !isConvention(token)) || isUnknown;
      cursor.at++;
    }
  };

  const readPointer = (): Step => {
    const from = cursor.at++;
    skipDecoration();
    const size = cursor.since(from).some(({ text }) => text === '__ptr32') ? 4 : 8;
    return (to) => ({ kind: 'pointer', to, size });
  };

  const readSuffix = (): Step => {
    if (cursor.text === '[') {
      const tokens = cursor.group();
      const length = tokens.length > 0 ? countOf(tokens, grammar) : 0;
      return (of) => ({ kind: 'array', of, length: Number.isNaN(length) ? undefined : length });
    }
    const opening = cursor.peek();
    const parameters = readParameters(cursor, grammar);
    return () => ({ kind: 'function', parameters, origin: item, opening });
  };

  /** The steps that lead from the type of the specifiers to that of the name. */
  const readSteps = (): Step[] => {
    const pointers: Step[] = [];
    let inner: Step[] = [];
    skipDecoration();
    while (cursor.text === '*' || cursor.text === '&' || cursor.text === '&&') pointers.push(readPointer());
    if (specialLength() > 0) item.name = takeSpecialName(cursor, specialLength(), grammar);
    else if (cursor.text === '(' && (wrapsName(cursor, 0) || place === 'file' || place === 'member')) {
      cursor.at++;
      isWrapped = true;
      inner = cursor.nested(readSteps);
      cursor.expect(')');
    } else if (cursor.peek().word.role === 'name' && place !== 'cast') item.name = cursor.take();
    const suffixes: Step[] = [];
    while (cursor.text === '[' || cursor.text === '(') suffixes.unshift(readSuffix());
    return [...pointers, ...suffixes, ...inner];
  };

  for (const step of readSteps()) item.type = step(item.type);
  while (['annotation', 'attribute'].includes(cursor.peek().word.role)) {
    if (cursor.peek().word.role === 'annotation') cursor.at++;
    else alignment = Math.max(alignment, takeAttribute(cursor, grammar));
  }
  item.tokens = cursor.since(start);
  if (item.type.kind === 'function' || place === 'parameter') return item;
  if (specifiers.unknown ?? unknownIn(item.tokens)) item.type = { kind: 'unsized', of: item.type };
  else if (alignment !== 0) item.type = { kind: 'aligned', of: item.type, alignment };
  return item;
}

function readParameters(cursor: Cursor, grammar: Grammar): Item[] {
  const parameters: Item[] = [];
  cursor.expect('(');
  while (cursor.text !== ')') {
    const specifiers = cursor.nested(() => grammar.specifiers(cursor, 'parameter'));
    if (cursor.text === '...') {
      const name = cursor.take();
      parameters.push({ specifiers, tokens: [name], name, type: UNKNOWN });
    } else {
      if (specifiers.tokens.length === 0) cursor.fail('a parameter');
      const item = cursor.nested(() => readDeclarator(cursor, specifiers, 'parameter', grammar));
      if (cursor.accept('=')) item.initializer = cursor.until(',', ')');
      if (item.name || item.type.kind !== 'void') parameters.push(item);
    }
    if (!cursor.accept(',')) break;
    // At the end of a line, it is about the parameter before the comma.
    const isTrailing = cursor.peek().line === cursor.peek(-1).line && cursor.peek(1).line > cursor.peek().line;
    if (cursor.text === 'OPTIONAL' && isTrailing) parameters.at(-1)?.tokens.push(cursor.take());
  }
  cursor.expect(')');
  return parameters;
}
