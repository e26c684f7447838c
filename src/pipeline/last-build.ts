// What the cache remembers of the last build into an output folder. Nothing in it is trusted before it is checked.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { MadeSite } from '../site/render/renderer.ts';
import { loadChecked, saveChecked } from '../system/checked-file.ts';
import { intactIn, type Ledger, ledgerOf } from '../system/ledger.ts';
import { realPath } from '../system/paths.ts';
import { digest } from '../system/store.ts';
import { removeFile } from '../system/tree.ts';

export interface LastBuild {
  /** The data folder's files. */
  data: Ledger;
  /** The site's files. */
  files: Ledger;
  made: MadeSite;
  /** The name of its template. */
  template: string;
  /** The stamp of the output's marker. Any other build into that folder changes it. */
  marker: string;
}

const STATE_FILE = 'last-build.bin';

/** The folder for one output's data and state. */
export function homeOf(out: string, cacheDir: string): string {
  const home = join(cacheDir, 'sites', digest(realPath(out)).slice(0, 16));
  mkdirSync(home, { recursive: true });
  return home;
}

export function loadLastBuild(home: string, version: string): LastBuild | undefined {
  return loadChecked(join(home, STATE_FILE), version);
}

export function saveLastBuild(home: string, version: string, build: LastBuild): void {
  saveChecked(join(home, STATE_FILE), version, build);
}

/** Removes the files that are not as the last build left them, so that they are written again. Gives the others. */
export function keepSoundData(dataDir: string, known: Ledger): Ledger {
  const found = ledgerOf(dataDir, known);
  for (const [file, [hash]] of found) {
    if (known.get(file)?.[0] === hash) continue;
    removeFile(join(dataDir, file));
    found.delete(file);
  }
  return found;
}

export function hasSameContent(first: Ledger, second: Ledger): boolean {
  return first.size === second.size && [...first].every(([file, [hash]]) => second.get(file)?.[0] === hash);
}

/** The files of the last site that are still in `out`, unchanged and winref's own. */
export function soundFiles(out: string, last: LastBuild | undefined, isOurs: (file: string) => boolean): Ledger {
  return intactIn(out, new Map([...(last?.files ?? [])].filter(([file]) => isOurs(file))));
}
