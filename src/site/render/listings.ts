import { setImmediate as breathe } from 'node:timers/promises';
import { z } from 'zod';
import { UserError } from '../../system/errors.ts';
import { COLLECTION_TYPES, type CollectionType } from '../collection-types.ts';
import { readData } from '../data.ts';
import { INPUTS, shared } from '../tracking.ts';
import { digestOf, type Inputs } from './inputs.ts';

/** By data file: the hash that it had, its listing, and a digest of that. */
export type MadeListings = Map<string, [hash: string, listing: unknown, digest: string]>;

const FILES_PER_BREATH = 500;

/** Gives the pages their collections. Only the files that changed are read. */
export async function updateListings(
  dataFiles: Map<string, string>,
  inputs: Inputs,
  last?: MadeListings,
): Promise<MadeListings> {
  const made: MadeListings = new Map();
  shared.collections = new Map();
  for (const [name, type] of Object.entries(COLLECTION_TYPES)) {
    const entries: { id: string; data: unknown }[] = [];
    const digests: string[] = [];
    for (const [file, hash] of dataFiles) {
      if (!file.startsWith(`${name}/`) || !file.endsWith('.json')) continue;
      const known = last?.get(file);
      const [, data, digest] = known?.[0] === hash ? known : [hash, ...listingOf(file, type)];
      made.set(file, [hash, data, digest]);
      entries.push({ id: file.slice(name.length + 1, -'.json'.length), data });
      digests.push(file + digest);
      if (made.size % FILES_PER_BREATH === 0) await breathe();
    }
    shared.collections.set(name, entries);
    inputs.set(INPUTS.collection(name), digestOf(digests));
  }
  return made;
}

function listingOf(file: string, { schema, list }: CollectionType): [listing: unknown, digest: string] {
  const { data, error } = list ? { data: list(readData<never>(file)) } : schema.safeParse(readData(file));
  if (error) throw new UserError(`${file} does not match its schema.\n${z.prettifyError(error)}`);
  return [data, digestOf(data)];
}
