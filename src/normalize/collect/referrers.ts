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

/** Gives each record the APIs and articles that refer to it, which are known only once all are linked. */
export function withReferrers(groups: Groups, linkedOf: LinkedOf): RecordEntry[] {
  const fromApis = referrersById(groups.apis, ({ name }) => name, linkedOf);
  const fromArticles = referrersById(groups.articles, ({ head }) => head.title, linkedOf);
  const registrars = findRegistrars(groups, linkedOf);
  const former = formerAddresses(groups);
  return groups.apis.map((api) => {
    const apis = fromApis.get(api.id)?.map(({ id, name }) => ({ id, name })) ?? [];
    const articles = fromArticles.get(api.id)?.map(({ path, head }) => ({ path, title: head.title }));
    const referrers = {
      referencedBy: withoutRetiredRepeats(retiredLast(apis, groups.retired)),
      ...(registrars.has(api.id) && { registeredBy: registrars.get(api.id) }),
      ...(former.has(api.id) && { formerAddresses: former.get(api.id) }),
      ...(articles && { referencedByArticles: articles }),
    };
    return entryOf<ApiRecord>(api.id, linkedOf(api), referrers, referrers);
  });
}
