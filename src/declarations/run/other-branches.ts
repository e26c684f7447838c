import { describeReading } from '../describe/index.ts';
import type { Declaration } from '../facts.ts';
import type { Reading, Skipped } from '../preprocess/reading.ts';
import { tokensToLineEnd } from '../text/lexer.ts';
import { spell } from '../text/symbols.ts';
import type { Unit } from './unit.ts';

const DEAD_CODE = /^#if \(?0/;
const OTHER_TOOL = /midl|RC_INVOKED|_PREFAST_|SORTPP/i;
const PROCESSOR = /\b_MAC\b|X86|ARM|IA64|MIPS|ALPHA|PPC|WIN64|AMD64|X64/i;
const C_INTERFACE = /CINTERFACE|COBJMACROS/i;
const isNeverRead = (condition: string): boolean =>
  [DEAD_CODE, OTHER_TOOL, PROCESSOR, C_INTERFACE].some((pattern) => pattern.test(condition));
const MAX_LEVELS = 3;

function directiveAt({ source }: Reading, at: number): string {
  return spell(tokensToLineEnd(source, at)).replace('# ', '#');
}

function conditionOf(reading: Reading, { opening, directive }: Skipped): string {
  const own = directiveAt(reading, directive);
  return opening === directive ? own : `${directiveAt(reading, opening)} … ${own}`;
}

/** Whether the branch is skipped for holding what is there already, as behind an include guard. */
function isRepeat({ source: { words } }: Reading, { directive, start }: Skipped): boolean {
  const defined = words[start + 1]?.text === 'define' ? words[start + 2] : undefined;
  return defined !== undefined && words.slice(directive, start).includes(defined);
}

function withoutNumbers({ size, value, valueType, controlCode, members, ...rest }: Declaration): Declaration {
  return { ...rest, members: members?.map(({ name, type }) => ({ name, type })) };
}

/**
 * Some APIs are declared only for C++, for a checked build or on request. Such a name is taken from the branch that
 * declares it, with its condition and without numbers, unless two branches declare it differently.
 */
export function readOtherBranches(unit: Unit, reading: Reading, taken: Declaration[]): Declaration[] {
  const known = new Set(taken.flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const found = new Map<string, Declaration | undefined>();
  const collect = (part: Reading, condition: string | undefined): void => {
    for (const declaration of describeReading(part, unit.symbols).declarations) {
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
