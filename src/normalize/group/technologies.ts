// Sorts headers into the technologies that their pages state.
import { technologyPath } from '../../model/addresses.ts';
import type { Grouped } from '../collect/report.ts';
import type { Catalog } from '../link/catalog.ts';
import { technologyKey } from '../link/documents.ts';
import type { SourceFile } from '../run/read-files.ts';
import type { Edition } from '../sources/editions.ts';
import type { Source } from '../sources/open.ts';
import { compareText } from './apis.ts';

export interface TechnologyGroups {
  /** Every technology of the build by its slug, with its title if a source gives one. */
  titles: Map<string, string | undefined>;
  /** The newest overview of each that has one, by `technologyKey`. */
  overviews: Map<string, SourceFile>;
  /** By the header's slug. */
  ofHeader: Map<string, string>;
  /** By the API's id. */
  ofApi: Map<string, string>;
}

/** The most frequent value; of equals, the first in the alphabet. */
export function commonest(values: string[]): string | undefined {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.sort((first, second) => second[1].length - first[1].length || compareText(first[0], second[0]))[0]?.[0];
}

/** Technologies get renamed, so only the newest edition that states any for a header is heard. */
function statementsOf(apis: Grouped[]): [id: string, slug: string][] {
  const stated = apis.flatMap(({ id, copies }) => {
    const copy = copies.find(({ head }) => head.technology);
    return copy?.head.technology ? [{ id, slug: copy.head.technology, rank: copy.rank }] : [];
  });
  const newest = stated.reduce((best, { rank }) => Math.min(best, rank), Number.POSITIVE_INFINITY);
  return stated.filter(({ rank }) => rank === newest).map(({ id, slug }) => [id, slug]);
}

export function groupTechnologies(
  apis: Grouped[],
  files: SourceFile[],
  editions: Map<Source, Edition>,
): TechnologyGroups {
  const rank = ({ source }: SourceFile): number => editions.get(source)?.rank ?? 0;
  const pages = files
    .flatMap((file) => {
      const { header, technology } = file.result.type === 'overview' ? file.result : {};
      return technology ? [{ file, header, ...technology }] : [];
    })
    .sort((first, second) => rank(first.file) - rank(second.file));
  const overviewOf = (slug: string): (typeof pages)[number] | undefined =>
    pages.find((page) => page.slug === slug && !page.header);

  const ofHeader = new Map<string, string>();
  const stated = new Map<string, string>();
  for (const [header, own] of Map.groupBy(apis, (api) => api.header)) {
    const statements = statementsOf(own);
    const leading = commonest(statements.map(([, slug]) => slug)) ?? pages.find((page) => page.header === header)?.slug;
    if (leading) ofHeader.set(header, leading);
    for (const [id, slug] of statements) stated.set(id, slug);
  }

  // A value that leads no header and has no overview is a slip, and its pages stay with their header.
  const slugs = new Set([...ofHeader.values(), ...[...new Set(stated.values())].filter(overviewOf)]);
  const hasArticles = files.some(({ result }) => result.type === 'article');
  const isWorthBrowsing = slugs.size > 1 || hasArticles || [...slugs].some(overviewOf);
  if (!isWorthBrowsing) return { titles: new Map(), overviews: new Map(), ofHeader: new Map(), ofApi: new Map() };

  const titles: TechnologyGroups['titles'] = new Map();
  const overviews: TechnologyGroups['overviews'] = new Map();
  for (const slug of [...slugs].sort()) {
    const overview = overviewOf(slug);
    const labels = pages.flatMap((page) => (page.slug === slug && page.title) || []);
    titles.set(slug, overview?.title ?? commonest(labels));
    if (overview) overviews.set(technologyKey(slug), overview.file);
  }
  return { titles, overviews, ofHeader, ofApi: new Map([...stated].filter(([, slug]) => slugs.has(slug))) };
}

export function addTechnologyNames(catalog: Catalog, { titles }: TechnologyGroups): void {
  for (const slug of titles.keys()) catalog.set(technologyKey(slug), technologyPath(slug));
}
