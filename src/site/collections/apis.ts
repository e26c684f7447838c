// The APIs of this build, for pages that list or link them.
import { indexName } from '../../model/groups.ts';
import type { HeaderRecord } from '../../model/record.ts';
import { withBase } from '../views/base.ts';
import { apiPath, headerSlug } from '../views/paths.ts';
import { entriesOf } from './entries.ts';
import { compare, type Listing } from './listing.ts';
import { memo } from './memo.ts';

export interface Header extends Pick<HeaderRecord, 'slug' | 'name' | 'overview' | 'sources'> {
  /** Sorted by name, retired pages last. */
  apis: Listing[];
}

/** Sorted by id. */
export const getApis = memo(async (): Promise<Listing[]> => {
  const entries = await entriesOf('reference');
  return entries.map((entry) => entry.data);
});

/** By slug, in the order of their names. */
export const getHeaders = memo(async (): Promise<Map<string, Header>> => {
  const headers = new Map<string, Header>();
  for (const { data } of await entriesOf('headers')) headers.set(data.slug, { ...data, apis: [] });
  for (const api of await getApis()) {
    const slug = headerSlug(api.id);
    const header = headers.get(slug) ?? { slug, name: indexName(api), overview: '', sources: [], apis: [] };
    header.apis.push(api);
    headers.set(slug, header);
  }
  for (const { apis } of headers.values())
    apis.sort((a, b) => Number(a.retired) - Number(b.retired) || compare(a.name, b.name));
  return new Map([...headers].sort(([, a], [, b]) => compare(a.name, b.name)));
});

const getApisByName = memo(async (): Promise<Map<string, Listing[]>[]> => {
  const apis = await getApis();
  const index = (namesOf: (api: Listing) => string[]): Map<string, Listing[]> => {
    const byName = new Map<string, Listing[]>();
    for (const api of apis) {
      for (const name of new Set(namesOf(api))) byName.set(name, [...(byName.get(name) ?? []), api]);
    }
    return byName;
  };
  return [index((api) => [api.name]), index((api) => api.aliases), index((api) => api.constants)];
});

/** The one API with this name, else alias, else constant. A name that two APIs share gives neither. */
export async function apiForName(name: string): Promise<Listing | undefined> {
  const matches = (await getApisByName()).map((byName) => byName.get(name)).find(Boolean);
  return matches?.length === 1 ? matches[0] : undefined;
}

/** The page of a name such as `EvtDeviceD0Entry` or `IPnpCallback::OnD0Entry`, under the base path. */
export async function hrefForName(name: string): Promise<string | undefined> {
  const api = await apiForName(name);
  return api && withBase(apiPath(api.id));
}
