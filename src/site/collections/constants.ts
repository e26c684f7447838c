import { entriesOf } from './entries.ts';
import type { ConstantListing } from './listing.ts';
import { memo } from './memo.ts';

/** The lists of constants that C headers gave this build, by slug and in that order. */
export const getConstantLists = memo(async (): Promise<Map<string, ConstantListing>> => {
  return new Map((await entriesOf('constants')).map(({ data }) => [data.slug, data]));
});
