import { describeReading } from '../describe/index.ts';
import type { Declaration } from '../facts.ts';
import { conditionOf, type Reading, type Skipped } from '../preprocess/reading.ts';
import type { Unit } from './unit.ts';

const DEAD_CODE = /^#if \(?0/;
const OTHER_TOOL = /midl|RC_INVOKED|_PREFAST_|SORTPP/i;
const PROCESSOR = /\b_MAC\b|X86|ARM|IA64|MIPS|ALPHA|PPC|WIN64|AMD64|X64/i;
const WIDTH = /\b_WIN64\b/;
const C_INTERFACE = /CINTERFACE|COBJMACROS/i;
const isNeverRead = (condition: string): boolean =>
  [DEAD_CODE, OTHER_TOOL, PROCESSOR, C_INTERFACE].some((pattern) => pattern.test(condition));
const MAX_LEVELS = 3;

/** Whether the branch is skipped for holding what is there already, as behind an include guard. */
function isRepeat({ source: { words } }: Reading, { directive, start }: Skipped): boolean {
  const defined = words[start + 1]?.text === 'define' ? words[start + 2] : undefined;
  return defined !== undefined && words.slice(directive, start).includes(defined);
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
      const key = `${declaration.kind} ${declaration.name}`;
      if (!found.has(key)) found.set(key, { ...withoutNumbers(declaration), condition });
      else if (found.get(key)?.syntax !== declaration.syntax) found.set(key, undefined);
    }
  };
  const visit = (parents: { part: Reading; outer: string }[], level: number): void => {
    const branches = parents
      .flatMap(({ part, outer }) => part.skipped.map((branch) => ({ branch, outer })))
      .filter(({ branch }) => !isNeverRead(conditionOf(reading, branch)) && !isRepeat(reading, branch));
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
