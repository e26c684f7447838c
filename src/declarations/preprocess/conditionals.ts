import { attempt, MAX_DEPTH, Unreadable } from '../limits.ts';
import { END_OF_DIRECTIVE } from '../text/lexer.ts';
import { spell } from '../text/symbols.ts';
import { type Branch, Token, type Unknown, type Word } from '../tree.ts';
import { directiveAt } from './branches.ts';
import { type BranchChoice, decide, type HasHeader } from './condition.ts';
import { distrustMacro, effectsOf } from './distrust.ts';
import type { Expansion } from './expander.ts';
import type { PackStack } from './packing.ts';
import { type Host, includedName, type Reading, type Skipped } from './reading.ts';

interface Conditional {
  opening: number;
  isSettled: boolean;
  /** The first of its conditions that a compiler may decide otherwise. */
  unknown?: Unknown;
  /** The state of things when a branch was entered that a compiler may not enter. */
  entered?: { packing: string; changes: number; hasRival: boolean };
  /** It started within a declaration, and its open branch is in `branches`. */
  isListed?: boolean;
  tested: Token[];
}

/** What the preprocessor does about a choice that may not be the compiler's. */
interface Consequences {
  isBetweenDeclarations: boolean;
  packing: PackStack;
  distrustNext(cause: Unknown): void;
  skipFile(cause: Unknown): void;
}

/** A place in a file that is being read. */
export interface Frame {
  reading: Reading;
  at: number;
  end: number;
  conditionals: Conditional[];
  /** The file has been read before. */
  isRepeat?: boolean;
}

const UNREADABLE: BranchChoice = { isTrue: false, isUncertain: true, wanted: [] };

/** Chooses branches, and keeps track of which text depends on a choice that may not be the compiler's. */
export class Conditionals {
  /** The open ones. Tokens share the list, so it is replaced and never changed. */
  branches: Branch[] = [];
  private readonly shared: Expansion;
  private readonly host: Host;
  private readonly preprocessor: Consequences;
  /** The open branches without which a compiler may declare the same names otherwise. */
  private readonly contested: Unknown[] = [];
  /** The macros that were defined or removed, in order. */
  private readonly changed: Word[] = [];

  constructor(shared: Expansion, host: Host, preprocessor: Consequences) {
    this.shared = shared;
    this.host = host;
    this.preprocessor = preprocessor;
  }

  /** Of all that stands here. */
  get unknown(): Unknown | undefined {
    return this.contested[0];
  }

  /** Obeys the `#if`, `#elif` or `#else` at `start`. If its branch is not taken, moves past it and gives it. */
  branch(frame: Frame, start: number, tokens: Token[], report: (failure: Unreadable) => void): Skipped | undefined {
    const { words, branchEnds } = frame.reading.source;
    const name = words[start + 1]?.text ?? '';
    if (name.startsWith('if')) frame.conditionals.push({ opening: start, isSettled: false, tested: [] });
    const conditional = frame.conditionals.at(-1);
    const end = Math.min(branchEnds.get(start) ?? frame.end, frame.end);
    if (!conditional) return undefined;
    this.leave(conditional);

    const has: HasHeader = (written) => this.host.has(includedName(written), frame.reading);
    const test = (): BranchChoice => attempt(() => this.test(name, tokens, has), report) ?? UNREADABLE;
    const choice = conditional.isSettled ? undefined : test();
    for (const word of choice?.wanted ?? []) this.host.missing.add(word);
    if (choice?.isUncertain && !isGuard(frame, name, tokens))
      conditional.unknown ??= `#${name} ${spell(tokens.slice(0, 20)).slice(0, 80)}`;
    const { unknown } = conditional;
    if (unknown && !this.preprocessor.isBetweenDeclarations) this.preprocessor.distrustNext(unknown);
    if (choice?.isTrue) {
      const isAlone = start === conditional.opening && words[end + 1]?.text === 'endif';
      const isDefault = name === 'ifndef' || tokens.some(({ text }) => text === '!');
      conditional.isSettled = true;
      conditional.tested = tokens;
      if (!this.preprocessor.isBetweenDeclarations) this.list(conditional, frame, start, end);
      if (unknown) this.enter(conditional, unknown, !isAlone || isDefault || !this.preprocessor.isBetweenDeclarations);
      return undefined;
    }
    if (unknown) this.distrustWhatIsSkipped(frame, end, unknown);
    const skipped = { opening: conditional.opening, directive: start, start: frame.at, end };
    frame.at = end;
    return skipped;
  }

  /** What a branch declares holds wherever it is declared at all. What it does to the text after it does not. */
  leave(conditional: Conditional | undefined): void {
    if (!conditional) return;
    if (conditional.isListed) this.branches = this.branches.slice(0, -1);
    conditional.isListed = false;
    const { entered, unknown } = conditional;
    if (!entered || !unknown) return;
    conditional.entered = undefined;
    if (entered.hasRival) this.contested.pop();
    const { packing, isBetweenDeclarations } = this.preprocessor;
    if (packing.state !== entered.packing) packing.forget(unknown);
    if (!isBetweenDeclarations) this.preprocessor.distrustNext(unknown);
    for (const word of this.changed.splice(entered.changes)) distrustMacro(word, unknown, this.shared.symbols);
  }

  noteChange(macro: Word): void {
    this.changed.push(macro);
  }

  private list(conditional: Conditional, { reading: { source } }: Frame, start: number, end: number): void {
    if (this.branches.length >= MAX_DEPTH) return;
    const own = start === conditional.opening ? undefined : directiveAt(source, start);
    const hasLater = source.words[end + 1]?.text.startsWith('el') === true;
    this.branches = [...this.branches, { opening: directiveAt(source, conditional.opening), own, hasLater }];
    conditional.isListed = true;
  }

  private enter(conditional: Conditional, unknown: Unknown, hasRival: boolean): void {
    conditional.entered = { packing: this.preprocessor.packing.state, changes: this.changed.length, hasRival };
    if (hasRival) this.contested.push(unknown);
  }

  private test(name: string, tokens: Token[], has: HasHeader): BranchChoice {
    if (name === 'else') return { isTrue: true, isUncertain: false, wanted: [] };
    if (name === 'if' || name === 'elif') return decide(tokens, this.shared, this.host.absent, has);
    if (!name.startsWith('if')) throw new Unreadable(`Not every compiler knows #${name}.`);
    const defined = new Token(this.shared.symbols.word('defined'), 0, false);
    const choice = decide([defined, ...tokens.slice(0, 1)], this.shared, this.host.absent, has);
    return { ...choice, isTrue: choice.isTrue === (name === 'ifdef') };
  }

  private distrustWhatIsSkipped({ reading, at: start }: Frame, end: number, unknown: Unknown): void {
    const { symbols } = this.shared;
    const effects = effectsOf(reading, start, end, symbols);
    for (const word of effects.macros) distrustMacro(word, unknown, symbols);
    if (effects.mayPack) this.preprocessor.packing.forget(unknown);
    if (effects.includes) this.preprocessor.skipFile(unknown);
    if (effects.isUnfinished) this.preprocessor.distrustNext(unknown);
    this.shared.spent += end - start;
  }
}

/** `#ifndef NAME`, and then `#define NAME` with no value. */
function isGuard({ at, reading }: Frame, name: string, tokens: Token[]): boolean {
  const [, directive, defined, end] = reading.source.words.slice(at, at + 4);
  const isTested = name !== 'ifdef' && tokens.some(({ word }) => word === defined);
  return directive?.text === 'define' && isTested && end === END_OF_DIRECTIVE;
}
