// What text that was not read, or that the compiler may not read, leaves unknown.
import { STANDARD_HEADER } from '../platform.ts';
import { DIRECTIVE, END_OF_DIRECTIVE, tokensToLineEnd } from '../text/lexer.ts';
import { type Symbols, spell } from '../text/symbols.ts';
import type { Unknown, Word } from '../tree.ts';
import { mayPack } from './pragmas.ts';
import type { Reading } from './reading.ts';

export interface Effects {
  /** The macros that it defines or removes. */
  macros: Word[];
  mayPack: boolean;
  /** It includes a file, which may do anything. */
  includes: boolean;
  /** It ends within a declaration, so it is a part of the next one. */
  isUnfinished: boolean;
}

const ENDS_DECLARATION = new Set([';', '{', '}']);

function givesPragma(word: Word, seen: Set<Word>): boolean {
  if (word.text === '__pragma' || word.text === '_Pragma') return true;
  if (!word.macro || seen.has(word) || word.role === 'annotation') return false;
  seen.add(word);
  return seen.size > 1000 || word.macro.body.some((token) => givesPragma(token.word, seen));
}

/** What the words from `start` to `end` would do, at a glance. */
export function effectsOf({ source }: Reading, start: number, end: number, symbols: Symbols): Effects {
  const effects: Effects = { macros: [], mayPack: false, includes: false, isUnfinished: false };
  const seen = new Set<Word>();
  for (let at = start; at < end; at++) {
    const word = source.words[at] as Word;
    if (word !== DIRECTIVE) {
      effects.mayPack ||= givesPragma(word, seen);
      effects.isUnfinished = !ENDS_DECLARATION.has(word.text);
      continue;
    }
    const [directive, subject, , quoted] = source.words.slice(at + 1, at + 5);
    const [name, text = ''] = [directive?.text, subject?.text];
    if (subject && (name === 'define' || name === 'undef')) effects.macros.push(subject);
    else if (name === 'pragma' && text.endsWith('_macro'))
      effects.macros.push(symbols.word(quoted?.text.slice(1, -1) ?? ''));
    else if (name === 'pragma') effects.mayPack ||= mayPack(text);
    else if (name === 'include') {
      const file = spell(tokensToLineEnd(source, at + 2))
        .slice(1, -1)
        .toLowerCase();
      if (/^(?:psh|pop)pack\d*\.h$/.test(file)) effects.mayPack = true;
      else effects.includes ||= !STANDARD_HEADER.test(file);
    }
    at = source.words.indexOf(END_OF_DIRECTIVE, at);
  }
  return effects;
}

/** From here on, it is not known whether the word is a macro, or what it stands for. */
export function distrustMacro(word: Word, cause: Unknown, symbols: Symbols): void {
  if (word.macro?.builtIn !== 'fixed') symbols.define(word, 'unknown', cause);
}
