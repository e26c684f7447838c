// Links to a project's files outside the source. The disk is never asked, since a source may not look there.
import { posix } from 'node:path';
import type { SourceInput } from '../api.ts';
import { unescapePath } from './address.ts';

/** A folder on GitHub, GitLab or the like: the repository, an action, a branch and a path. */
const FOLDER_ON_FORGE = /^(https?:\/\/[^/]+\/[^/?#]+\/[^?#]+?)\/(?:edit|tree|blob)\/([^/?#]+)\/?([^?#]*)$/;

export interface Repository {
  /** The address under which it shows its files. */
  filesUrl: string;
  /** The source's folder in it. */
  folder: string;
}

export function repositoryOf({ editUrl, url }: Pick<SourceInput, 'editUrl' | 'url'>): Repository | undefined {
  const [, home, branch, folder = ''] = FOLDER_ON_FORGE.exec(editUrl ?? '') ?? FOLDER_ON_FORGE.exec(url ?? '') ?? [];
  return home ? { filesUrl: `${home}/blob/${branch}/`, folder: unescapePath(folder) } : undefined;
}

const isAbove = (path: string): boolean => /^\.\.(?:\/|$)/.test(path);

/** Where a relative link leads, from the source's folder, if that is outside it. */
export function pathOutside(href: string, file: string): string | undefined {
  const path = unescapePath(href.replace(/[?#].*/s, '')).replaceAll('\\', '/');
  const joined = posix.join(posix.dirname(file), path);
  return isAbove(joined) && !/^\/|:/.test(path) ? joined : undefined;
}

export function repositoryAddress(href: string, file: string, repository: Repository): string | undefined {
  const outside = pathOutside(href, file);
  if (!outside) return undefined;
  const path = posix.join(repository.folder, outside);
  if (isAbove(path)) return undefined;
  const parts = path.split('/').filter((part) => part !== '.');
  return repository.filesUrl + parts.map(encodeURIComponent).join('/') + (/#.*/s.exec(href)?.[0] ?? '');
}
