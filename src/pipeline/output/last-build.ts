// What the cache remembers of the last build into an output folder. Nothing in it is trusted before it is checked.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { SiteSettings } from '../../model/site.ts';
import { loadChecked, saveChecked } from '../../system/checked-file.ts';
import { codeVersion, folderDigest } from '../../system/code-version.ts';
import { type Manifest, untouchedFiles } from '../../system/manifest.ts';
import { packageRoot, realPath } from '../../system/paths.ts';
import { digest } from '../../system/store.ts';
import { claimsOf, MARKER_FILE, markerStamp, readMarker } from './folder.ts';
import { totalBytes } from './size.ts';

/** For a file that every build makes again. */
export const NO_KEY = '';

interface SavedBuild {
  /** Of all that the site was made from. */
  key: string;
  /** The stamp of the output's marker. Any other build into that folder changes it. */
  marker: string;
  files: Manifest;
  sizes: Map<string, number>;
}

export interface LastBuild extends Pick<SavedBuild, 'marker' | 'files'> {
  /** The build's key, if all its files are still sound. */
  wholeKey?: string;
  bytes: number;
}

const STATE_FILE = 'last-build.bin';

/** The folder for one output's records and state. */
export function homeOf(out: string, cacheDir: string): string {
  const home = join(cacheDir, 'sites', digest(realPath(out)).slice(0, 16));
  mkdirSync(home, { recursive: true });
  return home;
}

/** Changes with the settings, and with any of winref's code, styles and dependencies. */
export function siteVersion(settings: SiteSettings): string {
  const folders = ['src', 'public'].map((folder) => folderDigest(join(packageRoot, folder)));
  return digest(JSON.stringify([codeVersion(), folders, settings]));
}

/** Has only the files that are still in `out`, unchanged and winref's own. */
export function loadLastBuild(home: string | undefined, out: string): LastBuild {
  const marker = markerStamp(out);
  const saved = home ? loadChecked<SavedBuild>(join(home, STATE_FILE), codeVersion()) : undefined;
  if (saved?.marker !== marker) return { marker, files: new Map(), bytes: 0 };

  const [sizes, isOurs] = [untouchedFiles(out, saved.files, MARKER_FILE), claimsOf(readMarker(out))];
  // Files that share a key are made together, so none of them is kept without the others.
  const damagedKeys = new Set<string>();
  for (const [file, key] of saved.files) {
    if (sizes.get(file) !== saved.sizes.get(file) || !isOurs(file)) damagedKeys.add(key);
  }
  const files = new Map([...saved.files].filter(([, key]) => !damagedKeys.has(key)));
  return { marker, files, bytes: totalBytes(sizes), wholeKey: damagedKeys.size === 0 ? saved.key : undefined };
}

export function saveLastBuild(home: string, build: SavedBuild): void {
  saveChecked(join(home, STATE_FILE), codeVersion(), build);
}
