import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from './errors.ts';

const BUSY_CODES = ['EPERM', 'EBUSY', 'EACCES', 'ENOTEMPTY'];

/** Everything but the folders under `root`, sorted, as relative paths with forward slashes. Links are not followed. */
export function listFiles(root: string): string[] {
  const files: string[] = [];
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(root, prefix), { withFileTypes: true })) {
      if (entry.isDirectory()) visit(`${prefix}${entry.name}/`);
      else files.push(prefix + entry.name);
    }
  };
  visit('');
  return files.sort();
}

/** The caller vouches for the type. */
export function readJson<Value>(path: string): Value {
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
}

/** For files that winref wrote itself: a missing or damaged one is simply not there. */
export function readOwnJson<Value>(path: string): Partial<Value> | undefined {
  try {
    const value = readJson<Partial<Value> | null>(path);
    return value && typeof value === 'object' ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Makes the file's folder if that is missing. */
export function writeWithFolders(path: string, content: string | Uint8Array): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
}

/** A reader sees the old content or the new, never a part. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  // The file's own name may leave no room for a suffix.
  const draft = join(dirname(path), `.winref-${process.pid}.tmp`);
  try {
    writeFileSync(draft, content);
    rename(draft, path);
  } catch (error) {
    if (existsSync(draft)) unlinkSync(draft);
    throw error;
  }
}

export function rename(from: string, to: string): void {
  retryWhileBusy((): void => renameSync(from, to));
}

/** Windows refuses to move or remove a file while an indexer or a virus scanner looks at it, so wait a little. */
export function retryWhileBusy(change: () => void): void {
  for (let attempt = 1; ; attempt++) {
    try {
      change();
      return;
    } catch (error) {
      const busy = process.platform === 'win32' && BUSY_CODES.includes(errorCode(error) ?? '');
      if (!busy || attempt === 20) throw error;
      pause(attempt * 25);
    }
  }
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
