// Links to pages by where their file is: a path in the source, or a public address.
import { posix } from 'node:path';
import { LEARN, MICROSOFT, unescapePath } from './address.ts';
import { type Located, type Lookup, pathKey } from './catalog.ts';
import type { Repository } from './repository.ts';

/** The file that a link is in. */
export interface Place {
  source: string;
  file: string;
  /** Its public address, when that of its folder is known. */
  publicUrl?: string;
  repository?: Repository;
}

const RENAMED: [RegExp, string][] = [
  [/^\/[a-z]{2}-[a-z]{2}(?=\/)/, ''],
  [/^\/windows\/desktop\//, '/windows/win32/'],
  [/^\/(?:library\/)?windows\/hardware\/drivers\//, '/windows-hardware/drivers/'],
  [/^\/windows-hardware\/drivers\/ddi\/content\//, '/windows-hardware/drivers/ddi/'],
];

/** A path as links and files are matched: in lower case, with no extension, and a folder for its index. */
export function documentPath(path: string): string {
  return path
    .toLowerCase()
    .replace(/\.(?:md|yml)$/, '')
    .replace(/(?:^|\/)(?:index)?$/, '');
}

/** One spelling for all of a page's public addresses; nothing for a relative one. */
export function canonicalUrl(href: string): string | undefined {
  const address = unescapePath(href.replace(/[?#].*/s, ''));
  const onLearn = MICROSOFT.test(address) || /^\/(?!\/)/.test(address);
  if (!onLearn) return /^https?:\/\//i.test(address) ? documentPath(address) : undefined;
  const path = address.replace(MICROSOFT, '').toLowerCase();
  return LEARN + documentPath(RENAMED.reduce((renamed, [old, now]) => renamed.replace(old, now), path));
}

/** The archive keeps retired pages under the names that they had. */
export function isCurrentLearnPage(url: string): boolean {
  return url.startsWith(`${LEARN}/`) && !url.startsWith(`${LEARN}/previous-versions/`);
}

/** A file that the source lacks is published only if its whole folder was left out; otherwise the link is broken. */
function publishedAt(path: string, { source, file, publicUrl }: Place, lookup: Lookup): string | undefined {
  const folder = posix.dirname(posix.join(posix.dirname(file), path)).toLowerCase();
  if (!publicUrl || !/\.(?:md|yml)$/i.test(path)) return undefined;
  if (/\.md$/i.test(path) && lookup('isSourceFolder', pathKey(source, folder))) return undefined;
  return new URL(`./${path.replace(/(?:(?<=^|\/)index)?\.\w+$/i, '')}`, publicUrl).href;
}

export function locate(href: string, place: Place, lookup: Lookup): Located {
  const url = canonicalUrl(href);
  if (url) return lookup('documentByUrl', url) ?? {};
  const path = unescapePath(href.replace(/[?#].*/s, '')).replaceAll('\\', '/');
  if (!path || path.includes(':')) return {};
  const joined = path.startsWith('~/') ? path.slice(2) : posix.join(posix.dirname(place.file), path);
  // A path may leave the source's folder and come back into it.
  const [, way = '', rest = ''] = /^(\.\.\/[^/]+)\/(.*)/.exec(joined) ?? [];
  const inSource = way && lookup('isSourceFolder', pathKey(place.source, way.toLowerCase())) ? rest : joined;
  const key = pathKey(place.source, documentPath(inSource.replace(/^\.\/?$/, '')));
  return lookup('documentByPath', key) ?? { elsewhere: publishedAt(path, place, lookup) };
}
