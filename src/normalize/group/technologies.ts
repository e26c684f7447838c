// Sorts headers into the technologies that their pages state.
import { commonest } from '../lists.ts';
import type { Api } from './api.ts';
import type { GroupedOverview } from './overviews.ts';

export interface TechnologyGroups {
  /** Every technology of the build by its slug, with its title and newest overview if a source gives them. */
  bySlug: Map<string, { title?: string; overview?: GroupedOverview }>;
  /** By the header's slug. */
  ofHeader: Map<string, string>;
  /** By the API's id. */
  ofApi: Map<string, string>;
}

/** Technologies get renamed, so only the newest edition that states any for a header is heard. */
function statementsOf(apis: Api[]): [id: string, slug: string][] {
  const stated = apis.flatMap(({ id, copies }) => {
    const copy = copies.find(({ head }) => head.technology);
    return copy?.head.technology ? [{ id, slug: copy.head.technology, rank: copy.rank }] : [];
  });
  const newest = stated.reduce((best, { rank }) => Math.min(best, rank), Number.POSITIVE_INFINITY);
  return stated.filter(({ rank }) => rank === newest).map(({ id, slug }) => [id, slug]);
}

export function groupTechnologies(apis: Api[], overviews: GroupedOverview[], hasArticles: boolean): TechnologyGroups {
  const pages = overviews.flatMap((overview) =>
    overview.technology ? [{ overview, header: overview.header, ...overview.technology }] : [],
  );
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
  const isWorthBrowsing = slugs.size > 1 || hasArticles || [...slugs].some(overviewOf);
  if (!isWorthBrowsing) return { bySlug: new Map(), ofHeader: new Map(), ofApi: new Map() };

  const bySlug: TechnologyGroups['bySlug'] = new Map();
  for (const slug of [...slugs].sort()) {
    const own = overviewOf(slug);
    const labels = pages.flatMap((page) => (page.slug === slug && page.title) || []);
    bySlug.set(slug, { title: own?.title ?? commonest(labels), overview: own?.overview });
  }
  return { bySlug, ofHeader, ofApi: new Map([...stated].filter(([, slug]) => slugs.has(slug))) };
}
