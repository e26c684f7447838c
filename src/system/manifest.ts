// What a run wrote into a folder, so that the next one makes only what differs.
import { type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { readOwnJson, writeAtomically } from './files.ts';

/** Each file's path in the folder, with forward slashes, and a key that changes whenever its content may have. */
export type Manifest = Map<string, string>;

/** What a step needs to make its files of a folder. It gives back their manifest. */
export interface Rebuild {
  /** Where new and changed files are written. */
  outDir: string;
  /** The last run's files that are still sound. One whose key is the same is not made again. */
  last: Manifest;
  /** Goes into every key. */
  version: string;
}

export const MANIFEST_FILE = '.winref-files.json';

/** Empty, if the folder has none or it is damaged. */
export function readManifest(folder: string): Manifest {
  return new Map(Object.entries(readOwnJson<object>(join(folder, MANIFEST_FILE)) ?? {}));
}

export function writeManifest(folder: string, manifest: Manifest): void {
  writeAtomically(join(folder, MANIFEST_FILE), JSON.stringify(Object.fromEntries(manifest)));
}

/** The size of each file that is still there, and has not been written to since the run wrote its `lastFile`. */
export function untouchedFiles(folder: string, manifest: Manifest, lastFile: string): Map<string, number> {
  const finishedAt = statsOf(join(folder, lastFile))?.mtimeMs ?? 0;
  const sizes = new Map<string, number>();
  for (const file of manifest.keys()) {
    const stats = statsOf(folder + sep + file);
    if (stats?.isFile() && stats.mtimeMs <= finishedAt) sizes.set(file, stats.size);
  }
  return sizes;
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
