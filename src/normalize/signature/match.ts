import type { Entry } from '../page.ts';
import type { Declared } from './declarator.ts';

/** Editions disagree on whether an anonymous struct or union, or its tag, is part of a member's name. */
export function pathKey(name: string): string {
  const key = name
    .replace(/(?<=^|\.)_[A-Z][A-Z\d_]*\./g, '')
    .toLowerCase()
    .replace(/\[[^\]]*\]|\*/g, '');
  return key.replace(/(?<=^|\.)dummy(?:union|struct)name\d*\./g, '');
}

/** An entry for a struct or union that has no name in C: `(unnamed union)` or `DUMMYSTRUCTNAME`. */
export function isAnonymous(name: string): boolean {
  return /^\(? ?(?:unnamed|anonymous) (?:union|struct)|(?:^|\.)dummy(?:union|struct)name\d*$/i.test(name);
}

export function leafKey(name: string): string {
  return name === '...' ? name : (pathKey(name).split('.').at(-1) ?? '');
}

export function leafKeys(declared: Declared[] | undefined): Set<string> | undefined {
  return declared && new Set(declared.map(({ name }) => leafKey(name)));
}

/** Pairs described names with declared ones, each at most once: by exact name, then ignoring case, then by last part. */
export function matchNames<Other extends Declared>(entries: Entry[], declared: Other[]): Map<Entry, Other> {
  const pairs = new Map<Entry, Other>();
  const taken = new Set<Other>();
  for (const keyOf of [(name: string): string => name, pathKey, leafKey]) {
    const free = Map.groupBy(declared.filter((each) => !taken.has(each)).reverse(), (each) => keyOf(each.name));
    for (const entry of entries) {
      if (pairs.has(entry)) continue;
      const candidates = free.get(keyOf(entry.name));
      const candidate = candidates?.at(-1);
      // `Read.Length` is not `Write.Length`: one of the two paths has to end in the other.
      if (!candidate || !oneEndsInOther(pathKey(entry.name), pathKey(candidate.name))) continue;
      candidates?.pop();
      pairs.set(entry, candidate);
      taken.add(candidate);
    }
  }
  return pairs;
}

function oneEndsInOther(first: string, second: string): boolean {
  return `.${first}`.endsWith(`.${second}`) || `.${second}`.endsWith(`.${first}`);
}
