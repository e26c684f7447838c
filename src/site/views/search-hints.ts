import type { Listing } from '../collections/listing.ts';

/** Names to try: of each kind the API that most pages refer to, and of those the first three. */
export function searchHints(apis: Listing[]): Listing[] {
  const current = apis.filter(({ deprecated, retired, name }) => !deprecated && !retired && !name.includes(' '));
  const byKind = Map.groupBy(
    current.sort((a, b) => b.referrers - a.referrers),
    ({ kind }) => kind,
  );
  return [...byKind.values()].flatMap((ofKind) => ofKind.slice(0, 1)).slice(0, 3);
}
