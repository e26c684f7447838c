import { MAX_NESTING, Unreadable } from '../limits.ts';
import { Token, Word } from '../tree.ts';

const END = new Token(new Word('', 'punctuation'), 0, false);
const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A place in the tokens of one declaration or expression. Past the end, the text is empty. */
export class Cursor {
  readonly tokens: Token[];
  at = 0;
  private depth = 0;
  private lastPlaces: Map<Word, number> | undefined;

  constructor(tokens: Token[]) {
    this.tokens = tokens;
  }

  get text(): string {
    return this.peek().word.text;
  }

  peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? END;
  }

  take(): Token {
    return this.tokens[this.at++] ?? END;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.at++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(text ? `"${text}"` : 'the end');
  }

  fail(expected: string): never {
    const found = this.text ? `"${this.text.slice(0, 40)}"` : 'nothing more';
    throw new Unreadable(`Expected ${expected}, but found ${found}.`, this.peek().line || undefined);
  }

  since(start: number): Token[] {
    return this.tokens.slice(start, this.at);
  }

  isAhead(word: Word): boolean {
    this.lastPlaces ??= new Map(this.tokens.map((token, at) => [token.word, at]));
    return (this.lastPlaces.get(word) ?? -1) >= this.at;
  }

  /** Takes a bracket and all up to its partner, and gives what lies between. */
  group(): Token[] {
    const opening = this.take().text;
    const closing = CLOSING[opening] ?? '';
    const start = this.at;
    for (let depth = 1; depth > 0; this.at++) {
      if (!this.text) this.fail(`"${closing}"`);
      if (this.text === opening) depth++;
      if (this.text === closing) depth--;
    }
    return this.tokens.slice(start, this.at - 1);
  }

  /** Takes all before the first of `stops` outside brackets. */
  until(...stops: string[]): Token[] {
    const start = this.at;
    while (this.text && !stops.includes(this.text)) {
      if (this.text === '(' || this.text === '[' || this.text === '{') this.group();
      else this.at++;
    }
    return this.since(start);
  }

  nested<Result>(read: () => Result): Result {
    if (this.depth >= MAX_NESTING) throw new Unreadable(`This is nested more than ${MAX_NESTING} deep.`);
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }
}
