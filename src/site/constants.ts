// The lists of constants that C headers gave this build.
import { entriesOf } from './collections.ts';
import type { ConstantListing } from './constant-rows.ts';
import { memo } from './memo.ts';

/** By slug, in the order of their slugs. */
export const getConstantLists = memo(async (): Promise<Map<string, ConstantListing>> => {
  const entries = await entriesOf('constants');
  const lists = entries.map(({ data }) => data).sort((a, b) => (a.slug < b.slug ? -1 : 1));
  return new Map(lists.map((list) => [list.slug, list]));
});
