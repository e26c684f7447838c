import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError, UserError } from '../../system/errors.ts';
import { readOwnJson, writeAtomically } from '../../system/files.ts';
import { displayPath, isWithin, realPath } from '../../system/paths.ts';
import { isScratchName } from '../../system/scratch.ts';

/** Marks a folder as winref's own, which is what allows a later run to replace what is in it. */
export const MARKER_FILE = '.winref-output';
const MARKER_FORMAT_VERSION = 1;

export interface Marker {
  formatVersion: number;
  kind: 'site' | 'records' | 'docset';
  /** The path that a site was built for. */
  base?: string;
  /** What the build wrote. Anything else in the folder is the user's. */
  files?: string[];
}

export const LOCK_FILE = '.winref-lock';

const COMMAND_OF = { site: 'build', records: 'normalize', docset: 'docset' };

export function readMarker(folder: string): Partial<Marker> | undefined {
  const marker = readOwnJson<Marker>(join(folder, MARKER_FILE));
  if ((marker?.formatVersion ?? 1) > MARKER_FORMAT_VERSION) {
    throw new UserError(`${displayPath(folder)} was written by a newer winref. Update winref, or use another folder.`);
  }
  return marker;
}

/** Changes with every build into the folder. */
export function markerStamp(folder: string): string {
  const stats = statSync(join(folder, MARKER_FILE), { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs}`;
}

/** These are winref's by their names, so the marker need not list a file for each page again. */
const isSearchData = (file: string): boolean => /^pagefind\/.*\.pf_(fragment|index|filter|meta)$/.test(file);

/** Tells the files that winref wrote from the user's. */
export function claimsOf(marker: Partial<Marker> | undefined): (file: string) => boolean {
  const files = new Set(marker?.files);
  return (file): boolean => files.has(file) || (files.size > 0 && isSearchData(file));
}

export function writeMarker(folder: string, { files, ...rest }: Omit<Marker, 'formatVersion'>): void {
  const marker = { ...rest, files: files && [...new Set(files)].filter((file) => !isSearchData(file)).sort() };
  writeAtomically(join(folder, MARKER_FILE), JSON.stringify({ formatVersion: MARKER_FORMAT_VERSION, ...marker }));
}

/** Refuses an output folder whose use could harm the user's files. `inputs` are the files and folders to be read. */
export function checkOutput(out: string, kind: Marker['kind'], inputs: string[]): void {
  const refuse = (cause: string): never => {
    throw new UsageError(`Refusing to write into ${displayPath(out)}: ${cause}. Give --out a new or empty folder.`);
  };
  const real = realPath(out);
  for (const input of inputs) {
    if (isWithin(realPath(input), real)) refuse(`it holds the source ${displayPath(input)}`);
    if (isWithin(real, realPath(input))) {
      refuse(`it lies in the source ${displayPath(input)}, so the next run would read it as a source`);
    }
  }
  let nearest = real;
  while (!existsSync(nearest) && nearest !== dirname(nearest)) nearest = dirname(nearest);
  if (!statSync(nearest).isDirectory()) refuse(`${nearest === real ? 'it' : displayPath(nearest)} is a file`);
  if (nearest !== real || readdirSync(real).every((name) => isScratchName(name) || name === LOCK_FILE)) return;

  const made = readMarker(real)?.kind;
  if (!made) refuse('it is not empty, and winref did not make it');
  else if (made !== kind) refuse(`it holds the output of "winref ${COMMAND_OF[made]}"`);
}
