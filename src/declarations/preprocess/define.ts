import { Unreadable } from '../limits.ts';
import { type Macro, type Symbols, splitAtCommas, type Token, type Word } from '../text/symbols.ts';

const SAL_HEADER = /sal2?\.h$|specstrings|specs\.h$/;

/** The tokens are those after `#define`. */
export function parseMacro(tokens: Token[], symbols: Symbols, headerName: string): Macro {
  const [name, opening] = tokens;
  if (!name?.word.isIdentifier) throw new Unreadable('#define needs a name.');
  const hasParameters = opening?.text === '(' && !opening.hasSpace;
  const closing = hasParameters ? tokens.findIndex(({ text }) => text === ')') : 0;
  if (closing < 0) throw new Unreadable(`The parameters of ${name.text} are never closed.`);
  const list = tokens.slice(2, closing || 2);
  const wordOf = ([first]: Token[]): Word => (first && first.text !== '...' ? first.word : symbols.word('__VA_ARGS__'));
  const body = tokens.slice(closing + 1);
  const isAnnotation = ({ word }: Token): boolean => word.role === 'annotation';
  return {
    name: name.word,
    parameters: hasParameters ? (list.length > 0 ? splitAtCommas(list).map(wordOf) : []) : undefined,
    isVariadic: list.at(-1)?.text === '...',
    body,
    line: name.line,
    builtIn: undefined,
    isDoubtful: false,
    isShorthand: isAnnotation(name) && !SAL_HEADER.test(headerName) && body.some(isAnnotation),
    isExpanding: false,
  };
}
