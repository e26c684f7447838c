import { FLAW_KINDS, type FlawKind } from '../../model/constants.ts';
import type { Flaw } from '../../model/report.ts';

export const FLAWS_PER_PAGE = 500;

export interface FlawGroup {
  kind: FlawKind;
  label: string;
  /** Those that were not repaired come first; otherwise in the report's order. */
  flaws: Flaw[];
  unrepaired: number;
}

export function groupFlaws(all: Flaw[]): FlawGroup[] {
  const byKind = Map.groupBy(all, (flaw) => flaw.kind);
  return (Object.keys(FLAW_KINDS) as FlawKind[]).flatMap((kind) => {
    const flaws = byKind.get(kind)?.sort((a, b) => Number(a.repaired) - Number(b.repaired));
    if (!flaws) return [];
    const label = kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll('-', ' ');
    return [{ kind, label, flaws, unrepaired: flaws.filter((flaw) => !flaw.repaired).length }];
  });
}

/** The page numbers to link: both ends, the neighbours, and steps of ten for long lists. */
export function pagerNumbers(page: number, pages: number): number[] {
  const wanted = [1, page - 10, page - 2, page - 1, page, page + 1, page + 2, page + 10, pages];
  return [...new Set(wanted)].filter((number) => number >= 1 && number <= pages).sort((a, b) => a - b);
}
