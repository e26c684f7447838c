// Finds the comment that belongs to a declaration, a member or a parameter. One that could belong to two goes to neither.
import type { Comment } from '../facts.ts';
import type { Token } from '../tree.ts';
import { readComment } from './comment-text.ts';
import { END_OF_DIRECTIVE, type Lexed, type LexedComment } from './lexer.ts';

/** A block comment, or a run of `//` lines. */
interface Run extends LexedComment {
  /** It speaks of what stands before it. */
  looksBack: boolean;
  /** Set once it has been read. */
  comment?: Comment;
}

type What = 'declaration' | 'member' | 'parameter';
type Place = Pick<Token, 'word' | 'line'>;

/** How far a search goes, in words, so that none takes long. */
const MAX_WORDS = 400;
/** Microsoft leaves a blank line between a comment and its declaration. */
const MAX_GAP = 2;
const POINTS_BACK = /^\/(?:\*[*!]|\/[/!])</;
/** Starts with an empty `//` line, as a comment above something does. */
const FRAMED = /^\/\/\s*\n/;

export class Comments {
  private readonly lexed: Lexed;
  /** By the word that follows them. */
  private readonly runs: Map<number, Run[]>;

  constructor(lexed: Lexed) {
    this.lexed = lexed;
    this.runs = Map.groupBy(this.joinRuns(), ({ nextWord }) => nextWord);
  }

  /** Of what starts with `first` and is called `name`. What stands after it beats a plain comment above. */
  of(first: Place | undefined, name: Place | undefined, what: What = 'declaration'): Comment | undefined {
    // A name that is not on its line came from a macro, or from another file.
    const at = name && this.runs.size > 0 ? this.find(name) : undefined;
    if (at === undefined || !first) return undefined;
    const mayShareLine = what !== 'declaration' && first.line === name?.line;
    const above = this.above(
      mayShareLine ? this.startOf(at, what) : (this.find(first) ?? this.firstOnLine(first.line)),
    );
    const after = this.after(this.endOf(at, what));
    return above?.isMarkup && !after?.isMarkup ? above : (after ?? above);
  }

  /** Of a `#define`. Plain text above one without parameters mostly heads a whole list of them. */
  ofMacro(name: Place, hasParameters: boolean): Comment | undefined {
    const at = this.runs.size > 0 ? this.find(name) : undefined;
    if (at === undefined) return undefined;
    const above = this.above(at - 2);
    const beside = this.after(this.lexed.words.indexOf(END_OF_DIRECTIVE, at));
    return above?.isMarkup || (above && hasParameters) ? above : beside;
  }

  /** Every comment of the text. */
  all(): Comment[] {
    return [...this.runs.values()].flat().flatMap((run) => this.read(run) ?? []);
  }

  private joinRuns(): Run[] {
    const { text, comments } = this.lexed;
    const runs: Run[] = [];
    for (const comment of comments) {
      const last = runs.at(-1);
      const isLine = text[comment.start + 1] === '/';
      const isAdjacent = last && !comment.isTrailing && last.endLine === comment.line - 1;
      const continues = isAdjacent && isLine && text[last.start + 1] === '/';
      if (continues && (!last.isTrailing || this.isIndentedBeyond(comment, last.start))) {
        Object.assign(last, { end: comment.end, endLine: comment.endLine });
        continue;
      }
      const isFirst = !comment.isTrailing && last?.nextWord !== comment.nextWord;
      const isUnderCode = isFirst && this.lineOf(comment.nextWord - 1) === comment.line - 1;
      const hangs = isUnderCode && this.endsItem(comment.nextWord - 1) && this.isIndentedBeyond(comment);
      const pointsBack = POINTS_BACK.test(text.slice(comment.start, comment.start + 4));
      runs.push({ ...comment, looksBack: comment.isTrailing || hangs || pointsBack });
    }
    return runs;
  }

  /** Whether it starts further right than the code on the line above it, or on the line of `other`. */
  private isIndentedBeyond({ start }: LexedComment, other?: number): boolean {
    const { text } = this.lexed;
    const ownLine = text.lastIndexOf('\n', start) + 1;
    const otherLine = text.lastIndexOf('\n', other ?? ownLine - 2) + 1;
    const indentAt = (at: number): number =>
      text
        .slice(at, at + 200)
        .replaceAll('\t', '    ')
        .search(/[^ ]/);
    return indentAt(ownLine) > indentAt(otherLine);
  }

  private above(start: number): Comment | undefined {
    // Words such as an export macro leave no token, and may stand between.
    const hasVanished = (at: number): boolean =>
      Boolean(this.lexed.words[at]?.isIdentifier) && this.lineOf(at + 1) - this.lineOf(at) <= 1;
    let at = start;
    while (!this.runs.has(at) && start - at < MAX_WORDS && hasVanished(at - 1)) at--;
    const runs = this.runs.get(at)?.filter(({ looksBack }) => !looksBack) ?? [];
    const run = runs.at(-1);
    const gap = run ? this.lineOf(at) - run.endLine : 0;
    if (!run || gap > MAX_GAP) return undefined;
    const comment = this.read(run);
    const touchesPrevious = this.lineOf(at - 1) === run.line - 1 && this.endsItem(at - 1);
    const isDoubtful = touchesPrevious && gap > 1 && !FRAMED.test(this.lexed.text.slice(run.start, run.end));
    return isDoubtful && !comment?.isMarkup ? undefined : comment;
  }

  /** `end` is the word that ends the item. Between a function's head and its body, any comment is its own. */
  private after(end: number): Comment | undefined {
    const { text } = this.lexed.words[end] ?? {};
    const before = this.runs.get(end)?.find(({ looksBack }) => looksBack || text === '{');
    const behind = this.endsItem(end) ? this.runs.get(end + 1)?.find(({ looksBack }) => looksBack) : undefined;
    const run = before ?? behind;
    return run && this.read(run);
  }

  /** The first word of an item that starts on the line of its name. */
  private startOf(name: number, what: What): number {
    let [at, depth] = [name, 0];
    for (; at > name - MAX_WORDS && this.lineOf(at - 1) === this.lineOf(name) && !this.runs.has(at); at--) {
      const text = this.lexed.words[at - 1]?.text;
      if (text === ')') depth++;
      if (text === '(' && --depth < 0 && what === 'parameter') break;
      if (text === ';' || text === '{' || (text === ',' && depth <= 0)) break;
    }
    return at;
  }

  private endOf(name: number, what: What): number {
    let depth = 0;
    for (let at = name; at < name + MAX_WORDS; at++) {
      const text = this.lexed.words[at]?.text;
      if (text === '(') depth++;
      if (text === ')' && --depth < 0 && what === 'parameter') return at;
      if (text === ')') depth = Math.max(depth, 0);
      if (text === ';' || text === '{' || text === '}' || (text === ',' && depth === 0)) return at;
    }
    return -1;
  }

  private endsItem(at: number): boolean {
    return /^[;,]$/.test(this.lexed.words[at]?.text ?? '');
  }

  private read(run: Run): Comment | undefined {
    if (!('comment' in run)) run.comment = readComment(this.lexed.text.slice(run.start, run.end));
    return run.comment;
  }

  private lineOf(word: number): number {
    return (this.lexed.places[word] ?? -2) >> 1;
  }

  private firstOnLine(line: number): number {
    let [low, high] = [0, this.lexed.words.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lineOf(middle) < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private find({ word, line }: Place): number | undefined {
    const first = this.firstOnLine(line);
    for (let at = first; at < first + MAX_WORDS && this.lineOf(at) === line; at++)
      if (this.lexed.words[at] === word) return at;
    return undefined;
  }
}
