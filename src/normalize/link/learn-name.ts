import { posix } from 'node:path';
import type { Page } from '../page.ts';
import { PAGE_FILE } from './address.ts';

/**
 * The last part of a page's address on Learn. It is the name of its file, where the UID may have a tag instead.
 * The UID's is left for a file that was renamed, or is of an edition that wrote hyphens for underscores.
 */
export function learnNameOf(file: string, { header, learnName }: Page): string | undefined {
  const stem = posix.basename(file).toLowerCase().replace(/\.md$/, '');
  const isOldSpelling = stem.replace(/~r\d+$/, '') === learnName?.replaceAll('_', '-') && learnName.includes('_');
  const isOwn = /\.md$/i.test(file) && PAGE_FILE.test(stem) && stem.slice(3).startsWith(`${header}-`);
  if (!isOwn || isOldSpelling) return learnName;
  return encodeURIComponent(stem.replace(/[,&]/g, '_').replaceAll('~', '-').replaceAll(' ', ''));
}
