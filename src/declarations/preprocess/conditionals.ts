import { attempt, type Unreadable } from '../limits.ts';
import { DIRECTIVE, END_OF_DIRECTIVE } from '../text/lexer.ts';
import { Token } from '../text/symbols.ts';
import { decide, type Verdict } from './condition.ts';
import type { Expansion } from './expander.ts';
import type { Packing } from './packing.ts';
import type { Host, Reading, Skipped } from './reading.ts';

interface Conditional {
  opening: number;
  isSettled: boolean;
  isDoubtful: boolean;
  /** What the open branch declares might be declared otherwise. */
  taints: boolean;
  tested: Token[];
}

/** A place in a file that is being read. */
export interface Frame {
  reading: Reading;
  at: number;
  end: number;
  conditionals: Conditional[];
}

const UNREADABLE: Verdict = { isTrue: false, isDoubtful: true, wanted: [] };

/** Chooses branches, and keeps track of which text depends on a choice that may not be the compiler's. */
export class Conditionals {
  private readonly shared: Expansion;
  private readonly host: Host;
  private readonly packing: Packing;
  private taints = 0;
  private doubtsNext = false;

  constructor(shared: Expansion, host: Host, packing: Packing) {
    this.shared = shared;
    this.host = host;
    this.packing = packing;
  }

  get isTainted(): boolean {
    return this.taints > 0;
  }

  /** Whether the next token is in doubt, or is the first after a doubtful choice. */
  takeDoubt(): boolean {
    const isDoubtful = this.doubtsNext || this.taints > 0;
    this.doubtsNext = false;
    return isDoubtful;
  }

  /** Obeys the `#if`, `#elif` or `#else` at `start`. If its branch is not taken, moves past it and gives it. */
  branch(frame: Frame, start: number, tokens: Token[], report: (failure: Unreadable) => void): Skipped | undefined {
    const { words, branchEnds } = frame.reading.source;
    const name = words[start + 1]?.text ?? '';
    if (name.startsWith('if'))
      frame.conditionals.push({ opening: start, isSettled: false, isDoubtful: false, taints: false, tested: [] });
    const conditional = frame.conditionals.at(-1);
    const end = Math.min(branchEnds.get(start) ?? frame.end, frame.end);
    if (!conditional) return undefined;
    this.leave(conditional);

    const verdict = conditional.isSettled ? undefined : (attempt(() => this.test(name, tokens), report) ?? UNREADABLE);
    for (const word of verdict?.wanted ?? []) this.host.missing.add(word);
    conditional.isDoubtful ||= Boolean(verdict?.isDoubtful) && !isGuard(frame, name, tokens);
    this.doubtsNext ||= conditional.isDoubtful;
    if (verdict?.isTrue) {
      const isAlone = start === conditional.opening && words[end + 1]?.text === 'endif';
      const isDefault = name === 'ifndef' || tokens.some(({ text }) => text === '!');
      conditional.isSettled = true;
      conditional.tested = tokens;
      conditional.taints = conditional.isDoubtful && (!isAlone || isDefault);
      if (conditional.taints) this.taints++;
      return undefined;
    }
    if (conditional.isDoubtful) this.doubtWhatIsSkipped(frame, end);
    const skipped = { opening: conditional.opening, directive: start, start: frame.at, end };
    frame.at = end;
    return skipped;
  }

  leave(conditional: Conditional | undefined): void {
    if (!conditional?.taints) return;
    conditional.taints = false;
    this.taints--;
  }

  private test(name: string, tokens: Token[]): Verdict {
    if (name === 'else') return { isTrue: true, isDoubtful: false, wanted: [] };
    if (name === 'if' || name === 'elif') return decide(tokens, this.shared, this.host.gaps);
    const defined = new Token(this.shared.symbols.word('defined'), 0, false);
    const verdict = decide([defined, ...tokens.slice(0, 1)], this.shared, this.host.gaps);
    return { ...verdict, isTrue: verdict.isTrue === (name === 'ifdef') };
  }

  /** Had the branch been taken, it might have changed the packing or a macro. */
  private doubtWhatIsSkipped({ reading, at: start }: Frame, end: number): void {
    const { words } = reading.source;
    for (let at = start; at < end; at++) {
      if (words[at] !== DIRECTIVE) continue;
      const [directive, word, next] = words.slice(at + 1, at + 4);
      const subject = (word?.text === '<' ? next : word)?.text ?? '';
      if (/^pack$|pshpack|poppack/i.test(subject)) this.packing.forget();
      else if (word?.macro && (directive?.text === 'define' || directive?.text === 'undef')) {
        const doubted = word.macro.copy();
        doubted.isDoubtful = true;
        if (reading.macros.has(word)) reading.macros.set(word, doubted);
        this.shared.symbols.define(word, 'macro', doubted);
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
