import { posix } from 'node:path';
import type { Page } from '../page.ts';
import { slugify } from '../read/identity.ts';
import { PAGE_FILE } from './address.ts';

/**
 * The folder and name of a page on Learn. They are those of its file, where the UID may have a tag instead.
 * The UID is left for a file that was renamed, or is of an edition that wrote hyphens for underscores.
 */
export function learnPathOf(file: string, { header, learnName }: Page): string | undefined {
  const { dir, name, ext } = posix.parse(file.toLowerCase());
  const isNamedAfter = (folder: string): boolean => name.slice(3).startsWith(`${slugify(folder)}-`);
  const isOldSpelling = learnName?.includes('_') && name.replace(/~r\d+$/, '') === learnName.replaceAll('_', '-');
  if (ext !== '.md' || !PAGE_FILE.test(name) || !isNamedAfter(header) || isOldSpelling)
    return learnName && `${header}/${learnName}`;
  // A UID does not show where a header's name with dots ends, as that of `windows.foundation.h`.
  const folder = [posix.basename(dir)].find(isNamedAfter) ?? header;
  const spelled = name.replace(/[,&]/g, '_').replaceAll('~', '-').replaceAll(' ', '');
  return [folder, spelled].map(encodeURIComponent).join('/');
}
