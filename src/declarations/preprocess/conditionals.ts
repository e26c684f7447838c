import { attempt, type Unreadable } from '../limits.ts';
import { DIRECTIVE, END_OF_DIRECTIVE } from '../text/lexer.ts';
import { Token } from '../tree.ts';
import { type BranchChoice, decide } from './condition.ts';
import type { Expansion } from './expander.ts';
import type { Packing } from './packing.ts';
import type { Host, Reading, Skipped } from './reading.ts';

interface Conditional {
  opening: number;
  isSettled: boolean;
  isUncertain: boolean;
  /** What the open branch declares might be declared otherwise. */
  mayDiffer: boolean;
  tested: Token[];
}

/** A place in a file that is being read. */
export interface Frame {
  reading: Reading;
  at: number;
  end: number;
  conditionals: Conditional[];
}

const UNREADABLE: BranchChoice = { isTrue: false, isUncertain: true, wanted: [] };

/** Chooses branches, and keeps track of which text depends on a choice that may not be the compiler's. */
export class Conditionals {
  private readonly shared: Expansion;
  private readonly host: Host;
  private readonly packing: Packing;
  private uncertainDepth = 0;
  private isNextUncertain = false;

  constructor(shared: Expansion, host: Host, packing: Packing) {
    this.shared = shared;
    this.host = host;
    this.packing = packing;
  }

  get isInUncertainBranch(): boolean {
    return this.uncertainDepth > 0;
  }

  /** Whether the next token is in doubt, or is the first after a doubtful choice. */
  takeUncertainty(): boolean {
    const isUncertain = this.isNextUncertain || this.uncertainDepth > 0;
    this.isNextUncertain = false;
    return isUncertain;
  }

  /** Obeys the `#if`, `#elif` or `#else` at `start`. If its branch is not taken, moves past it and gives it. */
  branch(frame: Frame, start: number, tokens: Token[], report: (failure: Unreadable) => void): Skipped | undefined {
    const { words, branchEnds } = frame.reading.source;
    const name = words[start + 1]?.text ?? '';
    if (name.startsWith('if'))
      frame.conditionals.push({ opening: start, isSettled: false, isUncertain: false, mayDiffer: false, tested: [] });
    const conditional = frame.conditionals.at(-1);
    const end = Math.min(branchEnds.get(start) ?? frame.end, frame.end);
    if (!conditional) return undefined;
    this.leave(conditional);

    const choice = conditional.isSettled ? undefined : (attempt(() => this.test(name, tokens), report) ?? UNREADABLE);
    for (const word of choice?.wanted ?? []) this.host.missing.add(word);
    conditional.isUncertain ||= Boolean(choice?.isUncertain) && !isGuard(frame, name, tokens);
    this.isNextUncertain ||= conditional.isUncertain;
    if (choice?.isTrue) {
      const isAlone = start === conditional.opening && words[end + 1]?.text === 'endif';
      const isDefault = name === 'ifndef' || tokens.some(({ text }) => text === '!');
      conditional.isSettled = true;
      conditional.tested = tokens;
      conditional.mayDiffer = conditional.isUncertain && (!isAlone || isDefault);
      if (conditional.mayDiffer) this.uncertainDepth++;
      return undefined;
    }
    if (conditional.isUncertain) this.distrustWhatIsSkipped(frame, end);
    const skipped = { opening: conditional.opening, directive: start, start: frame.at, end };
    frame.at = end;
    return skipped;
  }

  leave(conditional: Conditional | undefined): void {
    if (!conditional?.mayDiffer) return;
    conditional.mayDiffer = false;
    this.uncertainDepth--;
  }

  private test(name: string, tokens: Token[]): BranchChoice {
    if (name === 'else') return { isTrue: true, isUncertain: false, wanted: [] };
    if (name === 'if' || name === 'elif') return decide(tokens, this.shared, this.host.absent);
    const defined = new Token(this.shared.symbols.word('defined'), 0, false);
    const choice = decide([defined, ...tokens.slice(0, 1)], this.shared, this.host.absent);
    return { ...choice, isTrue: choice.isTrue === (name === 'ifdef') };
  }

  /** Had the branch been taken, it might have changed the packing or a macro. */
  private distrustWhatIsSkipped({ reading, at: start }: Frame, end: number): void {
    const { words } = reading.source;
    for (let at = start; at < end; at++) {
      if (words[at] !== DIRECTIVE) continue;
      const [directive, word, next] = words.slice(at + 1, at + 4);
      const subject = (word?.text === '<' ? next : word)?.text ?? '';
      if (/^pack$|pshpack|poppack/i.test(subject)) this.packing.forget();
      else if (word?.macro && (directive?.text === 'define' || directive?.text === 'undef')) {
        const uncertain = word.macro.copy();
        uncertain.isUncertain = true;
        if (reading.macros.has(word)) reading.macros.set(word, uncertain);
        this.shared.symbols.define(word, 'macro', uncertain);
      }
    }
    this.shared.spent += end - start;
  }
}

/** `#ifndef NAME`, and then `#define NAME` with no value. */
function isGuard({ at, reading }: Frame, name: string, tokens: Token[]): boolean {
  const [, directive, defined, end] = reading.source.words.slice(at, at + 4);
  const isTested = name !== 'ifdef' && tokens.some(({ word }) => word === defined);
  return directive?.text === 'define' && isTested && end === END_OF_DIRECTIVE;
}
