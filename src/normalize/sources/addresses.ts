// Where each file is published.
import { posix } from 'node:path';
import { LEARN, LEARN_FOLDERS, PAGE_FILE } from '../link/address.ts';
import { canonicalUrl, documentPath, isCurrentLearnPage } from '../link/documents.ts';
import type { LearnFamily } from '../page.ts';
import type { SourceFile } from './file.ts';
import { findMounts, type Mount } from './mounts.ts';
import type { Source } from './open.ts';
import { type Moves, type Redirections, redirectionsOf } from './redirections.ts';

export interface Addresses extends Moves {
  mounts: Mount[];
}

/** A page of the generated reference is found by its UID instead, whatever its path. */
export function isDocument({ file, result }: SourceFile): boolean {
  return result.type === 'article' || (result.type === 'page' && !PAGE_FILE.test(posix.basename(file)));
}

/** A page that was saved from a browser has a name of its reader's choice. */
function isPublishedByPath(file: SourceFile): boolean {
  return isDocument(file) && /\.md$/i.test(file.file);
}

/** Where pages have moved to is as telling as a link. */
function withMoves(links: string[], redirections: Redirections): string[] {
  const moves = [...redirections.values()].flatMap((to) => canonicalUrl(to) ?? []).filter(isCurrentLearnPage);
  return moves.length > 0 ? [...new Set([...links, ...moves])].sort() : links;
}

function mountsOf(source: Source, files: SourceFile[], family: LearnFamily | undefined, links: string[]): Mount[] {
  if (source.publicUrl) return [{ folder: '', url: source.publicUrl.replace(/\/?$/, '/') }];
  const paths = files.filter(isPublishedByPath).map(({ file }) => documentPath(file));
  if (paths.length > 0) return source.isFile ? [] : findMounts(paths, links);
  return family ? [{ folder: '', url: LEARN + LEARN_FOLDERS[family] }] : [];
}

/** `links` are the Learn addresses that the pages of all sources link to. */
export function addressesOf(
  source: Source,
  files: SourceFile[],
  family: LearnFamily | undefined,
  links: string[],
): Addresses {
  const moves = redirectionsOf(source, files);
  return { ...moves, mounts: mountsOf(source, files, family, withMoves(links, moves.redirections)) };
}

export function mountOf(file: string, { mounts }: Addresses): Mount | undefined {
  return mounts.find(({ folder }) => file.toLowerCase().startsWith(folder));
}

/** A page's public address, when there is no doubt of it. */
export function publicUrlOf(file: SourceFile, addresses: Addresses): string | undefined {
  const mount = isPublishedByPath(file) ? mountOf(file.file, addresses) : undefined;
  if (!mount) return undefined;
  const path = file.file.slice(mount.folder.length).toLowerCase();
  const parts = path.replace(/(?:(?<=^|\/)index)?\.md$/, '').split('/');
  return mount.url + parts.map(encodeURIComponent).join('/');
}
