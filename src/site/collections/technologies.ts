// The technologies of this build, and the one that each page belongs to.
import { technologyPath } from '../../model/addresses.ts';
import type { Technology } from '../../model/technology.ts';
import { headerSlug } from '../views/paths.ts';
import { getApis } from './apis.ts';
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

/** Those whose APIs most pages refer to come first. */
export const getRankedTechnologies = memo(async (): Promise<Technology[]> => {
  const technologies = await getTechnologies();
  const owners = new Map(technologies.flatMap((each) => [...each.headers, ...each.apis].map((key) => [key, each])));
  const referrers = new Map<Technology | undefined, number>();
  for (const { id, referrers: count } of await getApis()) {
    const owner = owners.get(id) ?? owners.get(headerSlug(id));
    referrers.set(owner, (referrers.get(owner) ?? 0) + count);
  }
  return technologies.toSorted((a, b) => (referrers.get(b) ?? 0) - (referrers.get(a) ?? 0));
});
