import type { CollectionEntry } from 'astro:content';
import { entriesOf } from './entries.ts';
import type { ArticleListing } from './listing.ts';
import { memo } from './memo.ts';

/** Sorted by path. */
export const getArticles = memo(async (): Promise<ArticleListing[]> => {
  return (await entriesOf('articles')).map(({ data }) => data);
});

/** The tables of contents, sorted by title. */
export const getContents = memo(async (): Promise<CollectionEntry<'contents'>['data'][]> => {
  const tables = (await entriesOf('contents')).map(({ data }) => data);
  return tables.sort((a, b) => a.title.localeCompare(b.title, 'en'));
});
