import { readFileSync, statSync, utimes, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { errorCode, namingFullDisk } from '../../system/errors.ts';
import { isRunning, onExit } from '../../system/lifetime.ts';
import { inform } from '../../system/messages.ts';
import { displayPath } from '../../system/paths.ts';
import { removeFile } from '../../system/tree.ts';
import { LOCK_FILE } from './folder.ts';

/** An owner renews its lock far more often. This covers a process id that has been given to another program. */
const STALE_AFTER_MS = 10 * 60 * 1000;
const POLL_MS = 100;

/** Lets one command at a time write into a folder. */
export async function withLock<Result>(
  folder: string,
  write: () => Result | Promise<Result>,
  shownAs = folder,
): Promise<Result> {
  const file = join(folder, LOCK_FILE);
  for (let attempt = 1; !tryLock(file); attempt++) {
    if (attempt === 20) inform(`Waiting for another winref to finish writing ${displayPath(shownAs)}`);
    await setTimeout(POLL_MS);
  }
  const heartbeat = setInterval(
    (): void => utimes(file, new Date(), new Date(), () => {}),
    STALE_AFTER_MS / 10,
  ).unref();
  const release = onExit((): void => removeFile(file));
  try {
    return await write();
  } finally {
    clearInterval(heartbeat);
    release();
  }
}

function tryLock(file: string): boolean {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw namingFullDisk(error, dirname(file));
    if (isStale(file)) removeFile(file);
    return false;
  }
}

function isStale(file: string): boolean {
  try {
    const [owner, age] = [Number(readFileSync(file, 'utf8')), Date.now() - statSync(file).mtimeMs];
    // A lock has no owner for an instant after it is made.
    return owner ? owner === process.pid || !isRunning(owner) || age > STALE_AFTER_MS : age > 1000;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return false;
    throw error;
  }
}
