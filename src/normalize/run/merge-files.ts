import { digest, type Store } from '../../system/store.ts';
import type { NormalizeOptions } from '../api.ts';
import type { Catalog } from '../link/catalog.ts';
import type { ApiNames } from '../record.ts';
import type { Addresses } from '../sources/addresses.ts';
import type { Edition } from '../sources/editions.ts';
import type { Source } from '../sources/open.ts';
import { answerChecker, hashCatalog } from './answers.ts';
import type { MergeJob, MergeResult } from './job-types.ts';
import type { JobPool } from './pool.ts';
import type { SourceFile } from './read-files.ts';

export interface MergeTask {
  api?: ApiNames;
  /** The article's path. */
  article?: string;
  /** Best first. */
  files: SourceFile[];
}

export interface StoredMerge {
  result: MergeResult;
  /** The hash of the whole catalog that it was made with. */
  catalogHash: string;
}

interface MergeContext {
  catalog: Catalog;
  editions: Map<Source, Edition>;
  addresses: Addresses;
  store: Store<StoredMerge>;
  pool: JobPool;
}

/** Merges and links each API, article and overview, or takes it from the cache. Results are in the order of the tasks. */
export async function mergeFiles(
  tasks: MergeTask[],
  { catalog, editions, addresses, store, pool }: MergeContext,
  options: NormalizeOptions,
): Promise<MergeResult[]> {
  const catalogHash = hashCatalog(catalog);
  let answersSame: ReturnType<typeof answerChecker> | undefined;
  const isCurrent = (stored: StoredMerge): boolean => {
    // Most edits leave the catalog as it was, and then no answer needs checking.
    if (stored.catalogHash === catalogHash) return true;
    answersSame ??= answerChecker(catalog);
    return answersSame(stored.result.answers);
  };
  const originOf = (origin: SourceFile): Omit<MergeJob['files'][number], 'body'> => {
    const { source, file, result } = origin;
    const edition = editions.get(source);
    const family = result.type === 'page' ? edition?.families.get(result.head.header) : edition?.family;
    return { source: source.name, file, edition: edition?.date, family, publicUrl: addresses.publicUrl(origin) };
  };
  const results: MergeResult[] = [];
  const pending = tasks.flatMap((task, index) => {
    const key = digest(
      JSON.stringify([task.api ?? task.article, task.files.map((file) => [originOf(file), file.hash])]),
    );
    const stored = store.get(key);
    if (!stored || !isCurrent(stored)) return [{ task, index, key }];
    results[index] = stored.result;
    return [];
  });
  let done = tasks.length - pending.length;
  await pool.run('merge', {
    shared: catalog,
    items: pending,
    toJob: ({ task: { api, article, files } }): MergeJob => ({
      api,
      article,
      // A cached body is a view of its whole cache file, which would be copied with it.
      files: files.map((file) => ({
        ...originOf(file),
        body: new Uint8Array('body' in file.result ? file.result.body : []),
      })),
      audited: options.audit ? (files[0]?.expansion?.bytes ?? files[0]?.path) : undefined,
    }),
    done: ({ index, key }, result) => {
      results[index] = result;
      store.set(key, { result, catalogHash });
      options.onProgress?.('Merging and linking', ++done, tasks.length);
    },
  });
  return results;
}
