// Finds the file that a page names as a picture or an include.
import { posix } from 'node:path';
import { unescapePath } from '../link/address.ts';
import { Rejection } from '../page.ts';
import { attempt, readablePath } from './access.ts';
import { allFilesOf, type Source } from './open.ts';

export interface NamedFile {
  /** In the source. */
  file: string;
  /** On disk. */
  path: string;
}

/** From the top of a drive or a site, or with a drive or scheme of its own. */
const ABSOLUTE = /^\/|:/;

/** The paths in the source that the page `from` can mean. A `%` may start an escape, or be part of a name. */
export function pathsMeant(from: string, written: string): string[] {
  const spellings = new Set([written, written.replaceAll('%20', ' '), unescapePath(written)]);
  return [...spellings]
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => !ABSOLUTE.test(path))
    .map((path) => (path.startsWith('~/') ? posix.join('.', path.slice(2)) : posix.join(posix.dirname(from), path)));
}

/** Gives a path the case that it has among some files. Authors on Windows spell names in any case. */
export function spellerOf(files: string[]): (path: string) => string | undefined {
  const spellings = new Map(files.map((file) => [file.toLowerCase(), file]));
  return (path) => spellings.get(path.toLowerCase());
}

/** The function that it gives throws a `Rejection` for a file that is missing or not the source's to read. */
export function finderOf(source: Source): (from: string, written: string) => NamedFile {
  let spell: ReturnType<typeof spellerOf> | undefined;
  return (from, written) => {
    let refusal = new Rejection('It leads outside the source.');
    for (const wanted of pathsMeant(from, written)) {
      spell ??= spellerOf(allFilesOf(source));
      const file = spell(wanted) ?? wanted;
      const path = attempt(() => readablePath(source, file));
      if (typeof path === 'string') return { file, path };
      refusal = path;
    }
    throw refusal;
  };
}
