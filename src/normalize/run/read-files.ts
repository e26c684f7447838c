import { join } from 'node:path';
import { stampOf } from '../../system/stamp.ts';
import { digest, Store } from '../../system/store.ts';
import { Rejection } from '../page.ts';
import { attempt } from '../sources/access.ts';
import { loadFile, type ReadResult, type SourceFile, unreadFile } from '../sources/file.ts';
import { Includer } from '../sources/includes.ts';
import { isAccessory } from '../sources/non-pages.ts';
import type { Source } from '../sources/open.ts';
import type { Run } from './run.ts';

/** Reads and cleans every file of every source, or takes it from the cache. */
export async function readFiles(sources: Source[], { pool, cacheFolder, onProgress }: Run): Promise<SourceFile[]> {
  const resultsByHash = new Store<ReadResult>(cacheFolder(sources, 'pages'));
  const hashesByStamp = new Store<string>(cacheFolder(sources, 'hashes'));
  const files: SourceFile[] = [];
  const pending: { entry: SourceFile; bytes: Uint8Array }[] = [];

  const open = (source: Source, file: string, includer: Includer): SourceFile => {
    const stamp = stampOf(join(source.root, file));
    const knownHash = stamp && hashesByStamp.get(stamp);
    const known = knownHash && resultsByHash.get(knownHash);
    if (known) return { source, file, hash: knownHash, result: known };
    const own = attempt(() => loadFile(source, file));
    if (own instanceof Rejection) return unreadFile(source, file, own.message);
    const expansion = includer.expand(file, own);
    const bytes = expansion?.bytes ?? own;
    const hash = digest(bytes);
    // A file's stamp says nothing of the files that it includes.
    if (stamp && !expansion) hashesByStamp.set(stamp, hash);
    const entry = { source, file, hash, expansion, result: resultsByHash.get(hash) as ReadResult };
    if (!entry.result) pending.push({ entry, bytes });
    return entry;
  };
  for (const source of sources) {
    const includer = new Includer(source);
    for (const { file, cause } of source.unreadable) files.push(unreadFile(source, file, cause));
    for (const file of source.files) if (!isAccessory(source, file)) files.push(open(source, file, includer));
  }

  let done = files.length - pending.length;
  await pool.run('reading', {
    shared: undefined,
    items: pending,
    toJob: ({ bytes }) => bytes,
    done: (item, result) => {
      item.entry.result = result;
      item.bytes = new Uint8Array();
      resultsByHash.set(item.entry.hash, result);
      onProgress?.('Reading', ++done, files.length);
    },
  });
  resultsByHash.save();
  hashesByStamp.save();
  return files;
}
