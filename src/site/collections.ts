import { getCollection } from 'astro:content';
import type { z } from 'zod';
import type { COLLECTION_TYPES } from './collection-types.ts';
import { listData } from './data.ts';
import { INPUTS, noteRead, shared } from './tracking.ts';

type Types = typeof COLLECTION_TYPES;
type Entry<Name extends keyof Types> = { id: string; data: z.output<Types[Name]['schema']> };

/** A collection's entries, sorted by id: from Astro's content layer, or from the build that renders a template. */
export async function entriesOf<Name extends keyof Types>(name: Name): Promise<Entry<Name>[]> {
  noteRead(INPUTS.collection(name));
  const entries = (shared.collections?.get(name) ?? (await stored(name))) as Entry<Name>[];
  return entries.toSorted((a, b) => (a.id < b.id ? -1 : 1));
}

async function stored(name: string): Promise<unknown[]> {
  // Astro warns when it is asked for an empty collection, and knows only the guides by their name.
  return listData(name).length > 0 ? getCollection(name as 'guides') : [];
}
