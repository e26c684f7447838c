import type { Header } from '../facts.ts';
import { extentOf } from '../parse/layout.ts';
import { spell, type Word } from '../text/symbols.ts';
import type { Library } from './library.ts';
import type { Step, Unit } from './unit.ts';

const MAX_ROUNDS = 5;
const MAX_ADDED = 12;
const MAX_RIVALS = 4;

/** What a name means, in so far as a number can depend on it. */
function meaningOf({ macro, typedef, constant }: Word): string | undefined {
  if (macro) return macro.builtIn ? undefined : spell(macro.body).replace(/[\s()]/g, '');
  if (constant) return constant.number?.toString();
  return typedef && JSON.stringify(extentOf(typedef));
}

/**
 * Many headers compile only after others, which they do not include. This finds those: it reads the header, includes
 * what defines the names that were missing, and reads it again.
 */
export class Context {
  steps: Step[];
  /** Every file that the choice looked at. */
  readonly consulted = new Set<number>();
  private readonly unit: Unit;
  private readonly library: Library;
  private readonly mode: Header['mode'];
  private readonly tried = new Set<Word>();
  private readonly added = new Set<number>();

  constructor(unit: Unit, library: Library, mode: Header['mode'], steps: Step[]) {
    this.unit = unit;
    this.library = library;
    this.mode = mode;
    this.steps = steps;
  }

  enter(steps = this.steps): { step: Step; missing: Set<Word> }[] {
    const layers = this.unit.enter(this.mode, steps);
    for (const { readings } of this.unit.layers) for (const id of readings.keys()) this.consulted.add(id);
    return layers;
  }

  /** Adds what the steps lack. */
  complete(): void {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const wants = this.enter().map(({ step, missing }) => ({ step, needs: this.definersOf(missing, step) }));
      const steps = wants.flatMap(({ step, needs }) => [...this.supply(needs), step]);
      if (steps.length === this.steps.length) return;
      this.steps = steps;
    }
  }

  /** Adds what defines names that only the macros of the last step use. Says whether it found any. */
  completeFor(missing: Set<Word>): boolean {
    const last = this.steps.at(-1) ?? '';
    const added = this.supply(this.definersOf(missing, last));
    this.steps = [...this.steps.slice(0, -1), ...added, last];
    if (added.length > 0) this.complete();
    return added.length > 0;
  }

  /** A name that a header of the unit can define, and did not, is left undefined on purpose. */
  private definersOf(missing: Set<Word>, from: Step): Map<Word, number[]> {
    const needs = new Map<Word, number[]>();
    if (typeof from === 'string') return needs;
    for (const word of missing) {
      const all = this.tried.has(word) ? [] : this.library.definersOf(word.text);
      if (all.length === 0 || all.some((id) => this.unit.readingOf(id))) continue;
      const fitting = all.filter((id) => this.library.fits(id, this.mode));
      needs.set(word, this.library.nearest(fitting.length > 0 ? fitting : all, from, this.mode).slice(0, MAX_RIVALS));
    }
    return needs;
  }

  /** Takes the header that defines most of the names, and so on. A name on which its rivals differ stays unknown. */
  private supply(needs: Map<Word, number[]>): Step[] {
    const steps: Step[] = [];
    const contested: Word[] = [];
    while (needs.size > 0 && this.added.size < MAX_ADDED) {
      const votes = new Map<number, number>();
      for (const id of [...needs.values()].flat()) votes.set(id, (votes.get(id) ?? 0) + 1);
      const [[best] = [0]] = [...votes].sort((a, b) => b[1] - a[1]);
      const supplied = [...needs].filter(([, ids]) => ids.includes(best));
      // Only a header that could have supplied all the same names is a rival.
      const rivals = [...votes.keys()].filter((id) => supplied.every(([, ids]) => ids.includes(id)));
      for (const [word] of supplied) {
        this.tried.add(word);
        needs.delete(word);
      }
      if (rivals.length > 1)
        contested.push(
          ...this.differing(
            supplied.map(([word]) => word),
            rivals,
          ),
        );
      const umbrella = this.library.umbrellaOf(best);
      const chosen = this.steps.includes(umbrella) ? best : umbrella;
      if (!this.added.has(chosen)) steps.push(chosen);
      this.added.add(chosen);
    }
    const forget = ({ text }: Word): string =>
      `#undef ${text}\ntypedef __unknown ${text};\nenum { ${text} = __unknown };\n`;
    return contested.length > 0 ? [...steps, contested.map(forget).join('')] : steps;
  }

  private differing(words: Word[], rivals: number[]): Word[] {
    const meanings = rivals.map((id) => {
      this.enter([this.library.umbrellaOf(id)]);
      return words.map(meaningOf);
    });
    return words.filter((_, index) => new Set(meanings.map((list) => list[index]).filter(Boolean)).size > 1);
  }
}
