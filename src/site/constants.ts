// The lists of constants that C headers gave this build.
import { getCollection } from 'astro:content';
import type { ConstantListing } from './constant-rows.ts';
import { listData } from './data.ts';
import { memo } from './memo.ts';

/** By slug, in the order of their slugs. */
export const getConstantLists = memo(async (): Promise<Map<string, ConstantListing>> => {
  // Astro warns when it is asked for an empty collection.
  const entries = listData('constants').length > 0 ? await getCollection('constants') : [];
  const lists = entries.map(({ data }) => data).sort((a, b) => (a.slug < b.slug ? -1 : 1));
  return new Map(lists.map((list) => [list.slug, list]));
});
