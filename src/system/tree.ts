// Copying and removing. On Windows, Node's own cpSync and rmSync hang or fail on paths with letters outside ASCII
// (nodejs/node#61878, nodejs/node#61067), so these are made of the single calls that go through libuv.
import {
  chmodSync,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from './errors.ts';
import { retryWhileBusy } from './files.ts';

/**
 * Copies a file, a link or a whole folder, with the files' times. Links are copied as links.
 * `share` is for copies that nobody changes: they become hard links where the drive allows it.
 */
export function copyTree(from: string, to: string, { share = false } = {}): void {
  mkdirSync(dirname(to), { recursive: true });
  copyEntry(from, to, share);
}

function copyEntry(from: string, to: string, share: boolean): void {
  const stats = lstatSync(from);
  if (stats.isDirectory()) {
    mkdirSync(to, { recursive: true });
    for (const name of readdirSync(from)) copyEntry(join(from, name), join(to, name), share);
  } else if (stats.isSymbolicLink()) {
    copyLink(from, to);
  } else if (!share || !tryHardLink(from, to)) {
    copyFileSync(from, to);
    utimesSync(to, stats.atime, stats.mtime);
  }
}

/** On a drive that has no links, a link to a file becomes a copy of that file. */
function copyLink(from: string, to: string): void {
  try {
    symlinkSync(readlinkSync(from), to);
  } catch (error) {
    if (!statSync(from, { throwIfNoEntry: false })?.isFile()) throw error;
    copyFileSync(from, to);
  }
}

function tryHardLink(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/** Removes a file or a link, if it is there. */
export function removeFile(path: string): void {
  ignoreMissing((): void => {
    try {
      unlinkSync(path);
    } catch (error) {
      if (process.platform !== 'win32' || errorCode(error) === 'ENOENT') throw error;
      // Windows keeps a read-only file, such as one of git's, and one that a virus scanner is reading.
      chmodSync(path, 0o666);
      retryWhileBusy((): void => unlinkSync(path));
    }
  });
}

/** Removes whatever is at `path`. Links are removed, never followed. Leaves the rest once `isOutOfTime` says so. */
export function removeTree(path: string, isOutOfTime = (): boolean => false): void {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    removeFile(path);
    return;
  }
  ignoreMissing((): void => {
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      if (isOutOfTime()) return;
      if (entry.isFile()) removeFile(join(path, entry.name));
      else removeTree(join(path, entry.name), isOutOfTime);
    }
    if (!isOutOfTime()) retryWhileBusy((): void => rmdirSync(path));
  });
}

/** Upwards, until one holds something. */
export function removeEmptyFolders(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    return;
  }
  removeEmptyFolders(dirname(folder));
}

/** Another run may be removing the same files. */
function ignoreMissing(remove: () => void): void {
  try {
    remove();
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}
