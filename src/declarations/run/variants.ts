// `ASSERT` does nothing in a free build, and `ULONG_PTR` has 64 bits on x64. Shown alone, either would mislead.
import { describeReading } from '../describe/index.ts';
import type { Declaration } from '../facts.ts';
import { directiveAt } from '../preprocess/branches.ts';
import type { Reading, Skipped } from '../preprocess/reading.ts';
import type { Unit } from './unit.ts';

const BUILD_OR_WIDTH = /\b(?:DBG|_DEBUG|NDEBUG|_WIN64)\b/;

const mayVary = ({ kind, value }: Declaration): boolean =>
  kind === 'macro' || kind === 'typedef' || (kind === 'constant' && value === undefined);

/** A macro or typedef that a checked build or 32-bit Windows defines otherwise is shown in both forms. */
export function withVariants(unit: Unit, reading: Reading, taken: Declaration[]): Declaration[] {
  const { source, skipped } = reading;
  // The other branches of an `#if` with three or more are for tools, so an `#elif` stands for an `#if` of its own.
  const testOf = ({ opening, directive }: Skipped): string => {
    const own = directiveAt(source, directive);
    return own === '#else' ? directiveAt(source, opening) : own.replace('#elif', '#if');
  };
  const branches = skipped.filter((each) => BUILD_OR_WIDTH.test(testOf(each)));
  if (branches.length === 0) return taken;
  const others = new Map<string, { syntax: string; branch: Skipped }>();
  unit.withBranches(reading, branches, (parts) => {
    for (const [index, part] of parts.entries()) {
      for (const { name, syntax } of describeReading(part, unit.symbols).declarations.filter(mayVary))
        others.set(name, { syntax, branch: branches[index] as Skipped });
    }
  });
  return taken.map((declaration) => {
    const other = mayVary(declaration) ? others.get(declaration.name) : undefined;
    if (!other || other.syntax === declaration.syntax) return declaration;
    const isElse = directiveAt(source, other.branch.directive) === '#else';
    const [first, second] = isElse ? [declaration, other] : [other, declaration];
    const syntax = [testOf(other.branch), first.syntax, '#else', second.syntax, '#endif'].join('\n');
    // The types of the function that one form forwards to are not those of the other.
    return { ...declaration, syntax, target: declaration.kind === 'macro' ? undefined : declaration.target };
  });
}
