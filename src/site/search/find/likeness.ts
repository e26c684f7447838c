// How far a half-remembered name is from a real one, counted in words.
import { squash } from '../query.ts';
import { isStopWord, partsOfName, sharedLength, verbsLike } from '../words.ts';

const COST = {
  otherForm: 0.2,
  missingStopWord: 0.2,
  shortened: 0.3,
  likeVerb: 0.6,
  missingAtEnd: 0.7,
  missing: 0.9,
  extra: 1.1,
  wrong: 1.2,
};
/** A name of three words may have one wrong, and none more than two amiss. */
const MAX_COST = { perWord: 0.42, inAll: 2.2 };
const MIN_SHORTENED_LENGTH = 3;
/** `Properties` is a form of `Property`: they share a long start, and differ in a short ending. */
const FORM = { start: 4, ending: 3 };
const MAX_WORD_LENGTH = 10;

/** Reading on to this place in the query, at this cost. */
type Step = [to: number, cost: number];

/** Names are laid over the query's letters, so it does not matter where the query joins or splits their words. */
export class Likeness {
  readonly #key: string;
  /** For each place in the key, where a word that starts there may end. */
  readonly #ends: number[][];

  constructor(query: string) {
    const key = squash(query);
    const ends = partsOfName(query).map((_, at, parts) => parts.slice(0, at + 1).join('').length);
    // A query in one piece does not say where its words end.
    const anyEnd = (at: number): number[] =>
      Array.from({ length: MAX_WORD_LENGTH }, (_, more) => at + more + 1).filter((end) => end <= key.length);
    const nextEnd = (at: number): number[] => ends.filter((end) => end > at).slice(0, 1);
    this.#key = key;
    this.#ends = Array.from({ length: key.length }, (_, at) => (ends.length > 1 ? nextEnd(at) : anyEnd(at)));
  }

  /** Nothing when the name is too far off to be meant. */
  distanceTo(name: string): number | undefined {
    const words = partsOfName(name);
    const shared = words.filter((word) => this.#key.includes(word.slice(0, MIN_SHORTENED_LENGTH)));
    if (shared.length < Math.max(2, words.length / 2)) return undefined;
    const limit = Math.min(MAX_COST.inAll, MAX_COST.perWord * words.length);
    const distance = this.#cheapestReading(words, limit);
    return distance <= limit ? distance : undefined;
  }

  /** An edit distance: `costs[at]` is the least that it takes to read the key up to `at` as the words so far. */
  #cheapestReading(words: string[], limit: number): number {
    let costs = [0];
    const lower = (row: number[], to: number, cost: number): void => {
      if (cost <= limit && cost < (row[to] ?? Infinity)) row[to] = cost;
    };
    for (const word of [...words, undefined]) {
      const next: number[] = [];
      for (let at = 0; at <= this.#key.length; at++) {
        const cost = costs[at];
        if (cost === undefined) continue;
        for (const end of this.#ends[at] ?? []) lower(costs, end, cost + COST.extra);
        if (word) for (const [to, more] of this.#stepsOver(word, at)) lower(next, to, cost + more);
      }
      if (word) costs = next;
    }
    return costs[this.#key.length] ?? Infinity;
  }

  /** The ways in which one word of a name may stand at a place in the key. */
  #stepsOver(word: string, at: number): Step[] {
    if (at === this.#key.length) return [[at, COST.missingAtEnd]];
    const shared = sharedLength(word, this.#key.slice(at));
    const steps: Step[] = [[at, isStopWord(word) ? COST.missingStopWord : COST.missing]];
    if (shared === word.length) steps.push([at + shared, 0]);
    for (let length = MIN_SHORTENED_LENGTH; length <= shared; length++) steps.push([at + length, COST.shortened]);
    for (const end of this.#ends[at] ?? []) {
      const typed = this.#key.slice(at, end);
      const isForm = shared >= FORM.start && Math.max(typed.length, word.length) - shared <= FORM.ending;
      const isAlike = verbsLike(typed).includes(word);
      steps.push([end, isForm ? COST.otherForm : isAlike ? COST.likeVerb : COST.wrong]);
    }
    return steps;
  }
}
