import type { Listing } from '../collections/listing.ts';

const MAX_MOST_USED = 10;

/** Nothing for a list that is hardly longer. */
export function mostUsed(apis: Listing[]): Pick<Listing, 'id' | 'name'>[] {
  const used = apis.length > MAX_MOST_USED ? apis.filter(({ usedBy }) => usedBy) : [];
  const ranked = used.sort((first, second) => (second.usedBy ?? 0) - (first.usedBy ?? 0));
  return ranked.slice(0, MAX_MOST_USED).map(({ id, name }) => ({ id, name }));
}
