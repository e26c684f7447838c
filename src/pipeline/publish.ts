import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { errorCode, UserError } from '../system/errors.ts';
import { listFiles, rename } from '../system/files.ts';
import { warn } from '../system/messages.ts';
import { displayPath } from '../system/paths.ts';
import { createScratch } from '../system/scratch.ts';
import { copyTree, removeTree } from '../system/tree.ts';
import { withLock } from './lock.ts';
import { checkOutput, MARKER_FILE, readMarker, writeMarker } from './output.ts';

export interface Published {
  bytes: number;
}

/**
 * Moves the finished site in `built` into `out`. The folder itself stays, as it may be a mount point, a git work
 * tree or open in a shell; so do the files that the user added to it, such as CNAME.
 */
export async function publishSite(built: string, out: string, base: string): Promise<Published> {
  const files = listFiles(built);
  const bytes = files.reduce((sum, file) => sum + statSync(join(built, file)).size, 0);

  // The folder may have been filled while the build ran.
  checkOutput(out, 'site', []);
  const scratch = createScratch(out, { hidden: true });
  const [staged, retired] = [join(scratch.path, 'new'), join(scratch.path, 'old')];
  try {
    move(built, staged);
    // Lets an interrupt in now, so that it does not end the process during the swap.
    await setImmediate();
    await withLock(out, (): void => {
      const previous = new Set(readMarker(out)?.files);
      const replaced = new Set([...previous, ...files].map((file) => file.split('/', 1)[0]));
      const entries = readdirSync(out).filter((name) => replaced.has(name));
      const kept = keepUserFiles(out, entries, previous, staged);
      const written = files.filter((file) => !kept.has(file));
      // Until the swap is done the marker claims both sites, so that a run killed in it leaves no file unclaimed.
      writeMarker(staged, { kind: 'site', base, files: [...previous, ...written] });
      swap(out, [MARKER_FILE, ...entries], staged, retired);
      writeMarker(out, { kind: 'site', base, files: written });
    });
  } finally {
    scratch.remove();
  }
  return { bytes };
}

function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch {
    // Another drive, or on Windows a file that is still open.
    copyTree(from, to);
  }
}

/** Copies into the new site what winref did not write, from those top entries of the old one that are to go. */
function keepUserFiles(out: string, entries: string[], ours: Set<string>, staged: string): Set<string> {
  const theirs = entries
    .flatMap((name) =>
      lstatSync(join(out, name)).isDirectory() ? listFiles(join(out, name)).map((file) => `${name}/${file}`) : [name],
    )
    .filter((file) => !ours.has(file));
  for (const file of theirs) {
    if (existsSync(join(staged, file))) {
      warn(
        `Kept your ${displayPath(join(out, file))} in place of the one that winref builds. Delete it to get that one.`,
      );
      removeTree(join(staged, file));
    }
    copyTree(join(out, file), join(staged, file));
  }
  return new Set(theirs);
}

/** A few renames with no pause between them, undone if one fails. */
function swap(out: string, entries: string[], staged: string, retired: string): void {
  mkdirSync(retired);
  const done: [from: string, to: string][] = [];
  const moveEntry = (name: string, from: string, to: string): void => {
    if (!lstatSync(join(from, name), { throwIfNoEntry: false })) return;
    rename(join(from, name), join(to, name));
    done.push([join(from, name), join(to, name)]);
  };
  try {
    for (const name of new Set([...entries, ...readdirSync(staged)])) {
      moveEntry(name, out, retired);
      moveEntry(name, staged, out);
    }
  } catch (error) {
    for (const [from, to] of done.reverse()) rename(to, from);
    const hint = ['EPERM', 'EBUSY'].includes(errorCode(error) ?? '') ? ' Close what has its files open.' : '';
    throw new UserError(
      `Could not replace the site in ${displayPath(out)}, so it is as it was.${hint}\n${(error as Error).message}`,
    );
  }
}
