import type { Declaration } from '../facts.ts';
import { attempt, MAX_FACTS, type Unreadable } from '../limits.ts';
import { Parser } from '../parse/parser.ts';
import type { Reading } from '../preprocess/reading.ts';
import type { Problem } from '../text/lexer.ts';
import type { Symbols } from '../text/symbols.ts';
import type { Unknown, Word } from '../tree.ts';
import { describeConstants, describeMacro } from './macros.ts';
import { describeStatement } from './types.ts';
import { causeOfBody, problemsOf, type Withheld } from './withheld.ts';

export interface Described {
  declarations: Declaration[];
  problems: Problem[];
  /** Constants that its macros use and that are not defined. */
  missing: Set<Word>;
}

/** Other names in macros are mostly those of functions and fields. */
const CONSTANT_NAME = /^_?[A-Z][A-Z\d]*_[A-Z\d_]+$/;

const lengthOf = ({ syntax, members = [] }: Declaration): number =>
  members.reduce((sum, { name }) => sum + name.length + 60, syntax.length);

/** The facts of one file, with each name meaning what it does now. */
export function describeReading({ statements, macros, source }: Reading, symbols: Symbols): Described {
  const declarations: Declaration[] = [];
  const problems: Problem[] = [];
  const missing = new Set<Word>();
  const parser = new Parser(symbols, missing);
  const shared = { symbols, spent: 0 };
  let length = 0;
  const add = (line: number, describe: (report: (failure: Unreadable) => void) => Declaration[]): void => {
    if (length > MAX_FACTS) return;
    const report = ({ message }: Unreadable): void => void problems.push({ line, message });
    for (const declaration of attempt(() => describe(report), report) ?? []) {
      declarations.push({ ...declaration, message: source.messages.get(declaration.name) });
      length += lengthOf(declaration);
    }
    if (length > MAX_FACTS)
      problems.push({ line, message: `The declarations exceed ${MAX_FACTS / 2 ** 20} MB. The rest is left out.` });
  };
  const withheld: Withheld[] = [];
  for (const statement of statements) {
    const first = declarations.length;
    add(statement.line, () => [...describeStatement(statement), ...describeConstants(statement, parser)]);
    const [name, { body }] = [declarations[first]?.name, statement.specifiers];
    const cause = body && causeOfBody(body);
    if (name && cause) withheld.push({ name, line: statement.line, cause });
  }
  for (const macro of macros.values()) {
    const withhold = (cause: Unknown): number => withheld.push({ name: macro.name.text, line: macro.line, cause });
    add(macro.line, (report) => describeMacro(macro, shared, parser, { report, withhold }));
  }
  return {
    declarations: withoutRepeats(declarations),
    problems: [...problems, ...problemsOf(withheld)],
    missing: new Set([...missing].filter(({ text }) => CONSTANT_NAME.test(text))),
  };
}

/** A function may be declared and then defined, and a structure named and then defined. The fuller one stays. */
function withoutRepeats(declarations: Declaration[]): Declaration[] {
  const byName = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const { kind, name, parameters, syntax } = declaration;
    const key = `${kind} ${name} ${kind === 'method' ? parameters?.map(({ type }) => type) : ''}`;
    const earlier = byName.get(key);
    const isDefinition = !declaration.target && !syntax.includes('\n\n');
    if (!earlier || (parameters ? syntax.length > earlier.syntax.length : isDefinition)) byName.set(key, declaration);
  }
  return [...byName.values()];
}
