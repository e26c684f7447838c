// Pairs the entries of a page with the names that its header declares: by name, else by position.
import type { DeclaredMember, DeclaredParameter } from '../../declarations/facts.ts';
import type { Entry } from '../page.ts';
import { leafKey, matchNames } from '../signature/match.ts';

export type Named = Partial<DeclaredMember & DeclaredParameter> & { name: string };

export interface Pairing {
  pairs: Map<Entry, Named>;
  /** The entries that were paired by position. */
  placed: Set<Entry>;
}

/** A later header puts something else in the place of these. */
const FILLER = /reserved|spare|unused|^pad|rsvd/;
const MAX_MISSPELT_LETTERS = 2;
const MIN_LETTERS_ALIKE = 4;

/** One slip of the pen apart, or a prefix such as `p` or `dw`. `Flags2` is not a misspelt `Flags3`. */
function areAlike(first: string, second: string): boolean {
  const [one, other] = [first, second].map((name) => leafKey(name).replace(/[^a-z\d]/g, '')) as [string, string];
  if (one.replace(/\D/g, '') !== other.replace(/\D/g, '')) return false;
  const shorter = Math.min(one.length, other.length);
  let start = 0;
  while (start < shorter && one[start] === other[start]) start++;
  let end = 0;
  while (start + end < shorter && one.at(-1 - end) === other.at(-1 - end)) end++;
  return start + end >= MIN_LETTERS_ALIKE && Math.max(one.length, other.length) - start - end <= MAX_MISSPELT_LETTERS;
}

/** The unpaired items, by the declared name that the nearest paired item before them has. */
function gaps<Item>(items: Item[], pairOf: (item: Item) => Named | undefined): Map<Named | undefined, Item[]> {
  let after: Named | undefined;
  const grouped = new Map<Named | undefined, Item[]>();
  for (const item of items) {
    const paired = pairOf(item);
    if (paired) after = paired;
    else if (!grouped.get(after)?.push(item)) grouped.set(after, [item]);
  }
  return grouped;
}

export function pairEntries(entries: Entry[], declared: Named[], what: 'parameter' | 'field' | 'constant'): Pairing {
  const pairs = matchNames(
    entries,
    declared.filter(({ name }) => name),
  );
  const taken = new Set(pairs.values());
  const placed = new Set<Entry>();
  const place = (entry: Entry, other: Named | undefined): void => {
    if (!other || pairs.has(entry) || taken.has(other)) return;
    pairs.set(entry, other);
    taken.add(other);
    placed.add(entry);
  };

  // The place of a constant says nothing about its value, and a field keeps its place only while none is added.
  const listed =
    entries.length === declared.length - 1 && declared.at(-1)?.name === '...' ? declared.slice(0, -1) : declared;
  if (what !== 'constant' && entries.length === listed.length) {
    const areInStep = entries.every((entry, index) => (pairs.get(entry) ?? listed[index]) === listed[index]);
    for (const [index, entry] of entries.entries()) {
      const other = listed[index] as Named;
      const isSameField = areInStep && FILLER.test(leafKey(entry.name)) === FILLER.test(leafKey(other.name));
      if (what === 'parameter' || isSameField) place(entry, other);
    }
  }
  const free = gaps(declared, (each) => (taken.has(each) ? each : undefined));
  for (const [after, run] of gaps(entries, (entry) => pairs.get(entry))) {
    for (const [index, entry] of run.entries()) {
      const other = free.get(after)?.[index];
      if (other && areAlike(entry.name, other.name)) place(entry, other);
    }
  }
  return { pairs, placed };
}
