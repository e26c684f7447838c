import { join } from 'node:path';
import { stampOf } from '../system/stamp.ts';
import { digest, Store } from '../system/store.ts';
import type { Declarations, Header, HeaderFile, ReadOptions } from './facts.ts';
import { type Entry, settleModes } from './run/library.ts';
import { NameIndex } from './run/name-index.ts';
import type { Outline } from './run/outline.ts';
import { unpackAll, unpackOne } from './run/packed.ts';
import { runJobs } from './run/pool.ts';
import type { HeaderResult } from './run/reader.ts';
import { newestHeaders } from './run/versions.ts';

/** Reads C headers as a compiler for x64 would. Bad input gives `problems`, and never throws. */
export async function readHeaders(
  files: HeaderFile[],
  { cacheFolder, wanted }: ReadOptions = {},
): Promise<Declarations> {
  const entries = await outlineAll(newestHeaders(files), new Store(cacheFolder && join(cacheFolder, 'outlines')));
  settleModes(entries);
  const asked = [...entries.keys()].filter((id) => wanted?.((entries[id] as Entry).header) ?? true);
  const results = await readAll(asked, entries, new Store(cacheFolder && join(cacheFolder, 'facts')));
  const ids = [...results.keys()].sort((a, b) => a - b);

  const headerAt = (id: number): Header => (entries[id] as Entry).header;
  const read = ids.map((id) => ({ header: headerAt(id), ...(results.get(id) as HeaderResult) }));
  const byHeader = new Map(read.map((each) => [each.header, each]));
  const index = new NameIndex(read.map(({ packed }) => packed.names));
  return {
    headers: [...byHeader.keys()],
    problems: read.flatMap(({ header: { source, file }, problems }) =>
      problems.map((problem) => ({ source, file, ...problem })),
    ),
    find: (name) =>
      index.find(name).flatMap(({ list, place }) => {
        const { header, packed } = read[list] as (typeof read)[number];
        const declaration = unpackOne(packed, place);
        return declaration.name === name || declaration.aliases?.includes(name) ? [{ header, declaration }] : [];
      }),
    declaredIn: (header) => {
      const result = byHeader.get(header);
      return result ? unpackAll(result.packed) : [];
    },
    contextOf: (header) => byHeader.get(header)?.context.map(headerAt) ?? [],
  };
}

async function outlineAll(headers: Header[], store: Store<Outline>): Promise<Entry[]> {
  const stamps = new Map(headers.map(({ path }) => [path, stampOf(path)]));
  const outlines = new Map([...stamps].map(([path, stamp]) => [path, stamp ? store.get(stamp) : undefined]));
  await runJobs('outline', {
    shared: undefined,
    items: [...outlines.keys()].filter((path) => !outlines.get(path)),
    toJob: (path) => path,
    done: (path, outline) => {
      const stamp = stamps.get(path);
      if (stamp) store.set(stamp, outline);
      outlines.set(path, outline);
    },
  });
  store.save();
  return headers.map((header) => ({ header, outline: outlines.get(header.path) as Outline }));
}

/** A result holds while the same files define the same names, and those that it consulted are unchanged. */
async function readAll(
  ids: number[],
  entries: Entry[],
  store: Store<HeaderResult & { inputs: string }>,
): Promise<Map<number, HeaderResult>> {
  const shapeOf = ({ header, outline: { includes, names, ndisVersion } }: Entry): string =>
    digest(
      JSON.stringify([header, includes, ndisVersion]) +
        digest(new Uint8Array(names.buffer, names.byteOffset, names.byteLength)),
    );
  const shape = digest(entries.map(shapeOf).join());
  const keyOf = (id: number): string => digest(`${shape} ${id}`);
  const inputsOf = ({ consulted }: HeaderResult): string =>
    digest(consulted.map((id) => entries[id]?.outline.hash).join());

  const results = new Map<number, HeaderResult>();
  // Headers of one mode share what is read before them, so they go together.
  const isUser = (id: number): number => Number(entries[id]?.header.mode === 'user');
  const keep = (id: number, result: HeaderResult): void => {
    results.set(id, result);
    store.set(keyOf(id), { ...result, inputs: inputsOf(result) });
  };
  const read = async (some: number[]): Promise<void> => {
    for (const id of some) {
      const stored = store.get(keyOf(id));
      if (stored && stored.inputs === inputsOf(stored)) results.set(id, stored);
    }
    const pending = some.filter((id) => !results.has(id)).sort((a, b) => isUser(a) - isUser(b));
    await runJobs('read', { shared: entries, items: pending, toJob: (id) => id, done: keep });
  };
  await read(ids);
  await read([...new Set([...results.values()].flatMap(({ twins }) => twins))].filter((id) => !results.has(id)));
  store.save();
  return results;
}
