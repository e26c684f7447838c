import { RELATIONS, type Relation } from '../../model/constants.ts';
import type { ApiRecord } from '../../model/record.ts';
import type { RecordEntry } from '../api.ts';
import type { Group, Groups } from '../group/index.ts';
import { retiredLast } from '../group/retirements.ts';
import { addTo, compareText } from '../lists.ts';
import { formerAddresses } from './former-addresses.ts';
import { entryOf, type LinkedOf } from './linked.ts';
import { findRegistrars } from './registrars.ts';

/** For each id, the pages that link to it, in the order of their names. */
function referrersById<Page extends Group>(
  pages: Page[],
  nameOf: (page: Page) => string,
  linkedOf: LinkedOf,
): Map<string, Page[]> {
  const named = pages.map((page) => ({ page, name: nameOf(page).toLowerCase() }));
  const referrers = new Map<string, Page[]>();
  for (const { page } of named.sort((first, second) => compareText(first.name, second.name))) {
    for (const target of linkedOf(page).references ?? []) addTo(referrers, target, page);
  }
  return referrers;
}

/** A retired page is not listed after another of its name, from which a reader could not tell it. */
function withoutRetiredRepeats(pages: ApiRecord['referencedBy']): ApiRecord['referencedBy'] {
  return pages.filter((page) => !page.retired || pages.find(({ name }) => name === page.name) === page);
}

/** By a type's id and then a page's, how that page uses the type. */
function usesByType({ apis }: Groups, linkedOf: LinkedOf): Map<string, Map<string, Relation[]>> {
  const uses = new Map<string, Map<string, Relation[]>>();
  for (const api of apis) {
    for (const [type, relation] of linkedOf(api).typeUses ?? []) {
      const users = uses.get(type) ?? new Map<string, Relation[]>();
      addTo(users, api.id, relation);
      uses.set(type, users);
    }
  }
  return uses;
}

function relationsOf(
  referrers: ApiRecord['referencedBy'],
  uses: Map<string, Relation[]> | undefined,
  popularity: (id: string) => number,
): ApiRecord['relations'] {
  const ranked = referrers
    .map(({ id, retired }) => ({ id, rank: retired ? -1 : popularity(id), own: uses?.get(id) ?? ['mentionedIn'] }))
    .sort((first, second) => second.rank - first.rank);
  const lists = RELATIONS.map((relation) => {
    return [relation, ranked.filter(({ own }) => own.includes(relation)).map(({ id }) => id)] as const;
  });
  return Object.fromEntries(lists.filter(([, ids]) => ids.length > 0));
}

/** Gives each record the APIs and articles that refer to it, which are known only once all are linked. */
export function withReferrers(groups: Groups, linkedOf: LinkedOf): RecordEntry[] {
  const fromApis = referrersById(groups.apis, ({ name }) => name, linkedOf);
  const fromArticles = referrersById(groups.articles, ({ head }) => head.title, linkedOf);
  const registrars = findRegistrars(groups, linkedOf);
  const former = formerAddresses(groups);
  const uses = usesByType(groups, linkedOf);
  const popularity = (id: string): number => (fromApis.get(id)?.length ?? 0) + (fromArticles.get(id)?.length ?? 0);
  return groups.apis.map((api) => {
    const apis = fromApis.get(api.id)?.map(({ id, name }) => ({ id, name })) ?? [];
    const articles = fromArticles.get(api.id)?.map(({ path, head }) => ({ path, title: head.title }));
    const referencedBy = withoutRetiredRepeats(retiredLast(apis, groups.retired));
    const referrers = {
      referencedBy,
      ...(apis.length > 0 && { relations: relationsOf(referencedBy, uses.get(api.id), popularity) }),
      ...(registrars.has(api.id) && { registeredBy: registrars.get(api.id) }),
      ...(former.has(api.id) && { formerAddresses: former.get(api.id) }),
      ...(articles && { referencedByArticles: articles }),
    };
    return entryOf<ApiRecord>(api.id, linkedOf(api), referrers, referrers);
  });
}
