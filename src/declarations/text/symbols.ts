import { type Token, Word } from '../tree.ts';
import { type Role, roleOfWord } from './words.ts';

type Meaning = 'macro' | 'unknown' | 'typedef' | 'tag' | 'alignment' | 'constant';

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

/** Splits at the commas outside brackets. The last of `maxParts` takes all that is left. */
export function splitAtCommas(tokens: Token[], maxParts?: number): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (token.text === '(') depth++;
    if (token.text === ')') depth--;
    if (token.text === ',' && depth === 0 && parts.length !== maxParts) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
