// What a page says of its technology.
import { withoutDeviceName } from '../../system/file-names.ts';
import type { TechnologyName } from '../page.ts';
import type { Metadata } from './metadata.ts';

/** Today's key, then that of the editions before 2019. */
const KEYS = ['tech.root', 'old-project'];
const OVERVIEW_LINK = /\[([^[\]]{1,120})\]\(\.\.[\\/]_(\w+)[\\/]index\.md\)/g;

/** Values differ in case, and some have a remark after them or the underscore of the overview's folder. */
export function technologySlug(value = ''): string | undefined {
  const slug = /^_?([a-z\d][\w-]{0,59})/i.exec(value.trim())?.[1]?.toLowerCase();
  return slug && withoutDeviceName(slug);
}

export function statedTechnology(metadata: Metadata): string | undefined {
  return KEYS.map((key) => technologySlug(metadata.get(key)?.value)).find(Boolean);
}

/** A header's page links to its technology by title, which serves when that overview is not among the sources. */
export function technologyOfHeader(metadata: Metadata, text: string): TechnologyName | undefined {
  const slug = statedTechnology(metadata);
  const link = [...text.matchAll(OVERVIEW_LINK)].find(([, , folder]) => technologySlug(folder) === slug);
  return slug ? { slug, title: link?.[1] } : undefined;
}
