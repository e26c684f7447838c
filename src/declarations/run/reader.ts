import { describeConstants, describeMacro } from '../describe/macros.ts';
import { describeStatement } from '../describe/types.ts';
import type { Declaration } from '../facts.ts';
import { attempt, MAX_PROBLEMS, type Unreadable } from '../limits.ts';
import { Parser } from '../parse/parser.ts';
import type { Reading } from '../preprocess/preprocessor.ts';
import type { Problem } from '../text/lexer.ts';
import type { Word } from '../text/symbols.ts';
import { Contexts } from './context.ts';
import { type Entry, Library } from './library.ts';
import { readOtherBranches } from './other-branches.ts';
import { type Packed, pack } from './packed.ts';
import { Unit } from './unit.ts';

export interface HeaderResult {
  packed: Packed;
  problems: Problem[];
  /** The headers that were included to read it, in order. */
  context: number[];
  /** Every file that the result depends on. */
  consulted: number[];
}

interface Described {
  declarations: Declaration[];
  problems: Problem[];
  missing: Set<Word>;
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
      return this.describe(unit.readingOf(id) as Reading);
    };
    let described = describeHeader();
    // Macros are expanded only now, and may need further headers.
    const isOwnStep = unit.layers.at(-1)?.readings.has(id);
    if (isOwnStep && contexts.supply(context, described.missing, mode)) described = describeHeader();
    else contexts.enter(context, mode);

    const reading = unit.readingOf(id) as Reading;
    const others = readOtherBranches(unit, reading, described.declarations, (part) => this.describe(part).declarations);
    return {
      packed: pack([...described.declarations, ...others].sort((a, b) => a.line - b.line)),
      problems: firstProblems([...reading.problems, ...described.problems]),
      context: unit.layers.flatMap(({ step, readings }) =>
        typeof step === 'number' && readings.size > 0 ? [step] : [],
      ),
      consulted: [...context.consulted],
    };
  }

  private describe({ statements, macros }: Reading): Described {
    const { symbols } = this.unit;
    const problems: Problem[] = [];
    const missing = new Set<Word>();
    const parser = new Parser(symbols, missing);
    const shared = { symbols, spent: 0 };
    const reportAt =
      (line: number) =>
      ({ message }: Unreadable): void =>
        void problems.push({ line, message });
    const all = [
      ...statements.flatMap((statement) => attempt(() => describeStatement(statement), reportAt(statement.line)) ?? []),
      ...statements.flatMap((statement) => describeConstants(statement, parser)),
      ...[...macros.values()].flatMap((macro) => describeMacro(macro, shared, parser, reportAt(macro.line)) ?? []),
    ];
    return {
      declarations: withoutRepeats(all),
      problems,
      // Other names in macros are mostly those of functions and fields.
      missing: new Set([...missing].filter(({ text }) => /^_?[A-Z][A-Z\d]*_[A-Z\d_]+$/.test(text))),
    };
  }
}

/** A function may be declared and then defined, and a structure named and then defined. The fuller one stays. */
function withoutRepeats(declarations: Declaration[]): Declaration[] {
  const byName = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const { kind, name, parameters, syntax } = declaration;
    const key = `${kind} ${name} ${kind === 'method' ? parameters?.map(({ type }) => type) : ''}`;
    const earlier = byName.get(key);
    if (
      !earlier ||
      (parameters ? syntax.length > earlier.syntax.length : !declaration.target && !syntax.includes('\n\n'))
    )
      byName.set(key, declaration);
  }
  return [...byName.values()];
}

function firstProblems(problems: Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [`${problem.line} ${problem.message}`, problem])).values()];
  const [next, ...rest] = distinct.sort((a, b) => a.line - b.line).splice(MAX_PROBLEMS);
  return next
    ? [...distinct, { line: next.line, message: `${rest.length + 1} more problems follow from here.` }]
    : distinct;
}
