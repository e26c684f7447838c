// Notes what each page reads, so that a rebuild renders only the pages whose inputs have changed.
import { AsyncLocalStorage } from 'node:async_hooks';

/** The names of inputs. A nested set is what a shared value was computed from. */
export type Reads = Set<string | Reads>;

interface Shared {
  reads: AsyncLocalStorage<Reads>;
  /** By input name. */
  facts: Map<string, () => Promise<unknown>>;
  /** Set when the site is rendered from a template, which holds no data. */
  collections?: Map<string, unknown[]>;
}

// A template has its own copy of this module, so the state lives in the global object.
const holder = globalThis as { winrefTracking?: Shared };
holder.winrefTracking ??= { reads: new AsyncLocalStorage(), facts: new Map() };
export const shared = holder.winrefTracking;

/** A file in the data folder goes by its path. */
export const INPUTS = {
  folder: (folder: string): string => `folder:${folder}`,
  collection: (name: string): string => `collection:${name}`,
  fact: (name: string): string => `fact:${name}`,
  guides: 'guides:',
};

export function noteRead(input: string | Reads): void {
  shared.reads.getStore()?.add(input);
}

export function notingInto<Value>(reads: Reads, compute: () => Value): Value {
  return shared.reads.run(reads, compute);
}

export function namesIn(reads: Reads): string[] {
  const all = new Set(reads);
  // A set's iterator also visits what is added on the way.
  for (const read of all) if (typeof read !== 'string') for (const inner of read) all.add(inner);
  return [...all].filter((read) => typeof read === 'string').sort();
}
