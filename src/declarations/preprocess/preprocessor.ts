import { attempt, MAX_DEPTH, MAX_TOKENS, Unreadable } from '../limits.ts';
import { DIRECTIVE, END_OF_DIRECTIVE, tokenAt, tokensToLineEnd } from '../text/lexer.ts';
import { spell } from '../text/symbols.ts';
import { type Macro, Token, type Word } from '../tree.ts';
import { Conditionals, type Frame } from './conditionals.ts';
import { Definition } from './define.ts';
import { END_OF_FILE, type Expansion, expandAll } from './expander.ts';
import { Packing } from './packing.ts';
import type { Host, Reading, Skipped } from './reading.ts';

/** Follows the directives, and gives the tokens of the branches that are taken, unexpanded. */
export class Preprocessor {
  readonly packing = new Packing();
  /** Set by the parser, as only a branch between declarations can be read by itself. */
  isBetweenDeclarations = true;
  private readonly frames: Frame[] = [];
  private readonly shared: Expansion;
  private readonly host: Host;
  private readonly conditionals: Conditionals;
  private frame: Frame;

  constructor(shared: Expansion, host: Host, reading: Reading, part?: Skipped) {
    this.shared = shared;
    this.host = host;
    this.conditionals = new Conditionals(shared, host, this.packing);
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
        token.isUncertain = this.conditionals.takeUncertainty();
        return token;
      }
    }
  }

  pragma([name, ...rest]: Token[]): void {
    if (name?.text === 'once') this.reading.isOnce = true;
    if (name?.text !== 'pack') return;
    this.packing.apply(expandAll(rest, this.shared).slice(1, -1));
    if (this.conditionals.isInUncertainBranch) this.packing.forget();
  }

  private giveUp(): void {
    const { reading, at } = this.frames[0] ?? this.frame;
    const message = `With its includes and macros this header has more than ${MAX_TOKENS} tokens. The rest is not read.`;
    reading.problems.push({ line: tokenAt(reading.source, at - 1).line, message });
    for (const frame of [...this.frames, this.frame]) frame.at = frame.end + 1;
  }

  private directive(frame: Frame): void {
    const { source, problems } = frame.reading;
    const start = frame.at;
    frame.at = source.words.indexOf(END_OF_DIRECTIVE, start) + 1;
    const name = source.words[start + 1]?.text ?? '';
    const tokens = name === 'define' || frame.at === start + 2 ? [] : tokensToLineEnd(source, start + 2);
    this.shared.spent += tokens.length;
    const { line } = tokenAt(source, start);
    const report = ({ message }: Unreadable): number => problems.push({ line, message });
    if (source.branchEnds.has(start)) {
      const skipped = this.conditionals.branch(frame, start, tokens, report);
      if (skipped && this.isBetweenDeclarations) frame.reading.skipped.push(skipped);
    } else attempt(() => (name === 'define' ? this.define(start + 2) : this.obey(name, tokens, line)), report);
  }

  private obey(name: string, tokens: Token[], line: number): void {
    if (name === 'undef' && tokens[0]) this.setMacro(tokens[0].word, undefined);
    else if (name === 'include') this.include(tokens, line);
    else if (name === 'pragma') this.pragma(tokens);
    else if (name === 'endif') this.conditionals.leave(this.frame.conditionals.pop());
    else if (name === 'error') {
      // It often says that another header must come first, whose guard its condition names.
      for (const { word } of this.frame.conditionals.at(-1)?.tested ?? []) if (!word.macro) this.host.missing.add(word);
      throw new Unreadable(`A compiler would stop here: #error ${spell(tokens).slice(0, 200)}`);
    }
  }

  private define(at: number): void {
    const macro = new Definition(this.reading.source, at, this.shared.symbols, this.reading.name);
    macro.builtIn = this.reading.builtIn;
    macro.isUncertain = this.conditionals.isInUncertainBranch;
    this.setMacro(macro.name, macro);
  }

  private setMacro(word: Word, macro: Macro | undefined): void {
    if (word.macro?.builtIn === 'fixed') return;
    this.shared.symbols.define(word, 'macro', macro);
    if (macro) this.reading.macros.set(word, macro);
    else this.reading.macros.delete(word);
  }

  private include(tokens: Token[], line: number): void {
    const written = spell(tokens[0]?.word.isIdentifier ? expandAll(tokens, this.shared) : tokens);
    const name = /^["<]([^">]+)[">]/.exec(written)?.[1];
    if (name && this.packing.include(name.toLowerCase())) {
      if (this.conditionals.isInUncertainBranch) this.packing.forget();
      return;
    }
    const reading = this.host.open(name ?? written, this.reading, line);
    if (!reading) return;
    // A guarded header may come round once more; one that does so twice has no guard.
    if (this.frames.filter((frame) => frame.reading === reading).length > 1)
      throw new Unreadable(`${name} includes itself without end.`);
    if (this.frames.length >= MAX_DEPTH) throw new Unreadable(`Includes are nested more than ${MAX_DEPTH} deep.`);
    this.frames.push(this.frame);
    this.frame = { reading, at: 0, end: reading.source.words.length, conditionals: [] };
  }
}
