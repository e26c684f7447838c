// Numbers the pages that the index knows.
import type { Technology } from '../../../model/technology.ts';
import type { ArticleListing, ConstantListing, Listing } from '../../collections/listing.ts';
import { headerSlug } from '../../views/paths.ts';
import { type Card, type Manifest, Popularity } from './format.ts';

export type TechnologyListing = Pick<Technology, 'slug' | 'title'>;

export interface DemoListing {
  slug: string;
  question: string;
  description?: string | undefined;
}

/** Each list in a fixed order. */
export interface Listings {
  apis: Listing[];
  headers: { slug: string; name: string }[];
  articles: ArticleListing[];
  constantLists: ConstantListing[];
  technologies: TechnologyListing[];
  /** Only a site has them. */
  demos?: DemoListing[];
}

export interface IndexedPage {
  number: number;
  card: Card;
  popularity: number;
  /** How many pages refer to the APIs of its header, or from outside to the articles of its folder. */
  areaReferrers?: number;
  api?: Listing;
  article?: ArticleListing;
  list?: ConstantListing;
  technology?: TechnologyListing;
  demo?: DemoListing;
}

type Unnumbered = Omit<IndexedPage, 'number'>;

const MAX_SUMMARY_LENGTH = 160;

/** A result shows one line of it. */
function shortened(summary: string): string {
  if (summary.length <= MAX_SUMMARY_LENGTH) return summary;
  return `${summary.slice(0, summary.lastIndexOf(' ', MAX_SUMMARY_LENGTH))}…`;
}

function apiPage(api: Listing, areaReferrers: number): Unnumbered {
  const { id, name, kind, header, summary, retired, deprecated, referrers, usedBy = 0 } = api;
  const state = retired ? 'Retired' : deprecated && 'Deprecated';
  const where = [state, header].filter(Boolean).join(' · ');
  const popularity = retired ? Popularity.retired : deprecated ? Popularity.deprecated : referrers + usedBy;
  return { card: [id, name, kind, where, shortened(summary)], popularity, areaReferrers, api };
}

function articlePages(articles: ArticleListing[]): Unnumbered[] {
  const referrers = new Map<string, number>();
  const fromOutside = new Map<string, number>();
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
  for (const { path, links } of articles) {
    for (const target of links ? links.split('\n') : []) {
      referrers.set(target, (referrers.get(target) ?? 0) + 1);
      const folder = folderOf(target);
      if (folder !== folderOf(path)) fromOutside.set(folder, (fromOutside.get(folder) ?? 0) + 1);
    }
  }
  return articles.map((article) => {
    const { path, title, section, summary } = article;
    const areaReferrers = fromOutside.get(folderOf(path)) ?? 0;
    return {
      card: [path, title, 'article', section, shortened(summary)],
      popularity: referrers.get(path) ?? 0,
      areaReferrers,
      article,
    };
  });
}

function technologyPage(technology: TechnologyListing): Unnumbered {
  return { card: [technology.slug, technology.title, 'technology', '', ''], popularity: 0, technology };
}

function demoPage(demo: DemoListing): Unnumbered {
  return { card: [demo.slug, demo.question, 'demo', '', shortened(demo.description ?? '')], popularity: 0, demo };
}

export function numberPages({ apis, headers, articles, constantLists, technologies, demos = [] }: Listings): {
  pages: IndexedPage[];
  headers: Manifest['headers'];
} {
  const apisOf = Map.groupBy(apis, ({ id }) => headerSlug(id));
  const referrersOf = (slug: string): number => (apisOf.get(slug) ?? []).reduce((sum, api) => sum + api.referrers, 0);
  const groups = new Map<string, { name: string; pages: Unnumbered[] }>();
  for (const { slug, name } of headers) {
    const referrers = referrersOf(slug);
    const own = (apisOf.get(slug) ?? []).map((api) => apiPage(api, referrers));
    groups.set(slug, { name, pages: [{ card: [slug, name, 'header', '', ''], popularity: 0 }, ...own] });
  }
  for (const list of constantLists) {
    const { slug, header, listsCodes } = list;
    const group = groups.get(slug) ?? { name: header, pages: [] };
    // Of the headers that repeat a constant, a list of codes is its home; else the one that is most referred to.
    const popularity = listsCodes ? 1_000_000 + list.count : referrersOf(slug);
    group.pages.push({ card: [slug, header, 'definitions', header, ''], popularity, list });
    groups.set(slug, group);
  }
  const all = [
    ...[...groups.values()].flatMap(({ pages }) => pages),
    ...articlePages(articles),
    ...technologies.map(technologyPage),
    ...demos.map(demoPage),
  ];
  return {
    pages: all.map((page, number) => Object.assign(page, { number })),
    headers: Array.from(groups, ([slug, { name, pages }]) =>
      name === `${slug}.h` ? [slug, pages.length] : [slug, pages.length, name],
    ),
  };
}
