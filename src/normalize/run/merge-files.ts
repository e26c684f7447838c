import { crc32 } from 'node:zlib';
import type { NormalizeOptions } from '../api.ts';
import type { Catalog } from '../link/catalog.ts';
import type { ApiNames } from '../record.ts';
import type { Edition } from './editions.ts';
import type { MergeJob, MergeResult } from './job-types.ts';
import type { Pool } from './pool.ts';
import type { SourceFile } from './read-files.ts';
import type { Source } from './sources.ts';
import { digest, type Store } from './store.ts';

export interface MergeTask {
  api?: ApiNames;
  /** Best first. */
  files: SourceFile[];
}

/** `answers` sums up what the catalog answered to the result's questions. */
export interface StoredMerge {
  result: MergeResult;
  answers: number;
}

/** A cached record is good as long as the catalog gives the same answers to what it asked. */
function answerSummer(catalog: Catalog): (asked: number[]) => number {
  const checksums = new Map<number, number>();
  for (const [key, value] of catalog) {
    const question = crc32(key);
    checksums.set(question | 0, ((checksums.get(question | 0) ?? 0) + crc32(value, question)) | 0);
  }
  return (asked) => asked.reduce((sum, question) => (Math.imul(sum, 31) + (checksums.get(question) ?? 0)) | 0, 1);
}

/** Merges and links each API and overview, or takes it from the cache. Results are in the order of the tasks. */
export async function mergeFiles(
  tasks: MergeTask[],
  {
    catalog,
    editions,
    store,
    pool,
  }: { catalog: Catalog; editions: Map<Source, Edition>; store: Store<StoredMerge>; pool: Pool },
  options: NormalizeOptions,
): Promise<MergeResult[]> {
  const sumAnswers = answerSummer(catalog);
  const originOf = ({ source, file }: SourceFile): Omit<MergeJob['files'][number], 'body'> => {
    const edition = editions.get(source);
    return { source: source.name, file, edition: edition?.date, family: edition?.family };
  };
  const results: MergeResult[] = [];
  const pending = tasks.flatMap((task, index) => {
    const key = digest(JSON.stringify([task.api, task.files.map((file) => [originOf(file), file.hash])]));
    const stored = store.get(key);
    if (!stored || stored.answers !== sumAnswers(stored.result.asked)) return [{ task, index, key }];
    results[index] = stored.result;
    return [];
  });
  let done = tasks.length - pending.length;
  await pool.run(
    pending,
    ({ task: { api, files } }): MergeJob => ({
      type: 'merge',
      api,
      // A cached body is a view of its whole cache file, which would be copied with it.
      files: files.map((file) => ({
        ...originOf(file),
        body: new Uint8Array('body' in file.result ? file.result.body : []),
      })),
      auditPath: options.audit ? files[0]?.path : undefined,
    }),
    ({ index, key }, result: MergeResult) => {
      results[index] = result;
      store.set(key, { result, answers: sumAnswers(result.asked) });
      options.onProgress?.('Merging and linking', ++done, tasks.length);
    },
    catalog,
  );
  return results;
}
