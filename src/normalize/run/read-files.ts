import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { stampOf } from '../../system/stamp.ts';
import { digest, type Store } from '../../system/store.ts';
import type { NormalizeOptions } from '../api.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import { type Expansion, Includer } from '../sources/includes.ts';
import { isAccessory, withoutNonPages } from '../sources/non-pages.ts';
import { causeOf, type Source } from '../sources/open.ts';
import type { ReadResult } from './job-types.ts';
import type { JobPool } from './pool.ts';

export interface SourceFile {
  source: Source;
  file: string;
  path: string;
  hash: string;
  result: ReadResult;
  /** Present when it includes other files; `hash` and `result` are then of the whole. */
  expansion?: Expansion;
}

export interface ReadCache {
  /** By content hash. */
  pages: Store<ReadResult>;
  /** Content hashes, by file stamp. */
  hashes: Store<string>;
}

function rejected(message: string): ReadResult {
  return { type: 'rejected', findings: [{ kind: 'rejected-file', line: 1, message, repaired: false }], images: [] };
}

/** The size is checked before anything is read. */
function load(path: string): Uint8Array | string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const { size } = fstatSync(descriptor);
    if (size > MAX_FILE_BYTES)
      return `The file is too large: ${size} bytes, where the limit is ${MAX_FILE_BYTES / 2 ** 20} MB.`;
    const bytes = new Uint8Array(size);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch (error) {
    return `The file cannot be read: ${causeOf(error)}.`;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads and cleans every file of every source, or takes it from the cache. */
export async function readFiles(
  sources: Source[],
  { pages, hashes }: ReadCache,
  pool: JobPool,
  options: NormalizeOptions,
): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  const pending: { entry: SourceFile; bytes: Uint8Array }[] = [];
  for (const source of sources) {
    const includer = new Includer(source);
    for (const { file, cause } of source.unreadable)
      files.push({ source, file, path: '', hash: '', result: rejected(cause) });
    for (const file of source.files.filter((each) => !isAccessory(source, each))) {
      const path = join(source.root, file);
      const stamp = stampOf(path);
      const knownHash = stamp && hashes.get(stamp);
      const known = knownHash && pages.get(knownHash);
      if (known) {
        files.push({ source, file, path, hash: knownHash, result: known });
        continue;
      }
      const own = load(path);
      const expansion = typeof own === 'string' ? undefined : includer.expand(file, own);
      const bytes = expansion?.bytes ?? own;
      const hash = typeof bytes === 'string' ? '' : digest(bytes);
      // A file's stamp says nothing of the files that it includes.
      if (stamp && hash && !expansion) hashes.set(stamp, hash);
      const result = typeof bytes === 'string' ? rejected(bytes) : pages.get(hash);
      const entry = { source, file, path, hash, expansion, result: result as ReadResult };
      files.push(entry);
      if (!result) pending.push({ entry, bytes: bytes as Uint8Array });
    }
  }
  let done = files.length - pending.length;
  await pool.run('read', {
    shared: undefined,
    items: pending,
    toJob: ({ bytes }) => bytes,
    done: (item, result) => {
      item.entry.result = result;
      item.bytes = new Uint8Array();
      pages.set(item.entry.hash, result);
      options.onProgress?.('Reading', ++done, files.length);
    },
  });
  return withoutNonPages(files);
}
