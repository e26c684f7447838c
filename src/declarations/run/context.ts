import type { Mode } from '../facts.ts';
import { extentOf } from '../parse/layout.ts';
import { spell } from '../text/symbols.ts';
import type { Word } from '../tree.ts';
import type { Library } from './library.ts';
import type { Step, Unit } from './unit.ts';

/** What to include, in order, so that a header compiles. It is the last step. */
export interface Context {
  steps: Step[];
  /** The files that the steps bring in. */
  included: Set<number>;
  /** Every file that the choice looked at. */
  consulted: Set<number>;
}

/** How far the needs of needed headers are followed. */
const MAX_LEVELS = 3;
const MAX_ROUNDS = 3;
const MAX_ADDED = 8;
const MAX_RIVALS = 3;

/** What a name means, in so far as a number can depend on it. */
function meaningOf({ macro, typedef, constant }: Word): string | undefined {
  if (macro) return macro.builtIn ? undefined : spell(macro.body).replace(/[\s()]/g, '');
  if (constant) return constant.number?.toString();
  return typedef && JSON.stringify(extentOf(typedef));
}

const forget = ({ text }: Word): string =>
  `#undef ${text}\nenum { ${text} = __unknown };\ntypedef __unknown ${text};\n`;

/**
 * Many headers compile only after others, which they do not include. This finds those: it reads the header, includes
 * what defines the names that were missing, and reads it again.
 */
export class Contexts {
  private readonly library: Library;
  private readonly unit: () => Unit;
  private readonly known = new Map<string, Context>();

  constructor(library: Library, unit: () => Unit) {
    this.library = library;
    this.unit = unit;
  }

  of(id: number, mode: Mode, levels = MAX_LEVELS): Context {
    const umbrella = this.library.umbrellaOf(id);
    const key = `${id} ${mode} ${levels}`;
    let context = this.known.get(key);
    if (context) return context;
    const outer = umbrella === id ? undefined : this.of(umbrella, mode, levels);
    context = { steps: [...(outer?.steps ?? []), id], included: new Set(), consulted: new Set(outer?.consulted) };
    let missing = this.enter(context, mode);
    for (let round = 0; levels > 0 && round < MAX_ROUNDS && this.supply(context, missing, mode, levels); round++)
      missing = this.enter(context, mode);
    // A header that needs nothing needs nothing at any level.
    const isAlone = levels > 0 && context.steps.length === 1;
    for (const level of isAlone ? [1, 2, 3] : [levels]) this.known.set(`${id} ${mode} ${level}`, context);
    return context;
  }

  /** Reads the steps, and gives the names that the last one missed. */
  enter(context: Context, mode: Mode): Set<Word> {
    const unit = this.unit();
    const last = unit.enter(mode, context.steps).at(-1);
    context.included = new Set(unit.layers.flatMap(({ readings }) => [...readings.keys()]));
    for (const id of context.included) context.consulted.add(id);
    return last?.missing ?? new Set();
  }

  /** Puts before the last step the header that defines most of the names, and so on. Says whether there was any. */
  supply(context: Context, missing: Set<Word>, mode: Mode, levels = MAX_LEVELS): boolean {
    const id = context.steps.at(-1) as number;
    const needs = this.definersOf(missing, id, mode);
    const steps = new Set(context.steps.slice(0, -1));
    const size = steps.size;
    const contested: Word[] = [];
    for (let count = 0; needs.size > 0 && count < MAX_ADDED; count++) {
      const votes = new Map<number, number>();
      for (const other of [...needs.values()].flat()) votes.set(other, (votes.get(other) ?? 0) + 1);
      const [[best] = [0]] = [...votes].sort((a, b) => b[1] - a[1]);
      const supplied = [...needs].filter(([, ids]) => ids.includes(best));
      const words = supplied.map(([word]) => word);
      // Only a header that could have supplied all the same names is a rival.
      const rivals = [...votes.keys()].filter((other) => supplied.every(([, ids]) => ids.includes(other)));
      if (rivals.length > 1) contested.push(...this.differing(words, rivals.slice(0, MAX_RIVALS), mode, context));
      const needed = this.of(this.library.umbrellaOf(best), mode, levels - 1);
      for (const [word, ids] of needs)
        if (ids.some((other) => other === best || needed.included.has(other))) needs.delete(word);
      for (const step of needed.steps) if (step !== id) steps.add(step);
      if (!needed.included.has(best)) steps.add(best);
      for (const file of needed.consulted) context.consulted.add(file);
    }
    if (steps.size === size) return false;
    context.steps = [...steps, ...(contested.length > 0 ? [contested.map(forget).join('')] : []), id];
    return true;
  }

  /** A name that a header of the unit can define, and did not, is left undefined on purpose. */
  private definersOf(missing: Set<Word>, from: number, mode: Mode): Map<Word, number[]> {
    const needs = new Map<Word, number[]>();
    const { name } = this.library.header(from);
    for (const word of missing) {
      const all = this.library.definersOf(word.text);
      const fitting = all.filter((id) => this.library.fits(id, mode) && this.library.header(id).name !== name);
      if (fitting.length > 0 && !all.some((id) => this.unit().readingOf(id)))
        needs.set(word, this.library.nearest(fitting, from, mode));
    }
    return needs;
  }

  /** The names on which the rivals differ. To take either meaning would be a guess. */
  private differing(words: Word[], rivals: number[], mode: Mode, { consulted }: Context): Word[] {
    const meanings = rivals.map((id) => {
      this.enter({ steps: [this.library.umbrellaOf(id)], included: new Set(), consulted }, mode);
      return words.map(meaningOf);
    });
    return words.filter((_, index) => new Set(meanings.map((list) => list[index]).filter(Boolean)).size > 1);
  }
}
