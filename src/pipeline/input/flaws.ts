import { join } from 'node:path';
import { FLAW_KINDS, type FlawKind } from '../../model/constants.ts';
import type { Flaw, Report } from '../../model/report.ts';
import { displayPath } from '../../system/paths.ts';

type SourceRoots = Record<string, string>;

/** These are no faults of the source's text. */
const ONLY_INFORMS = new Set<Flaw['kind']>(['withheld-number', 'undocumented-declaration']);

/** Whether it fails --strict. */
export function isOpen({ kind, repaired }: Flaw): boolean {
  return kind === 'rejected-file' || (!repaired && !ONLY_INFORMS.has(kind));
}

/** A path that the user can open. */
export function flawPath(flaw: Flaw, roots: SourceRoots): string {
  const root = roots[flaw.source];
  return root ? displayPath(join(root, flaw.file)) : flaw.file;
}

export function formatFlaw(flaw: Flaw, roots: SourceRoots): string {
  const state = flaw.repaired ? 'repaired' : 'not repaired';
  return `${flawPath(flaw, roots)}:${flaw.line}: ${flaw.message.replace(/\s*\n\s*/g, ' ')} [${state}]`;
}

/** Grouped by kind, each group under what its kind means. */
export function formatFlaws(report: Report, roots: SourceRoots): string {
  const byKind = Map.groupBy(report.flaws, (flaw) => flaw.kind);
  return (Object.keys(FLAW_KINDS) as FlawKind[])
    .flatMap((kind) => {
      const lines = byKind.get(kind)?.map((flaw) => `  ${formatFlaw(flaw, roots)}`);
      return lines ? [`${kind} (${lines.length}): ${FLAW_KINDS[kind]}\n${lines.join('\n')}`] : [];
    })
    .join('\n\n');
}
