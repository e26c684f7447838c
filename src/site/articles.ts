// The articles of this build. Like records, they stay on disk, and only a listing of each is stored.

import type { ArticleListing, ContentsListing } from './article-listing.ts';
import { entriesOf } from './collections.ts';
import { listData } from './data.ts';
import { fact, memo } from './memo.ts';

export const hasArticles = fact('articles', (): boolean => listData('contents').length > 0);

/** Sorted by path. */
export const getArticles = memo(async (): Promise<ArticleListing[]> => {
  const entries = await entriesOf('articles');
  return entries.map(({ data }) => data).sort((a, b) => (a.path < b.path ? -1 : 1));
});

/** Sorted by title. */
export const getContents = memo(async (): Promise<ContentsListing[]> => {
  const entries = await entriesOf('contents');
  return entries
    .map(({ data }) => data)
    .sort((a, b) => a.title.localeCompare(b.title, 'en') || (a.path < b.path ? -1 : 1));
});
