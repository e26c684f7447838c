import type { Code } from '../index/format.ts';
import type { Reader } from '../index/reader.ts';

/** A result, before its page's card is loaded. */
export interface Hit {
  page: number;
  /** What matched, where that is not the page's own name. */
  via?: 'alias' | 'constant' | 'definition' | 'entry' | 'member' | 'words';
  /** The name, a member's path, or the words that open an article's entry. */
  text: string;
  /** Of a constant or a code. */
  value?: string;
  code?: Code;
  /** How the number that was asked for leads to this one. */
  note?: string;
}

export interface Context {
  reader: Reader;
  /** Absent when no filter is set. */
  accept?: (page: number) => boolean;
  /** How many results will be shown. Once there are so many, poorer ones are not looked for. */
  wanted: number;
}

/** A page is listed once. So is a definition, however many headers repeat it. */
export function identityOf({ page, via, text, value }: Hit): string | number {
  return via === 'definition' ? `${text} ${Number(value)}` : page;
}

export function eachOnce<Some extends Hit>(hits: Some[]): Some[] {
  const seen = new Set<string | number>();
  return hits.filter((hit) => !seen.has(identityOf(hit)) && seen.add(identityOf(hit)));
}

/** Lower sorts first. */
export function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return (a[at] ?? 0) - (b[at] ?? 0);
}

/** Equals stay in the order of their pages. */
export function ranked<Some extends Hit>(hits: Some[], rank: (hit: Some) => number[]): Some[] {
  const ordered = hits.map((hit) => ({ hit, order: [...rank(hit), hit.page] }));
  return ordered.sort((a, b) => compareRanks(a.order, b.order)).map(({ hit }) => hit);
}
