import { attempt, MAX_DEPTH, MAX_TOKENS, Unreadable } from '../limits.ts';
import type { Statement } from '../parse/tree.ts';
import { DIRECTIVE, END_OF_DIRECTIVE, type Problem, tokenAt, tokensToLineEnd } from '../text/lexer.ts';
import { type Macro, spell, Token, type Word } from '../text/symbols.ts';
import type { Source } from './branches.ts';
import { decide, type Gaps, type Verdict } from './condition.ts';
import { Definition } from './define.ts';
import { END_OF_FILE, type Expansion, expandAll } from './expander.ts';
import { Packing } from './packing.ts';

/** A branch that was not taken: the `#` of its `#if`, and its own words. */
export interface Skipped {
  opening: number;
  directive: number;
  start: number;
  end: number;
}

/** One file, and what reading it has found. */
export interface Reading {
  id: number;
  name: string;
  source: Source;
  builtIn?: Macro['builtIn'];
  isOnce: boolean;
  macros: Map<Word, Macro>;
  statements: Statement[];
  skipped: Skipped[];
  problems: Problem[];
}

export interface Host {
  gaps: Gaps;
  /** Names that were used and not defined. */
  missing: Set<Word>;
  /** Gives nothing for a file that need not or cannot be read. */
  open(name: string, from: Reading, line: number): Reading | undefined;
}

interface Conditional {
  opening: number;
  isSettled: boolean;
  isDoubtful: boolean;
  /** What the open branch declares might be declared otherwise. */
  taints: boolean;
  tested: Token[];
}

interface Frame {
  reading: Reading;
  at: number;
  end: number;
  conditionals: Conditional[];
}

/** Follows the directives, and gives the tokens of the branches that are taken, unexpanded. */
export class Preprocessor {
  readonly packing = new Packing();
  /** Set by the parser, as only a branch between declarations can be read by itself. */
  isBetweenDeclarations = true;
  private readonly frames: Frame[] = [];
  private readonly shared: Expansion;
  private readonly host: Host;
  /** How many of the open branches taint what they hold. */
  private taints = 0;
  private doubtsNext = false;
  private frame: Frame;

  constructor(shared: Expansion, host: Host, reading: Reading, part?: Skipped) {
    this.shared = shared;
    this.host = host;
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
        for (const conditional of frame.conditionals.splice(0)) this.leaveBranch(conditional);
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
        token.isDoubtful = this.doubtsNext || this.taints > 0;
        this.doubtsNext = false;
        return token;
      }
    }
  }

  pragma([name, ...rest]: Token[]): void {
    if (name?.text === 'once') this.reading.isOnce = true;
    if (name?.text !== 'pack') return;
    this.packing.apply(expandAll(rest, this.shared).slice(1, -1));
    if (this.taints > 0) this.packing.forget();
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
    if (source.branchEnds.has(start)) this.branch(name, tokens, start, report);
    else attempt(() => (name === 'define' ? this.define(start + 2) : this.obey(name, tokens, line)), report);
  }

  private obey(name: string, tokens: Token[], line: number): void {
    if (name === 'undef' && tokens[0]) this.setMacro(tokens[0].word, undefined);
    else if (name === 'include') this.include(tokens, line);
    else if (name === 'pragma') this.pragma(tokens);
    else if (name === 'endif') this.leaveBranch(this.frame.conditionals.pop());
    else if (name === 'error') {
      // It often says that another header must come first, whose guard its condition names.
      for (const { word } of this.frame.conditionals.at(-1)?.tested ?? []) if (!word.macro) this.host.missing.add(word);
      throw new Unreadable(`A compiler would stop here: #error ${spell(tokens).slice(0, 200)}`);
    }
  }

  private define(at: number): void {
    const macro = new Definition(this.reading.source, at, this.shared.symbols, this.reading.name);
    macro.builtIn = this.reading.builtIn;
    macro.isDoubtful = this.taints > 0;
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
      if (this.taints > 0) this.packing.forget();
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

  private branch(name: string, tokens: Token[], start: number, report: (failure: Unreadable) => void): void {
    const { frame } = this;
    const { source, skipped } = frame.reading;
    if (name.startsWith('if'))
      frame.conditionals.push({ opening: start, isSettled: false, isDoubtful: false, taints: false, tested: [] });
    const conditional = frame.conditionals.at(-1);
    const end = Math.min(source.branchEnds.get(start) ?? frame.end, frame.end);
    if (!conditional) return;
    this.leaveBranch(conditional);

    const unreadable: Verdict = { isTrue: false, isDoubtful: true, wanted: [] };
    const verdict = conditional.isSettled ? undefined : (attempt(() => this.test(name, tokens), report) ?? unreadable);
    for (const word of verdict?.wanted ?? []) this.host.missing.add(word);
    conditional.isDoubtful ||= Boolean(verdict?.isDoubtful) && !this.isGuard(name, tokens);
    this.doubtsNext ||= conditional.isDoubtful;
    if (verdict?.isTrue) {
      const isAlone = start === conditional.opening && source.words[end + 1]?.text === 'endif';
      const isDefault = name === 'ifndef' || tokens.some(({ text }) => text === '!');
      conditional.isSettled = true;
      conditional.tested = tokens;
      conditional.taints = conditional.isDoubtful && (!isAlone || isDefault);
      if (conditional.taints) this.taints++;
      return;
    }
    if (conditional.isDoubtful) this.doubtWhatIsSkipped(end);
    if (this.isBetweenDeclarations)
      skipped.push({ opening: conditional.opening, directive: start, start: frame.at, end });
    frame.at = end;
  }

  private test(name: string, tokens: Token[]): Verdict {
    if (name === 'else') return { isTrue: true, isDoubtful: false, wanted: [] };
    if (name === 'if' || name === 'elif') return decide(tokens, this.shared, this.host.gaps);
    const defined = new Token(this.shared.symbols.word('defined'), 0, false);
    const verdict = decide([defined, ...tokens.slice(0, 1)], this.shared, this.host.gaps);
    return { ...verdict, isTrue: verdict.isTrue === (name === 'ifdef') };
  }

  /** `#ifndef NAME`, and then `#define NAME` with no value. */
  private isGuard(name: string, tokens: Token[]): boolean {
    const { at, reading } = this.frame;
    const [, directive, defined, end] = reading.source.words.slice(at, at + 4);
    const isTested = name !== 'ifdef' && tokens.some(({ word }) => word === defined);
    return directive?.text === 'define' && isTested && end === END_OF_DIRECTIVE;
  }

  /** Had the branch been taken, it might have changed the packing or a macro. */
  private doubtWhatIsSkipped(end: number): void {
    const { words } = this.reading.source;
    for (let at = this.frame.at; at < end; at++) {
      if (words[at] !== DIRECTIVE) continue;
      const [directive, word, next] = words.slice(at + 1, at + 4);
      if (/^pack$|pshpack|poppack/i.test(word?.text === '<' ? (next?.text ?? '') : (word?.text ?? '')))
        this.packing.forget();
      else if (word?.macro && /^(?:define|undef)$/.test(directive?.text ?? '')) {
        const doubted = word.macro.copy();
        doubted.isDoubtful = true;
        if (this.reading.macros.has(word)) this.reading.macros.set(word, doubted);
        this.shared.symbols.define(word, 'macro', doubted);
      }
    }
    this.shared.spent += end - this.frame.at;
  }

  private leaveBranch(conditional: Conditional | undefined): void {
    if (!conditional?.taints) return;
    conditional.taints = false;
    this.taints--;
  }
}
