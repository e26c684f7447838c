// Puts a finished site into its folder. The folder itself stays, as it may be a mount point, a git work tree or open
// in a shell; so do the files that the user added to it, such as CNAME.

import { existsSync, lstatSync, readdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { namingFullDisk } from '../../system/errors.ts';
import { listFiles } from '../../system/files.ts';
import { warn } from '../../system/messages.ts';
import { displayPath } from '../../system/paths.ts';
import { createScratch } from '../../system/scratch.ts';
import { copyTree, removeEmptyFolders, removeTree } from '../../system/tree.ts';
import { checkOutput, claimsOf, MARKER_FILE, type Marker, markerStamp, readMarker, writeMarker } from './folder.ts';
import { withLock } from './lock.ts';
import { swap } from './swap.ts';

/** The site that some changes were made for is no longer the one in the folder. */
export class OutputReplaced extends Error {}

/** Replaces the whole site by the one in `built`. Gives the new marker's stamp. */
export function publishSite(built: string, out: string, base: string, files = listFiles(built)): Promise<string> {
  return publishWhole(built, out, { kind: 'site', base }, files);
}

type Product = Pick<Marker, 'kind' | 'base'>;

export function publishWhole(built: string, out: string, product: Product, files = listFiles(built)): Promise<string> {
  return publish(built, out, product, (staged): Change => {
    const marker = readMarker(out);
    const replaced = new Set([...(marker?.files ?? []), ...files].map((file) => file.split('/', 1)[0]));
    const entries = readdirSync(out).filter((name) => replaced.has(name));
    const isOurs = claimsOf(marker);
    const theirs = new Set(filesUnder(out, entries).filter((file) => !isOurs(file)));
    for (const file of theirs) {
      yieldToUser(file, staged, out);
      copyTree(join(out, file), join(staged, file));
    }
    return { files: files.filter((file) => !theirs.has(file)), paths: [...entries, ...readdirSync(staged)] };
  });
}

/** Moves in the files in `built`, and removes those that `files` no longer lists. Gives the new marker's stamp. */
export function publishChanges(
  built: string,
  out: string,
  { base, files, stamp }: { base: string; files: string[]; stamp: string },
): Promise<string> {
  return publish(built, out, { kind: 'site', base }, (staged): Change => {
    if (markerStamp(out) !== stamp) throw new OutputReplaced();
    const marker = readMarker(out);
    const isOurs = claimsOf(marker);
    const theirs = new Set(listFiles(staged).filter((file) => !isOurs(file) && existsSync(join(out, file))));
    for (const file of theirs) yieldToUser(file, staged, out);
    const wanted = new Set(files);
    const searchFiles = filesUnder(out, existsSync(join(out, 'pagefind')) ? ['pagefind'] : []).filter(isOurs);
    const gone = [...(marker?.files ?? []), ...searchFiles].filter((file) => !wanted.has(file) && isPlainPath(file));
    return { files: files.filter((file) => !theirs.has(file)), paths: [...gone, ...listFiles(staged)] };
  });
}

interface Change {
  /** Those of the new site that are winref's. */
  files: string[];
  /** The files or folders to replace by what is staged, or else to remove. */
  paths: string[];
}

async function publish(
  built: string,
  out: string,
  product: Product,
  plan: (staged: string) => Change,
): Promise<string> {
  // The folder may have been filled while the build ran.
  checkOutput(out, product.kind, []);
  const scratch = createScratch(out, { hidden: true });
  const [staged, retired] = [join(scratch.path, 'new'), join(scratch.path, 'old')];
  try {
    move(built, staged);
    // Lets an interrupt in now, so that it does not end the process during the swap.
    await setImmediate();
    return await withLock(out, (): string => {
      const { files, paths } = plan(staged);
      // Until the swap is done the marker claims both sites, so that a run killed in it leaves no file unclaimed.
      writeMarker(staged, { ...product, files: [...(readMarker(out)?.files ?? []), ...files] });
      swap(out, [MARKER_FILE, ...paths], staged, retired);
      for (const folder of new Set(paths.map((path) => dirname(join(out, path))))) removeEmptyFolders(folder);
      writeMarker(out, { ...product, files });
      return markerStamp(out);
    });
  } catch (error) {
    throw namingFullDisk(error, out);
  } finally {
    scratch.remove();
  }
}

function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch {
    // Another drive, or on Windows a file that is still open.
    copyTree(from, to);
  }
}

function filesUnder(out: string, entries: string[]): string[] {
  return entries.flatMap((name) =>
    lstatSync(join(out, name)).isDirectory() ? listFiles(join(out, name)).map((file) => `${name}/${file}`) : [name],
  );
}

/** A marker is a file like any other, and must not lead out of its folder. */
function isPlainPath(file: string): boolean {
  return file.split(/[\\/]/).every((part) => !/^\.{0,2}$/.test(part));
}

function yieldToUser(file: string, staged: string, out: string): void {
  if (!existsSync(join(staged, file))) return;
  warn(`Kept your ${displayPath(join(out, file))} in place of the one that winref builds. Delete it to get that one.`);
  removeTree(join(staged, file));
}
