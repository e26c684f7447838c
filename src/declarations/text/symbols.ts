import type { Body, Integer, Type } from '../parse/tree.ts';
import { type Role, roleOfWord } from './words.ts';

export interface Macro {
  readonly name: Word;
  /** Absent without brackets. Variable arguments are the last. */
  readonly parameters: Word[] | undefined;
  readonly isVariadic: boolean;
  readonly body: Token[];
  readonly line: number;
  /** One of winref's own. A header may replace a stand-in, and cannot see it; a fixed one stays. */
  builtIn: 'stand-in' | 'fixed' | undefined;
  /** Defined in a branch that may not be the compiler's. */
  isDoubtful: boolean;
  /** A header's own shorthand for annotations, which is expanded although it looks like one. */
  readonly isShorthand: boolean;
  isExpanding: boolean;
  copy(): Macro;
}

/** One use of a macro, so that the text can be shown as it was written. */
export interface Use {
  written: Token[];
  /** How many of its tokens reached the parser. */
  size: number;
}

/** One object stands for each spelling, and holds what it means now, so that no look-up needs a table. */
export class Word {
  readonly text: string;
  readonly role: Role;
  macro: Macro | undefined = undefined;
  typedef: Type | undefined = undefined;
  tag: Body | undefined = undefined;
  /** An enumeration constant. */
  constant: Integer | undefined = undefined;

  constructor(text: string, role: Role) {
    this.text = text;
    this.role = role;
  }

  get isIdentifier(): boolean {
    const { role } = this;
    return role !== 'punctuation' && role !== 'number' && role !== 'string' && role !== 'character';
  }
}

export class Token {
  readonly word: Word;
  readonly line: number;
  hasSpace: boolean;
  /** The outermost use of any macro that gave it, and of one without parameters. */
  call: Use | undefined = undefined;
  alias: Use | undefined = undefined;
  /** Met while its own macro was expanding, so never expanded. */
  isSpent = false;
  /** It, or what stands just before it, depends on a branch that may not be the compiler's. */
  isDoubtful = false;
  /** Of an annotation or attribute, without the brackets. */
  arguments: Token[] | undefined = undefined;
  /** For `{`, the packing in force; 0 when that is unknown. */
  packing = 0;
  isHidden = false;

  constructor(word: Word, line: number, hasSpace: boolean) {
    this.word = word;
    this.line = line;
    this.hasSpace = hasSpace;
  }

  get text(): string {
    return this.word.text;
  }
}

type Meaning = 'macro' | 'typedef' | 'tag' | 'constant';

export interface Change {
  word: Word;
  meaning: Meaning;
  before: unknown;
  after: unknown;
}

export class Symbols {
  private readonly words = new Map<string, Word>();
  /** Where definitions are noted, so that they can be taken back. */
  journal: Change[] = [];

  word(text: string, role?: Role): Word {
    let word = this.words.get(text);
    if (!word) {
      word = new Word(text, role ?? roleOfWord(text));
      this.words.set(text, word);
    }
    return word;
  }

  define<Key extends Meaning>(word: Word, meaning: Key, value: Word[Key]): void {
    this.journal.push({ word, meaning, before: word[meaning], after: value });
    word[meaning] = value;
  }
}

export function undo(journal: Change[]): void {
  for (const { word, meaning, before } of journal.toReversed()) (word[meaning] as unknown) = before;
}

export function redo(journal: Change[]): void {
  for (const { word, meaning, after } of journal) (word[meaning] as unknown) = after;
}

/** The tokens as they were spaced. */
export function spell(tokens: Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.hasSpace ? ` ${token.text}` : token.text)).join('');
}

/** Splits at the commas outside brackets. */
export function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === '(') depth++;
    if (token.text === ')') depth--;
    if (token.text === ',' && depth === 0) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
