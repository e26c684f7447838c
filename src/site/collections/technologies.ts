// The technologies of this build, and the one that each page belongs to.
import { technologyPath } from '../../model/addresses.ts';
import type { Technology } from '../../model/technology.ts';
import { entriesOf } from './entries.ts';
import { memo } from './memo.ts';

export interface TechnologyCrumb {
  label: string;
  path: string;
}

/** Sorted by title. */
export const getTechnologies = memo(async (): Promise<Technology[]> => {
  const technologies = (await entriesOf('technologies')).map(({ data }) => data);
  return technologies.sort((a, b) => a.title.localeCompare(b.title, 'en'));
});

/** The breadcrumb of the technology of each header, API in another header, or table of contents that has one. */
export async function technologyCrumbs(field: 'headers' | 'apis' | 'contents'): Promise<Map<string, TechnologyCrumb>> {
  return new Map(
    (await getTechnologies()).flatMap((technology) => {
      const crumb = { label: technology.title, path: technologyPath(technology.slug) };
      return technology[field].map((key) => [key, crumb] as const);
    }),
  );
}
