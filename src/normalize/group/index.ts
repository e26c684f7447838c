import type { Included } from '../headers/gather.ts';
import { moveHome } from '../headers/homes.ts';
import type { Retirement } from '../link/catalog.ts';
import { compareText } from '../lists.ts';
import type { Edition, EditionFile } from '../sources/editions.ts';
import type { Api } from './api.ts';
import { type GroupedArticle, groupArticles } from './articles.ts';
import { findOverviews, type GroupedOverview } from './overviews.ts';
import { findRetired } from './retirements.ts';
import { groupTechnologies, type TechnologyGroups } from './technologies.ts';

/** The files that make one page. */
export type Group = Api | GroupedArticle | GroupedOverview;

export interface Groups {
  apis: Api[];
  articles: GroupedArticle[];
  /** The slug of each header that has APIs, with its newest overview. */
  headers: Map<string, GroupedOverview | undefined>;
  technologies: TechnologyGroups;
  /** By id. */
  retired: Map<string, Retirement>;
  /** Every page to make. */
  all: Group[];
}

/** The APIs that pages describe, with the further names that the headers give them, and those that none does. */
function withDeclarations(described: Api[], { apis, aliases }: Pick<Included, 'apis' | 'aliases'>): Api[] {
  const named = described.map((api) => {
    const all = new Set([...api.aliases, ...(aliases.get(api.id) ?? [])]);
    return { ...api, aliases: [...all].filter((alias) => alias !== api.name).sort() };
  });
  const declared = apis.map((api): Api => ({ type: 'api', ...api, copies: [], files: [] }));
  return [...named, ...declared].sort((first, second) => compareText(first.id, second.id));
}

export function groupFiles(files: EditionFile[], editions: Edition[], described: Api[], included: Included): Groups {
  const apis = withDeclarations(
    described.map((api) => moveHome(api, included.homes)),
    included,
  );
  const articles = groupArticles(files);
  const overviews = findOverviews(files);
  const technologies = groupTechnologies(apis, overviews, articles.length > 0);
  const byHeader = Map.groupBy(overviews, ({ header }) => header);
  const headers = new Map(apis.map(({ header }) => [header, byHeader.get(header)?.[0]]));
  const shown = [...headers.values(), ...technologies.bySlug.values().map(({ overview }) => overview)];
  const all = [...apis, ...shown.filter((overview) => overview !== undefined), ...articles];
  return { apis, articles, headers, technologies, retired: findRetired(apis, editions), all };
}
