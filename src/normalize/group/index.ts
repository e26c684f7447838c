import type { Retirement } from '../link/catalog.ts';
import type { Edition, EditionFile } from '../sources/editions.ts';
import type { Api } from './api.ts';
import { groupApis } from './apis.ts';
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

export function groupFiles(files: EditionFile[], editions: Edition[]): Groups {
  const apis = groupApis(files);
  const articles = groupArticles(files);
  const overviews = findOverviews(files);
  const technologies = groupTechnologies(apis, overviews, articles.length > 0);
  const byHeader = Map.groupBy(overviews, ({ header }) => header);
  const headers = new Map(apis.map(({ header }) => [header, byHeader.get(header)?.[0]]));
  const shown = [...headers.values(), ...technologies.bySlug.values().map(({ overview }) => overview)];
  const all = [...apis, ...shown.filter((overview) => overview !== undefined), ...articles];
  return { apis, articles, headers, technologies, retired: findRetired(apis, editions), all };
}
