// The articles of this build. Like records, they stay on disk, and only a listing of each is stored.
import { getCollection } from 'astro:content';
import type { ArticleListing, ContentsListing } from './article-listing.ts';
import { listData } from './data.ts';
import { memo } from './memo.ts';

/** Astro warns when it is asked for an empty collection. */
export const hasArticles = memo((): boolean => listData('contents').length > 0);

/** Sorted by path. */
export const getArticles = memo(async (): Promise<ArticleListing[]> => {
  const entries = hasArticles() ? await getCollection('articles') : [];
  return entries.map(({ data }) => data).sort((a, b) => (a.path < b.path ? -1 : 1));
});

/** Sorted by title. */
export const getContents = memo(async (): Promise<ContentsListing[]> => {
  const entries = hasArticles() ? await getCollection('contents') : [];
  return entries
    .map(({ data }) => data)
    .sort((a, b) => a.title.localeCompare(b.title, 'en') || (a.path < b.path ? -1 : 1));
});
