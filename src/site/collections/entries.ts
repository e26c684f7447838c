import { type CollectionEntry, type CollectionKey, getCollection } from 'astro:content';
import { existsSync } from 'node:fs';
import { type ArticleRecord, articleSchema, type Contents, contentsSchema } from '../../model/article.ts';
import { type ConstantList, constantListSchema } from '../../model/declared.ts';
import { type ApiRecord, recordSchema } from '../../model/record.ts';
import { contentPath, dataPath, readChecked } from './data.ts';

/** A collection's entries, sorted by id. */
export async function entriesOf<Name extends CollectionKey>(name: Name): Promise<CollectionEntry<Name>[]> {
  // Astro warns when it is asked for an empty collection.
  if (!existsSync(dataPath(name)) && !existsSync(contentPath(name))) return [];
  return (await getCollection(name)).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** By id, a hash of each entry's whole file. */
export async function digestsOf(name: CollectionKey): Promise<Map<string, string>> {
  return new Map((await entriesOf(name)).map(({ id, digest }) => [id, String(digest)]));
}

// The whole files behind the listings.
export const readRecord = (id: string): ApiRecord => readChecked(dataPath(`reference/${id}.json`), recordSchema);
export const readArticle = (id: string): ArticleRecord => readChecked(dataPath(`articles/${id}.json`), articleSchema);
export const readContents = (id: string): Contents => readChecked(dataPath(`contents/${id}.json`), contentsSchema);
export const readConstants = (id: string): ConstantList =>
  readChecked(dataPath(`constants/${id}.json`), constantListSchema);
