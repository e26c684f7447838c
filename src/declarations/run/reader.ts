import { type Described, describeReading } from '../describe/index.ts';
import { MAX_PROBLEMS } from '../limits.ts';
import type { Reading } from '../preprocess/reading.ts';
import type { Problem } from '../text/lexer.ts';
import { Contexts } from './context.ts';
import { type Entry, Library } from './library.ts';
import { readOtherBranches, withPortableForms } from './other-branches.ts';
import { type Packed, pack } from './packed.ts';
import { Unit } from './unit.ts';
import { withVariants } from './variants.ts';

export interface HeaderResult {
  packed: Packed;
  problems: Problem[];
  /** The headers that were included to read it, in order. */
  context: number[];
  /** Every file that the result depends on. */
  consulted: number[];
}

/** The words of the files that were read are kept, up to this many characters. Then the reader starts afresh. */
const MAX_KEPT_TEXT = 24 * 2 ** 20;

/** Reads one header at a time. The result never depends on which were read before. */
export class Reader {
  private readonly library: Library;
  private readonly contexts: Contexts;
  private unit: Unit;

  constructor(entries: Entry[]) {
    this.library = new Library(entries);
    this.unit = new Unit(this.library);
    this.contexts = new Contexts(this.library, () => this.unit);
  }

  read(id: number): HeaderResult {
    if (this.unit.size > MAX_KEPT_TEXT) this.unit = new Unit(this.library);
    const { unit, library, contexts } = this;
    const { mode } = library.header(id);
    const found = contexts.of(id, mode);
    const context = { ...found, consulted: new Set(found.consulted) };
    const describeHeader = (): Described => {
      contexts.enter(context, mode);
      return describeReading(unit.readingOf(id) as Reading, unit.symbols);
    };
    let described = describeHeader();
    // Macros are expanded only now, and may need further headers.
    const isOwnStep = unit.layers.at(-1)?.readings.has(id);
    if (isOwnStep && contexts.supply(context, described.missing, mode)) described = describeHeader();
    else contexts.enter(context, mode);

    const reading = unit.readingOf(id) as Reading;
    const others = readOtherBranches(unit, reading, described.declarations);
    const taken = withVariants(unit, reading, withPortableForms(unit, reading, described.declarations));
    const byKind = Map.groupBy([...reading.problems, ...described.problems], ({ isWithheld }) => isWithheld);
    return {
      packed: pack([...taken, ...others].sort((a, b) => a.line - b.line)),
      problems: [...byKind.values()].flatMap(firstProblems),
      context: unit.layers.flatMap(({ step, readings }) =>
        typeof step === 'number' && readings.size > 0 ? [step] : [],
      ),
      consulted: [...context.consulted],
    };
  }
}

function firstProblems(problems: Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [`${problem.line} ${problem.message}`, problem])).values()];
  const [next, ...rest] = distinct.sort((a, b) => a.line - b.line).splice(MAX_PROBLEMS);
  return next ? [...distinct, { ...next, message: `${rest.length + 1} more problems follow from here.` }] : distinct;
}
