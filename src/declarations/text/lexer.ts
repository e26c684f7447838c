import { MAX_COMMENTS, MAX_EXPANSION, MAX_TOKENS } from '../limits.ts';
import { Token, Word } from '../tree.ts';
import type { Symbols } from './symbols.ts';
import type { Role } from './words.ts';

export const DIRECTIVE = new Word('#', 'punctuation');
export const END_OF_DIRECTIVE = new Word('\n', 'punctuation');

export interface Problem {
  line: number;
  message: string;
  /** The text was read, and only a number is left out. */
  isWithheld?: boolean;
}

export interface LexedComment {
  /** Its place in `text`. */
  start: number;
  end: number;
  line: number;
  endLine: number;
  /** The index of the word that follows it. */
  nextWord: number;
  /** Code stands before it on its line. */
  isTrailing: boolean;
}

/** A file as words, with its comments apart. A token is made only for what the branch that is taken holds. */
export interface Lexed {
  text: string;
  words: Word[];
  /** For each word, twice its line, plus one after a space. */
  places: number[];
  comments: LexedComment[];
  problems: Problem[];
}

export function tokenAt({ words, places }: Lexed, index: number): Token {
  const place = places[index] ?? 0;
  return new Token(words[index] ?? END_OF_DIRECTIVE, place >> 1, (place & 1) === 1);
}

export function tokensToLineEnd(lexed: Lexed, start: number): Token[] {
  const tokens: Token[] = [];
  for (let at = start; (lexed.words[at] ?? END_OF_DIRECTIVE) !== END_OF_DIRECTIVE; at++)
    tokens.push(tokenAt(lexed, at));
  return tokens;
}

const NUMBER = /\.?\d(?:[eEpP][+-]|[\w.]){0,65536}/y;
const QUOTED = /"(?:[^"\\\n]|\\[\s\S]){0,65536}"|'(?:[^'\\\n]|\\.){0,64}'/y;
const OPERATOR = /\.\.\.|<<|>>|[<>=!]=|&&|\|\||->|##|::|\+\+|--|[\s\S]/y;
const REST_OF_LINE = /[^\n]*/y;
const LINE_COMMENT = /(?:[^\n]*\\\n){0,1000}[^\n]*/y;
const [NEWLINE, SPACE, QUOTE, HASH, APOSTROPHE, STAR, DOT, SLASH, BACKSLASH] = [10, 32, 34, 35, 39, 42, 46, 47, 92];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code === 36;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

function countLines(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === NEWLINE) count++;
  return count;
}

export function lex(source: string, symbols: Symbols): Lexed {
  const text = source.replace(/\r\n?/g, '\n');
  const lexed: Lexed = { text, words: [], places: [], comments: [], problems: [] };
  let line = 1;
  let hasSpace = false;
  let startsLine = true;
  let inDirective = false;
  let directiveStart = 0;
  const add = (word: Word): void => {
    if (word === DIRECTIVE) directiveStart = lexed.words.length;
    // Enough of an overlong directive stays to show that it is one.
    if (inDirective && word !== END_OF_DIRECTIVE && lexed.words.length - directiveStart > MAX_EXPANSION) return;
    lexed.words.push(word);
    lexed.places.push(line * 2 + (hasSpace ? 1 : 0));
    hasSpace = startsLine = false;
  };

  for (let at = 0, end = 0; at < text.length; at = end) {
    if (lexed.words.length > MAX_TOKENS) {
      lexed.problems.push({ line, message: `This file has more than ${MAX_TOKENS} tokens. The rest is not read.` });
      break;
    }
    const code = text.charCodeAt(at);
    const next = text.charCodeAt(at + 1);
    end = at + 1;
    if (code === NEWLINE) {
      if (inDirective) add(END_OF_DIRECTIVE);
      inDirective = false;
      hasSpace = startsLine = true;
      line++;
    } else if (code <= SPACE || code === 0xa0) {
      hasSpace = true;
    } else if (code === BACKSLASH && next === NEWLINE) {
      end++;
      line++;
    } else if (code === SLASH && (next === SLASH || next === STAR)) {
      end = next === SLASH ? endOfMatch(LINE_COMMENT, text, at) : text.indexOf('*/', at + 2) + 2;
      if (end < at + 2) {
        lexed.problems.push({ line, message: 'This comment is never closed.' });
        break;
      }
      const endLine = line + countLines(text, at, end);
      if (lexed.comments.length < MAX_COMMENTS)
        lexed.comments.push({ start: at, end, line, endLine, nextWord: lexed.words.length, isTrailing: !startsLine });
      line = endLine;
      hasSpace = true;
    } else if (code === HASH && startsLine) {
      inDirective = true;
      add(DIRECTIVE);
    } else if (isLetter(code) && !(code === 76 && (next === QUOTE || next === APOSTROPHE))) {
      while (isLetter(text.charCodeAt(end)) || isDigit(text.charCodeAt(end))) end++;
      add(symbols.word(text.slice(at, end)));
    } else {
      let role: Role;
      [role, end] = scanOther(text, at);
      add(symbols.word(text.slice(at, end), role));
      if (role === 'string') line += countLines(text, at, end);
    }
  }
  if (inDirective) add(END_OF_DIRECTIVE);
  return lexed;
}

/** A literal, a wide one too, or punctuation. A quote that is never closed counts as punctuation. */
function scanOther(text: string, start: number): [Role, number] {
  const code = text.charCodeAt(start);
  if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1))))
    return ['number', endOfMatch(NUMBER, text, start)];
  const opening = isLetter(code) ? start + 1 : start;
  const quote = text.charCodeAt(opening);
  const end = quote === QUOTE || quote === APOSTROPHE ? endOfMatch(QUOTED, text, opening) : opening;
  if (end > opening) return [quote === QUOTE ? 'string' : 'character', end];
  if (quote === QUOTE) return ['punctuation', endOfMatch(REST_OF_LINE, text, opening)];
  return isLetter(code) ? ['name', opening] : ['punctuation', endOfMatch(OPERATOR, text, start)];
}
