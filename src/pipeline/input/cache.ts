import { accessSync, constants, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Choices } from '../../project/choices.ts';
import { listFiles } from '../../system/files.ts';
import { warn } from '../../system/messages.ts';
import { cacheRoot } from '../../system/paths.ts';
import { removeFile } from '../../system/tree.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const KEEP_DAYS = 30;

/** The folder for normalized pages and earlier builds. Nothing with --no-cache, or where it cannot be written. */
export function cacheFolder(choices: Choices): string | undefined {
  if (choices.noCache) return undefined;
  const folder = join(cacheRoot(), 'content');
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    prune(folder);
    return folder;
  } catch (error) {
    warn(`Working without a cache: ${(error as Error).message}. WINREF_CACHE_DIR names another folder.`);
    return undefined;
  }
}

/** Once a day, drops old entries, so that sources that are no longer built do not fill the disk. */
function prune(folder: string): void {
  const ageInDays = (path: string): number =>
    (Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0)) / DAY_MS;
  const stamp = join(folder, 'pruned');
  if (ageInDays(stamp) < 1) return;
  writeFileSync(stamp, '');
  for (const file of listFiles(folder)) {
    if (ageInDays(join(folder, file)) > KEEP_DAYS) removeFile(join(folder, file));
  }
}
