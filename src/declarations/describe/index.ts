import type { Declaration } from '../facts.ts';
import { attempt, MAX_FACTS, type Unreadable } from '../limits.ts';
import { Parser } from '../parse/parser.ts';
import type { Source } from '../preprocess/branches.ts';
import type { Reading } from '../preprocess/reading.ts';
import { Comments } from '../text/comments.ts';
import type { Problem } from '../text/lexer.ts';
import type { Symbols } from '../text/symbols.ts';
import type { Unknown, Word } from '../tree.ts';
import { describeConstants, describeMacro } from './macros.ts';
import { skippedMembersIn } from './skipped-members.ts';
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

const lengthOf = ({ syntax, comment, members = [], parameters = [] }: Declaration): number =>
  [...members, ...parameters].reduce(
    (sum, each) => sum + each.name.length + 60 + (each.comment?.text.length ?? 0),
    syntax.length + (comment?.text.length ?? 0),
  );

/** A file is described once for each branch that is read. */
const knownComments = new WeakMap<Source, Comments>();

function commentsOf(source: Source): Comments {
  const comments = knownComments.get(source) ?? new Comments(source);
  knownComments.set(source, comments);
  return comments;
}

/** The facts of one file, with each name meaning what it does now. */
export function describeReading(reading: Reading, symbols: Symbols): Described {
  const { statements, macros, source } = reading;
  const skippedMembersOf = skippedMembersIn(reading);
  const declarations: Declaration[] = [];
  const problems: Problem[] = [];
  const missing = new Set<Word>();
  const parser = new Parser(symbols, missing);
  const shared = { symbols, spent: 0 };
  const comments = commentsOf(source);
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
    add(statement.line, () =>
      [...describeStatement(statement, comments), ...describeConstants(statement, parser)].map((declaration) =>
        inNamespace(declaration, statement.namespace),
      ),
    );
    const [described, { body }] = [declarations[first], statement.specifiers];
    if (described?.members ?? described?.parameters) described.skippedMembers = skippedMembersOf(statement);
    const cause = body && !statement.specifiers.template && causeOfBody(body);
    if (described?.name && cause) withheld.push({ name: described.name, line: statement.line, cause });
  }
  for (const macro of macros.values()) {
    const withhold = (cause: Unknown): number => withheld.push({ name: macro.name.text, line: macro.line, cause });
    const comment = comments.ofMacro({ word: macro.name, line: macro.line }, macro.parameters !== undefined);
    add(macro.line, (report) =>
      describeMacro(macro, shared, parser, { report, withhold }).map((declaration) => ({ ...declaration, comment })),
    );
  }
  return {
    declarations: withoutRepeats(declarations),
    problems: [...problems, ...problemsOf(withheld)],
    missing: new Set([...missing].filter(({ text }) => CONSTANT_NAME.test(text))),
  };
}

function inNamespace(declaration: Declaration, namespace: string | undefined): Declaration {
  if (!namespace) return declaration;
  const note = declaration.kind === 'method' ? '' : `// In namespace ${namespace}\n`;
  return { ...declaration, namespace, syntax: note + declaration.syntax };
}

/** The same for all declarations of one thing. C may spell one function's types in two ways, and C++ has overloads. */
export function identityOf({ kind, name, namespace, parameters = [], syntax }: Declaration): string {
  const isCpp = kind === 'method' || namespace !== undefined || syntax.startsWith('template<');
  const types = parameters.map(({ type = '' }) => (isCpp || type.includes('&') ? type : ''));
  return `${kind} ${namespace} ${name} ${kind === 'method' || kind === 'function' ? types : ''}`;
}

/** A function may be declared and then defined, and a structure named and then defined. The fuller one stays. */
function withoutRepeats(declarations: Declaration[]): Declaration[] {
  const byName = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const { parameters, syntax } = declaration;
    const key = identityOf(declaration);
    const earlier = byName.get(key);
    const isDefinition = !declaration.target && !syntax.includes('\n\n');
    const isFuller = !earlier || (parameters ? syntax.length > earlier.syntax.length : isDefinition);
    const [kept, other] = isFuller ? [declaration, earlier] : [earlier, declaration];
    // What stands above a mere announcement of a type mostly says just that.
    byName.set(key, parameters && !kept.comment ? { ...kept, comment: other?.comment } : kept);
  }
  return [...byName.values()];
}
