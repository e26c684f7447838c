import { describeReading, identityOf } from '../describe/index.ts';
import type { Declaration } from '../facts.ts';
import { conditionOf, type Reading, type Skipped } from '../preprocess/reading.ts';
import type { Word } from '../tree.ts';
import type { Unit } from './unit.ts';

const DEAD_CODE = /^#if \(?0/;
const OTHER_TOOL = /midl|RC_INVOKED|_PREFAST_|SORTPP/i;
const PROCESSOR = /\b_MAC\b|X86|ARM|IA64|MIPS|ALPHA|PPC|WIN64|AMD64|X64/i;
const WIDTH = /\b_WIN64\b/;
const C_INTERFACE = /CINTERFACE|COBJMACROS/i;
const isNeverRead = (condition: string): boolean =>
  [DEAD_CODE, OTHER_TOOL, PROCESSOR, C_INTERFACE].some((pattern) => pattern.test(condition));
const MAX_LEVELS = 3;
/** The words of `#define NAME`, with the end of its line. */
const DEFINE_LENGTH = 4;

const hasBody = ({ source }: Reading, { start, end }: Skipped): boolean =>
  source.words.slice(start, end).some(({ text }) => text === '{');

/** The macro for which a branch is skipped as holding what is there already, as behind an include guard. */
function guardOf(reading: Reading, branch: Skipped): Word | undefined {
  const { words } = reading.source;
  const condition = words.slice(branch.directive, branch.start);
  const testedAt = (at: number): Word | undefined =>
    words[at + 1]?.text === 'define' ? condition.find((word) => word === words[at + 2]) : undefined;
  // The guard around a whole file's types may be defined after them.
  const last = testedAt(branch.end - DEFINE_LENGTH);
  return testedAt(branch.start) ?? (last && hasBody(reading, branch) ? last : undefined);
}

/** The headers that came first with the types that this one repeats under the same guards. */
export function twinsOf(unit: Unit, reading: Reading): number[] {
  const guards = reading.skipped.flatMap((branch) => {
    const guard = guardOf(reading, branch);
    return guard && !reading.macros.has(guard) && hasBody(reading, branch) ? [guard] : [];
  });
  const all = unit.layers.flatMap(({ readings }) => [...readings.values()]);
  return all.filter(({ macros }) => guards.some((guard) => macros.has(guard))).map(({ id }) => id);
}

function withoutNumbers({ size, value, valueType, controlCode, members, ...rest }: Declaration): Declaration {
  return { ...rest, members: members?.map(({ name, type, comment }) => ({ name, type, comment })) };
}

/**
 * Some APIs are declared only for C++, for a checked build or on request. Such a name is taken from the branch that
 * declares it, with its condition and without numbers, unless two branches declare it differently.
 */
export function readOtherBranches(unit: Unit, reading: Reading, taken: Declaration[]): Declaration[] {
  const known = new Set(taken.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const found = new Map<string, Declaration | undefined>();
  const collect = (part: Reading, condition: string | undefined): void => {
    for (const declaration of withPortableForms(unit, part, describeReading(part, unit.symbols).declarations)) {
      if (known.has(declaration.name)) continue;
      const key = identityOf(declaration);
      if (!found.has(key)) found.set(key, { ...withoutNumbers(declaration), condition });
      else if (found.get(key)?.syntax !== declaration.syntax) found.set(key, undefined);
    }
  };
  const visit = (parents: { part: Reading; outer: string }[], level: number): void => {
    const branches = parents
      .flatMap(({ part, outer }) => part.skipped.map((branch) => ({ branch, outer })))
      .filter(({ branch }) => !isNeverRead(conditionOf(reading, branch)) && !guardOf(reading, branch));
    if (branches.length === 0 || level === MAX_LEVELS) return;
    const conditions = branches.map(({ branch, outer }) => outer + conditionOf(reading, branch));
    const skipped = branches.map(({ branch }) => branch);
    unit.withBranches(reading, skipped, (parts) => {
      const nested = parts.map((part, index) => ({ part, outer: `${conditions[index]}, ` }));
      for (const [index, part] of parts.entries()) collect(part, conditions[index]);
      visit(nested, level + 1);
    });
  };
  visit([{ part: reading, outer: '' }], 0);
  return [...found.values()].filter((declaration) => declaration !== undefined);
}

/** A name that is only another function's on x64 gets the declaration that other processors see, with portable types. */
export function withPortableForms(unit: Unit, reading: Reading, taken: Declaration[]): Declaration[] {
  const aliases = new Set(taken.filter(({ kind, target }) => kind === 'constant' && target).map(({ name }) => name));
  const hasAlias = ({ start, end }: Skipped): boolean =>
    reading.source.words.slice(start, end).some(({ text }) => aliases.has(text));
  const branches = reading.skipped.filter((branch) => WIDTH.test(conditionOf(reading, branch)) && hasAlias(branch));
  if (branches.length === 0) return taken;
  const portable = new Map<string, Declaration>();
  unit.withBranches(reading, branches, (parts) => {
    for (const each of parts.flatMap((part) => describeReading(part, unit.symbols).declarations))
      if (each.kind === 'function' && aliases.has(each.name)) portable.set(each.name, each);
  });
  return taken.map((declaration) => {
    const form = declaration.kind === 'constant' && portable.get(declaration.name);
    return form ? { ...form, syntax: `${form.syntax}\n\n// On 64-bit Windows:\n${declaration.syntax}` } : declaration;
  });
}
