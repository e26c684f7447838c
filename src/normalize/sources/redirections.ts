import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { decodeText } from '../../system/decode.ts';
import { isSafeAddress } from '../markup/safe-address.ts';
import { attempt, readablePath, resolveLinks } from './access.ts';
import { type SourceFile, unreadFile } from './file.ts';
import type { Source } from './open.ts';

/** From a path in a source to the address that its page has moved to. */
export type Redirections = Map<string, string>;

export interface Moves {
  redirections: Redirections;
  /** The lists that the source may not read. */
  refusedLists: SourceFile[];
}

const FILE_NAME = /^\.openpublishing\.redirection[\w.-]*\.json$/i;
/** The list is at the top of a repository, and a source is a folder near it. */
const MAX_LEVELS_UP = 3;

/** Authors spell the keys in any case. A list that cannot be read leaves links as they are written. */
function entriesIn(path: string): [from: string, to: string][] {
  try {
    const { redirections } = JSON.parse(decodeText(readFileSync(path)).text);
    return (redirections as object[]).flatMap((entry) => {
      const field = (name: RegExp): unknown => Object.entries(entry).find(([key]) => name.test(key))?.[1];
      const [from, to] = [field(/^source_path/i), field(/^redirect_url$/i)];
      return typeof from === 'string' && typeof to === 'string' ? [[from.toLowerCase().replace(/^\//, ''), to]] : [];
    });
  } catch {
    return [];
  }
}

function listsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => FILE_NAME.test(name))
      .sort();
  } catch {
    return [];
  }
}

/** A list that was copied into the source's own folder still has that folder's name in its paths. */
function copiedPrefix(entries: [string, string][], root: string): string {
  const tops = Map.groupBy(entries, ([from]) => from.slice(0, from.indexOf('/') + 1));
  const [top = ''] = [...tops].find(([, group]) => group.length * 2 > entries.length) ?? [];
  return existsSync(join(root, top)) ? '' : top;
}

/** A list is hidden and may lie above the source, so it is granted by its place. A link in that place is not. */
function entriesOfList(source: Source, folder: string, name: string, refused: SourceFile[]): [string, string][] {
  const file = relative(source.root, join(folder, name)).replaceAll(sep, '/');
  const path = attempt(() => readablePath({ ...source, granted: join(resolveLinks(folder), name) }, file));
  if (typeof path === 'string') return entriesIn(path);
  refused.push(unreadFile(source, file, path.message));
  return [];
}

function listedRedirections(source: Source, refused: SourceFile[]): Redirections {
  const { root, isFile } = source;
  let folder = root;
  let prefix = '';
  for (let level = 0; level <= MAX_LEVELS_UP && !isFile; level++) {
    const entries = listsIn(folder).flatMap((name) => entriesOfList(source, folder, name, refused));
    if (entries.length > 0) {
      const start = prefix || copiedPrefix(entries, root);
      const own = entries.filter(([from, to]) => from.startsWith(start) && isSafeAddress(to));
      return new Map(own.map(([from, to]) => [from.slice(start.length), to]));
    }
    if (folder === dirname(folder)) break;
    prefix = `${basename(folder).toLowerCase()}/${prefix}`;
    folder = dirname(folder);
  }
  return new Map();
}

/** Those of the source's list, and of its pages that say where they have gone. */
export function redirectionsOf(source: Source, files: SourceFile[]): Moves {
  const refusedLists: SourceFile[] = [];
  const redirections: Redirections = files.length > 0 ? listedRedirections(source, refusedLists) : new Map();
  for (const { file, result } of files) {
    if (result.type === 'navigation' && result.movedTo) redirections.set(file, result.movedTo);
  }
  return { redirections, refusedLists };
}
