// The technologies of this build, and the one that each page belongs to.
import { technologyPath } from '../model/addresses.ts';
import type { Technology } from '../model/technology.ts';
import { entriesOf } from './collections.ts';
import { fact, memo } from './memo.ts';

export type TechnologyListing = Omit<Technology, 'overview' | 'sources'>;

export interface TechnologyCrumb {
  label: string;
  path: string;
}

type Crumbs = Map<string, TechnologyCrumb>;

/** Sorted by title. */
export const getTechnologies = memo(async (): Promise<TechnologyListing[]> => {
  const entries = await entriesOf('technologies');
  return entries
    .map(({ data }) => data)
    .sort((a, b) => a.title.localeCompare(b.title, 'en') || (a.slug < b.slug ? -1 : 1));
});

/** The breadcrumb of the technology of each header, API in another header, or table of contents that has one. */
export async function technologyCrumbs(field: 'headers' | 'apis' | 'contents'): Promise<Crumbs> {
  return new Map(
    (await getTechnologies()).flatMap((technology) => {
      const crumb = { label: technology.title, path: technologyPath(technology.slug) };
      return technology[field].map((key) => [key, crumb] as const);
    }),
  );
}

export const getContentsCrumbs = fact('technologies', () => technologyCrumbs('contents'));
