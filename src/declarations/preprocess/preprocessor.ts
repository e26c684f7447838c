import { attempt, MAX_DEPTH, MAX_EXPANSION, MAX_REPEATED_TOKENS, MAX_TOKENS, Unreadable } from '../limits.ts';
import { DIRECTIVE, END_OF_DIRECTIVE, tokenAt, tokensToLineEnd } from '../text/lexer.ts';
import { spell } from '../text/symbols.ts';
import { type Macro, Token, type Unknown, unknownIn, type Word } from '../tree.ts';
import { Conditionals, type Frame } from './conditionals.ts';
import { Definition } from './define.ts';
import { distrustMacro } from './distrust.ts';
import { END_OF_FILE, type Expansion, expandAll } from './expander.ts';
import { PackStack } from './packing.ts';
import { Pragmas } from './pragmas.ts';
import { type Host, includedName, type Reading, type Skipped } from './reading.ts';

/** These bear on no number. Any other that winref does not obey may bring in text, as `#import` does. */
const HARMLESS_DIRECTIVE = /^(?:line|\d+|warning|ident|else|elif\w*|\n)$/;

/** Follows the directives, and gives the tokens of the branches that are taken, unexpanded. */
export class Preprocessor {
  readonly packing = new PackStack();
  readonly pragmas: Pragmas;
  /** Set by the parser, as only a branch between declarations can be read by itself. */
  isBetweenDeclarations = true;
  private readonly frames: Frame[] = [];
  private readonly opened = new Set<Reading>();
  private readonly shared: Expansion;
  private readonly host: Host;
  private readonly conditionals: Conditionals;
  private frame: Frame;
  private beforeNext: Unknown | undefined;
  private repeatedTokens = 0;

  constructor(shared: Expansion, host: Host, reading: Reading, part?: Skipped) {
    this.shared = shared;
    this.host = host;
    this.conditionals = new Conditionals(shared, host, this);
    this.pragmas = new Pragmas(shared, this.packing, (word, macro) => this.setMacro(word, macro));
    this.frame = { reading, at: part?.start ?? 0, end: part?.end ?? reading.source.words.length, conditionals: [] };
  }

  get reading(): Reading {
    return this.frame.reading;
  }

  next(): Token | undefined {
    for (;;) {
      const { frame } = this;
      const { source } = frame.reading;
      if (frame.at > frame.end) {
        for (const conditional of frame.conditionals.splice(0)) this.conditionals.leave(conditional);
        if (this.frames.length === 0) return undefined;
        this.frame = this.frames.pop() as Frame;
      } else if (frame.at === frame.end) {
        frame.at++;
        return new Token(END_OF_FILE, 0, false);
      } else if (++this.shared.spent > MAX_TOKENS) {
        this.giveUp();
      } else if (source.words[frame.at] === DIRECTIVE) {
        this.directive(frame);
      } else {
        const token = tokenAt(source, frame.at++);
        token.unknown = this.beforeNext ?? this.conditionals.unknown;
        token.branches = this.conditionals.branches;
        this.beforeNext = undefined;
        if (frame.isRepeat) this.repeatedTokens++;
        return token;
      }
    }
  }

  /** Something stands before the next token that was not understood. */
  distrustNext(cause: Unknown): void {
    this.beforeNext ??= cause;
  }

  /** A file that is not read may add to a declaration, set the packing, and define macros or change this file's. */
  skipFile(cause: Unknown): void {
    this.host.absent.include = true;
    this.packing.forget(cause);
    if (!this.isBetweenDeclarations) this.distrustNext(cause);
    this.shared.spent += this.reading.macros.size;
    for (const word of this.reading.macros.keys()) if (!word.unknown) distrustMacro(word, cause, this.shared.symbols);
  }

  /** At the line of the outermost file that led here, since only its problems are reported. */
  private reportAtTop(message: string): void {
    const { reading, at } = this.frames[0] ?? this.frame;
    if (reading.problems.at(-1)?.message === message) return;
    reading.problems.push({ line: tokenAt(reading.source, at - 1).line, message });
  }

  private giveUp(): void {
    this.reportAtTop(
      `With its includes and macros this header has more than ${MAX_TOKENS} tokens. The rest is not read.`,
    );
    for (const frame of [...this.frames, this.frame]) frame.at = frame.end + 1;
  }

  private directive(frame: Frame): void {
    const { source, problems } = frame.reading;
    const start = frame.at;
    frame.at = source.words.indexOf(END_OF_DIRECTIVE, start) + 1;
    const name = source.words[start + 1]?.text ?? '';
    const length = frame.at - start;
    const hasTokens = name !== 'define' && length > 2 && length <= MAX_EXPANSION;
    const tokens = hasTokens ? tokensToLineEnd(source, start + 2) : [];
    this.shared.spent += tokens.length;
    // A guard costs nothing, so that a guarded file can be included any number of times.
    if (frame.isRepeat && !source.branchEnds.has(start) && name !== 'endif') this.repeatedTokens += length;
    const { line } = tokenAt(source, start);
    const report = ({ message }: Unreadable): number => problems.push({ line, message });
    if (length > MAX_EXPANSION) report(new Unreadable(`This #${name} has more than ${MAX_EXPANSION} tokens.`));
    if (source.branchEnds.has(start)) {
      const skipped = this.conditionals.branch(frame, start, tokens, report);
      if (skipped) frame.reading[this.isBetweenDeclarations ? 'skipped' : 'skippedWithin'].push(skipped);
    } else if (length <= MAX_EXPANSION) {
      attempt(() => (name === 'define' ? this.define(start + 2) : this.obey(name, tokens, line)), report);
    } else if (name === 'define') {
      const macro = source.words[start + 2] as Word;
      distrustMacro(macro, macro.text, this.shared.symbols);
    } else this.skipDirective(name);
  }

  private skipDirective(name: string): void {
    if (!HARMLESS_DIRECTIVE.test(name)) this.skipFile(`#${name}`);
  }

  private obey(name: string, tokens: Token[], line: number): void {
    if (name === 'undef' && tokens[0]) this.setMacro(tokens[0].word, undefined);
    else if (name === 'include') this.include(tokens, line);
    else if (name === 'pragma') this.pragmas.obey(tokens, this.reading);
    else if (name === 'endif') this.conditionals.leave(this.frame.conditionals.pop());
    else if (name === 'error') {
      // It often says that another header must come first, whose guard its condition names.
      for (const { word } of this.frame.conditionals.at(-1)?.tested ?? []) if (!word.macro) this.host.missing.add(word);
      throw new Unreadable(`A compiler would stop here: #error ${spell(tokens).slice(0, 200)}`);
    } else this.skipDirective(name);
  }

  private define(at: number): void {
    const macro = new Definition(this.reading.source, at, this.shared.symbols, this.reading.name);
    macro.builtIn = this.reading.builtIn;
    this.setMacro(macro.name, macro);
    // Whatever it was before, this is what it is now.
    if (macro.name.unknown) this.shared.symbols.define(macro.name, 'unknown', undefined);
  }

  private setMacro(word: Word, macro: Macro | undefined): void {
    if (word.macro?.builtIn === 'fixed') return;
    this.shared.symbols.define(word, 'macro', macro);
    this.conditionals.noteChange(word);
    if (macro) this.reading.macros.set(word, macro);
    else this.reading.macros.delete(word);
  }

  private include(tokens: Token[], line: number): void {
    const expanded = tokens[0]?.word.isIdentifier ? expandAll(tokens, this.shared) : tokens;
    const written = spell(expanded);
    const name = includedName(written);
    const refuse = ({ message }: Unreadable): void => {
      this.reading.problems.push({ line, message });
      this.skipFile(`#include ${written.slice(0, 200)}`);
    };
    if (!this.packing.include(name.toLowerCase())) attempt(() => this.enter(name), refuse);
    const unknown = unknownIn(expanded);
    if (unknown) this.skipFile(unknown);
  }

  private enter(name: string): void {
    const reading = this.host.open(name, this.reading);
    if (!reading) return;
    // A guarded header may come round once more; one that does so twice has no guard.
    if (this.frames.filter((frame) => frame.reading === reading).length > 1)
      throw new Unreadable(`${name} includes itself without end.`);
    if (this.frames.length >= MAX_DEPTH) throw new Unreadable(`Includes are nested more than ${MAX_DEPTH} deep.`);
    const isRepeat = this.opened.has(reading);
    if (isRepeat && this.repeatedTokens > MAX_REPEATED_TOKENS) {
      this.reportAtTop(
        `Files that are included again give over ${MAX_REPEATED_TOKENS} tokens. No more of them is read.`,
      );
      this.skipFile(`#include "${name}"`);
      return;
    }
    this.opened.add(reading);
    this.frames.push(this.frame);
    this.frame = { reading, at: 0, end: reading.source.words.length, conditionals: [], isRepeat };
  }
}
