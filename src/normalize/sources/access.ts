// Decides which files a source may read. Whatever is read can end up in a published site.
import { realpathSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { errorCode } from '../../system/errors.ts';
import { isWithin, realPath } from '../../system/paths.ts';
import { Rejection } from '../page.ts';

export interface Bounds {
  /** The folder that files are relative to. */
  root: string;
  /** The same with its links resolved. */
  realRoot: string;
  /** The real path of one file that the user or winref chose, which may be hidden or lie elsewhere. */
  granted?: string;
}

export const isHiddenName = (name: string): boolean => name.startsWith('.');

export function causeOf(error: unknown): string {
  const code = errorCode(error);
  if (code === 'ENOENT') return 'it does not exist';
  return code === 'EACCES' || code === 'EPERM' ? 'permission was denied' : (error as Error).message;
}

/** Only the system's call expands Windows' short names, such as `GIT~1`, but some drives lack it. */
export function resolveLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

function requireOwn({ realRoot, granted }: Bounds, real: string): void {
  if (real === granted) return;
  if (!isWithin(real, realRoot)) throw new Rejection('It leads outside the source.');
  if (relative(realRoot, real).split(sep).some(isHiddenName))
    throw new Rejection('It leads to a hidden file or folder.');
}

/** The real path of one of the source's own visible files. For anything else, a `Rejection` says why not. */
export function readablePath(bounds: Bounds, file: string): string {
  const path = join(bounds.root, file);
  let real: string;
  try {
    real = resolveLinks(path);
  } catch (error) {
    // A report must not tell which files exist where the source may not look.
    requireOwn(bounds, realPath(path));
    const isDenied = ['EACCES', 'EPERM'].includes(errorCode(error) ?? '');
    throw isDenied ? unreadable(error) : new Rejection('The source has no such file.');
  }
  requireOwn(bounds, real);
  if (!statSync(real).isFile()) throw new Rejection('It is no regular file.');
  return real;
}

const unreadable = (error: unknown): Rejection => new Rejection(`The file cannot be read: ${causeOf(error)}.`);

/** The result, or why there is none. A file that the system cannot read counts as bad input too. */
export function attempt<Result>(work: () => Result): Result | Rejection {
  try {
    return work();
  } catch (error) {
    if (error instanceof Rejection) return error;
    if (errorCode(error)) return unreadable(error);
    throw error;
  }
}
