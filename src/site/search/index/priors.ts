// How much each page is wanted, whatever the query.
import { Popularity } from './format.ts';
import type { IndexedPage } from './pages.ts';

const DEPRECATED = 0.07;
/** A page that has only a declaration says little, however many others use its name. */
const WORTH_OF_DECLARED_ONLY = 0.4;
const LEAST_CURRENT = 0.15;
/** Enough to lead for most of its question, and not for a task that shares a word or two with it. */
const DEMO = 0.5;
/** With so many referrers, a page is as wanted as any. */
const MANY_REFERRERS = { api: 200, article: 15 };
/** A task is done by calling or reading something, more often than by a type or a code. */
const DOING_KINDS = new Set(['function', 'macro', 'command', 'article']);

/** What a deprecated API's summary names is its successor, to which its referrers would point today. */
function inheritedReferrers(pages: IndexedPage[]): Map<string, number> {
  const inherited = new Map<string, number>();
  for (const { api } of pages) {
    if (!api?.deprecated) continue;
    for (const name of new Set(api.summary.match(/\w+/g)))
      inherited.set(name, (inherited.get(name) ?? 0) + api.referrers);
  }
  return inherited;
}

/** From 0, which only a retired page has, to 1. */
export function priorsOf(pages: IndexedPage[]): number[] {
  const inherited = inheritedReferrers(pages);
  const sortOf = ({ api }: IndexedPage): 'api' | 'article' => (api ? 'api' : 'article');
  const mostInArea = { api: 1, article: 1 };
  for (const page of pages) mostInArea[sortOf(page)] = Math.max(mostInArea[sortOf(page)], page.areaReferrers ?? 0);

  return pages.map((page) => {
    const { popularity, areaReferrers = 0, api, card } = page;
    if (popularity < 0) return popularity === Popularity.retired ? 0 : DEPRECATED;
    if (page.technology) return 1;
    if (page.demo) return DEMO;
    const referrers = popularity + ((api && inherited.get(api.name)) ?? 0);
    const referred = Math.min(1, Math.log1p(referrers) / Math.log1p(MANY_REFERRERS[sortOf(page)]));
    const central = Math.sqrt(areaReferrers / mostInArea[sortOf(page)]);
    const doing = Number(DOING_KINDS.has(card[2]));
    const prior = LEAST_CURRENT + ((1 - LEAST_CURRENT) * (2 * referred + central + doing)) / 4;
    return api?.declaredOnly ? prior * WORTH_OF_DECLARED_ONLY : prior;
  });
}
