// `search/names.json`: every name in one file, for other programs. The site itself searches `search/index/`.
import type { ApiKind } from '../../model/record.ts';
import type { Listing } from '../collections/listing.ts';

export const FRAMEWORKS = ['KMDF', 'UMDF 2', 'UMDF 1'] as const;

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
