import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isSnapshotRoot } from './cache.ts';

/** The top of the clone, or of the fetched git source, that holds a folder. */
export function repositoryRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git')) || isSnapshotRoot(folder)) return folder;
  return dirname(folder) === folder ? undefined : repositoryRootOf(dirname(folder));
}
