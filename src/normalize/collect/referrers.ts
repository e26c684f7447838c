import type { ApiRecord } from '../../model/record.ts';
import { digest } from '../../system/store.ts';
import type { RecordEntry } from '../api.ts';
import { compareText } from '../group/apis.ts';
import type { GroupedArticle } from '../group/articles.ts';
import { retiredLast } from '../link/retired.ts';
import type { MergeResult } from '../run/job-types.ts';
import { findRegistrars } from './registrars.ts';
import type { Grouped } from './report.ts';

/** Pages that may link to APIs, and what linking them gave, in the same order. */
interface Linking<Page> {
  pages: Page[];
  results: MergeResult[];
}

/** For each id, the pages that link to it, in the order of their names. */
function referrersById<Page>({ pages, results }: Linking<Page>, nameOf: (page: Page) => string): Map<string, Page[]> {
  const linking = pages.map((referrer, index) => ({
    referrer,
    sortKey: nameOf(referrer).toLowerCase(),
    targets: results[index]?.references ?? [],
  }));
  linking.sort((first, second) => compareText(first.sortKey, second.sortKey));
  const referrers = new Map<string, Page[]>();
  for (const { referrer, targets } of linking) {
    for (const target of targets) {
      const known = referrers.get(target);
      if (known) known.push(referrer);
      else referrers.set(target, [referrer]);
    }
  }
  return referrers;
}

/** A retired page is not listed after another of its name, from which a reader could not tell it. */
function withoutRetiredRepeats(pages: ApiRecord['referencedBy']): ApiRecord['referencedBy'] {
  return pages.filter((page) => !page.retired || pages.find(({ name }) => name === page.name) === page);
}

/** Gives each record the APIs and articles that refer to it, which are known only once all are linked. */
export function withReferrers(
  apis: Linking<Grouped>,
  articles: Linking<GroupedArticle>,
  retired: Map<string, unknown>,
): RecordEntry[] {
  const fromApis = referrersById(apis, ({ name }) => name);
  const fromArticles = referrersById(articles, ({ head }) => head.title);
  const registrars = findRegistrars(apis.pages, apis.results, retired);
  const decoder = new TextDecoder();
  return apis.pages.map(({ id }, index) => {
    const { json, hash } = apis.results[index] as MergeResult;
    const referrers = {
      referencedBy: withoutRetiredRepeats(
        retiredLast(fromApis.get(id)?.map((api) => ({ id: api.id, name: api.name })) ?? [], retired),
      ),
      ...(registrars.has(id) && { registeredBy: registrars.get(id) }),
      ...(fromArticles.has(id) && {
        referencedByArticles: fromArticles.get(id)?.map(({ path, head }) => ({ path, title: head.title })),
      }),
    };
    return {
      id,
      hash: digest(JSON.stringify([hash, referrers])),
      load: (): ApiRecord => ({ ...JSON.parse(decoder.decode(json)), ...referrers }),
    };
  });
}
