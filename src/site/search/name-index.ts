// The file of names that the browser searches: written by the build, read by `unpackNames`.
import type { ApiKind } from '../../model/record.ts';
import type { Listing } from '../listing.ts';

export const FRAMEWORKS = ['KMDF', 'UMDF 2', 'UMDF 1'] as const;
/** Summaries would triple the index, so they come in small files, fetched for the results on show. */
export const SUMMARIES_PER_FILE = 64;

const DEPRECATED = 1 << FRAMEWORKS.length;

type PackedApi = [
  name: string,
  kind: ApiKind,
  /** A bit for each of `FRAMEWORKS`, then `DEPRECATED`. */
  flags: number,
  referrers: number,
  aliases?: string[],
  constants?: string[],
  /** The second part of the id, where the name does not give it. */
  slug?: string,
];
export type PackedNames = [slug: string, name: string, apis: PackedApi[]][];

export interface NamedPage extends Pick<Listing, 'id' | 'name' | 'header' | 'aliases' | 'constants' | 'referrers'> {
  kind: ApiKind | 'header';
  frameworks: string[];
  deprecated?: boolean;
  /** The number of the file that holds its summary. */
  summaries?: number;
}

const usualSlug = (name: string): string => name.toLowerCase().replaceAll('::', '-');

function packApi({ id, name, kind, frameworks, deprecated, referrers, aliases, constants }: Listing): PackedApi {
  const bits = FRAMEWORKS.reduce(
    (sum, framework, bit) => sum + (frameworks.includes(framework) ? 1 << bit : 0),
    deprecated ? DEPRECATED : 0,
  );
  const slug = id.slice(id.indexOf('/') + 1);
  if (slug !== usualSlug(name)) return [name, kind, bits, referrers, aliases, constants, slug];
  if (constants.length > 0) return [name, kind, bits, referrers, aliases, constants];
  return aliases.length > 0 ? [name, kind, bits, referrers, aliases] : [name, kind, bits, referrers];
}

export function packNames(headers: { slug: string; name: string; apis: Listing[] }[]): PackedNames {
  return headers.map(({ slug, name, apis }) => [slug, name, apis.map(packApi)]);
}

export function unpackNames(packed: PackedNames): NamedPage[] {
  const pages: NamedPage[] = [];
  let position = 0;
  for (const [folder, header, apis] of packed) {
    pages.push({
      id: folder,
      name: header,
      kind: 'header',
      header,
      frameworks: [],
      aliases: [folder],
      constants: [],
      referrers: 0,
    });
    for (const [name, kind, bits, referrers, aliases = [], constants = [], slug = usualSlug(name)] of apis) {
      const frameworks = FRAMEWORKS.filter((_, bit) => bits & (1 << bit));
      const deprecated = Boolean(bits & DEPRECATED);
      const summaries = Math.floor(position++ / SUMMARIES_PER_FILE);
      pages.push({
        id: `${folder}/${slug}`,
        name,
        kind,
        header,
        frameworks,
        deprecated,
        aliases,
        constants,
        referrers,
        summaries,
      });
    }
  }
  return pages;
}
