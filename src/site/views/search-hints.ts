import type { Listing } from '../collections/listing.ts';

/** Names to try: of each kind the API that most pages refer to, and of those the first three. */
export function searchHints(apis: Listing[]): string[] {
  const current = apis.filter(({ deprecated, retired, name }) => !deprecated && !retired && !name.includes(' '));
  const ranked = current.sort((a, b) => b.referrers - a.referrers);
  return Array.from(Map.groupBy(ranked, ({ kind }) => kind).values(), ([best]) => best?.name ?? '').slice(0, 3);
}
