import { accessSync, constants, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Flags } from '../cli/commands.ts';
import { warn } from '../cli/terminal.ts';
import { cacheRoot } from '../system/paths.ts';

/** The folder for normalized pages and highlighted code. Nothing with --no-cache, or where it cannot be written. */
export function cacheFolder(flags: Flags): string | undefined {
  if (flags['no-cache']) return undefined;
  const folder = join(cacheRoot(), 'content');
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch (error) {
    warn(`Working without a cache: ${(error as Error).message}. WINREF_CACHE_DIR names another folder.`);
    return undefined;
  }
}
