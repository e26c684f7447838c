// Searches to try on the home page, made from what this build holds so that each finds something.
import type { ConstantListing, Listing } from '../collections/listing.ts';
import { unpackLines } from '../search/lines.ts';

const isCurrent = ({ deprecated, retired, name }: Listing): boolean => !deprecated && !retired && !name.includes(' ');

/** A bare declaration makes a poor first impression, however many pages use it. */
function mostReferredFirst(apis: Listing[]): Listing[] {
  const isBare = ({ declaredOnly }: Listing): number => Number(Boolean(declaredOnly));
  return apis.filter(isCurrent).sort((a, b) => isBare(a) - isBare(b) || b.referrers - a.referrers);
}

/** Names to try: of each kind the API that most pages refer to, and of those the first three. */
export function searchHints(apis: Listing[]): Listing[] {
  const byKind = Map.groupBy(mostReferredFirst(apis), ({ kind }) => kind);
  return [...byKind.values()].flatMap((ofKind) => ofKind.slice(0, 1)).slice(0, 3);
}

/** Other things than a name: a member with its structure, an IOCTL's number and a failure's status code. */
export function exampleQueries(apis: Listing[], lists: ConstantListing[]): string[] {
  const ranked = mostReferredFirst(apis);
  const structure = ranked.find(({ kind, members }) => kind === 'struct' && members);
  const fields = unpackLines(structure?.members ?? '').filter(([name = '']) => /^\w+$/.test(name));
  const [field] = fields.find(([, typeId, isDescribed]) => typeId && isDescribed) ?? fields[0] ?? [];
  const ioctl = ranked.find(({ kind, value }) => kind === 'ioctl' && value);
  const codes = lists.filter(({ listsCodes }) => listsCodes).flatMap(({ constants }) => unpackLines(constants));
  const failures = codes.flatMap(([, value = '', kind]) =>
    kind === 'status' && /^0xC\w{7}$/.test(value) ? value : [],
  );
  const [status] = failures.sort();
  return [field && `${structure?.name}.${field}`, ioctl?.value, status].flatMap((query) => query || []);
}
