import { Unreadable } from '../limits.ts';
import { END_OF_DIRECTIVE, type Lexed, tokenAt, tokensToLineEnd } from '../text/lexer.ts';
import { type Symbols, splitAtCommas } from '../text/symbols.ts';
import type { Macro, Token, Word } from '../tree.ts';

/** An annotation that a header defines is expanded if it stands for others, or bears on layout. */
const isTelling = ({ word }: Token): boolean => word.role === 'annotation' || /^_*(?:align|pack)/i.test(word.text);
const SAL_HEADER = /sal2?\.h$|specstrings|specs\.h$/;

/** A `#define`. Most are never used, so the body stays in the file's words until it is. */
export class Definition implements Macro {
  readonly name: Word;
  readonly line: number;
  readonly parameters: Word[] | undefined;
  readonly isVariadic: boolean = false;
  readonly isShorthand: boolean;
  builtIn: Macro['builtIn'] = undefined;
  isExpanding = false;
  private readonly source: Lexed;
  private readonly start: number;
  private tokens: Token[] | undefined = undefined;

  /** `at` is where the name stands. */
  constructor(source: Lexed, at: number, symbols: Symbols, headerName: string) {
    const { word, line } = tokenAt(source, at);
    if (!word.isIdentifier) throw new Unreadable('#define needs a name.');
    this.name = word;
    this.line = line;
    this.source = source;
    this.start = at + 1;
    if (source.words[at + 1]?.text === '(' && !tokenAt(source, at + 1).hasSpace) {
      const list: Token[] = [];
      for (let token = tokenAt(source, at + 2); token.text !== ')'; token = tokenAt(source, at + 2 + list.length)) {
        if (token.word === END_OF_DIRECTIVE) throw new Unreadable(`The parameters of ${word.text} are never closed.`);
        list.push(token);
      }
      const wordOf = ([first]: Token[]): Word =>
        first && first.text !== '...' ? first.word : symbols.word('__VA_ARGS__');
      this.parameters = list.length > 0 ? splitAtCommas(list).map(wordOf) : [];
      this.isVariadic = list.at(-1)?.text === '...';
      this.start = at + 3 + list.length;
    }
    const isOwn = word.role === 'annotation' && !SAL_HEADER.test(headerName);
    this.isShorthand = isOwn && this.body.some(isTelling);
  }

  get body(): Token[] {
    this.tokens ??= tokensToLineEnd(this.source, this.start);
    return this.tokens;
  }
}
