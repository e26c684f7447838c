import { digest, Store } from '../../system/store.ts';
import { Rejection } from '../page.ts';
import { attempt } from '../sources/access.ts';
import { cluesFor, isUndecided } from '../sources/clues.ts';
import { loadFile, type ReadResult, type SourceFile } from '../sources/file.ts';
import type { Source } from '../sources/open.ts';
import type { SecondReading } from './jobs.ts';
import type { Run } from './run.ts';

/** The hash is of the result, so that an edit to one API of a file leaves the records of the others cached. */
function withResult(file: SourceFile, result: ReadResult): SourceFile {
  return { ...file, result, hash: 'body' in result ? digest(result.body) : file.hash };
}

/**
 * Reads those files again whose headings, code or name may be an API's, now with the names that the headers declare.
 * A file with several APIs is listed once for each, after the file itself.
 */
export async function readAgain(
  files: SourceFile[],
  sources: Source[],
  headers: Source[],
  run: Run,
): Promise<SourceFile[]> {
  if (!files.some(isUndecided)) return files;
  const reader = headers.length > 0 ? await import('../headers/known-names.ts') : undefined;
  const known = (await reader?.knownNames(headers, run.cacheFolder(headers, 'project'))) ?? [];
  const store = new Store<SecondReading>(run.cacheFolder(sources, 'declared'));
  const results = new Map<SourceFile, SecondReading>();
  const pending = [...cluesFor(files, known)].flatMap(([file, clues]) => {
    const key = digest(JSON.stringify([file.hash, clues]));
    const stored = store.get(key);
    if (stored) results.set(file, stored);
    const bytes = stored ? undefined : (file.expansion?.bytes ?? attempt(() => loadFile(file.source, file.file)));
    const first = file.result.type === 'page' ? file.result.head : undefined;
    return bytes && !(bytes instanceof Rejection) ? [{ file, key, job: { bytes, clues, first } }] : [];
  });
  await run.pool.run('readingAgain', {
    shared: undefined,
    items: pending,
    toJob: ({ job }) => job,
    done: ({ file, key }, result) => {
      results.set(file, result);
      store.set(key, result);
    },
  });
  store.save();
  return files.flatMap((file) => {
    const [whole, ...parts] = results.get(file) ?? [];
    if (!whole) return [file];
    const first = file.result;
    // If the file was one API's page and is now an article, its first API takes that page's place.
    const heir = first.type === 'page' && whole.type !== 'page' ? parts[0] : undefined;
    return [whole, ...parts].map((result) => ({
      ...withResult(file, result),
      first: result === whole || result === heir ? first : undefined,
    }));
  });
}
