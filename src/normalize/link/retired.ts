import type { Notice } from '../../model/record.ts';
import type { Log } from '../page.ts';
import { element, type Node, text } from '../tree.ts';
import type { Lookup } from './catalog.ts';
import { toHtml } from './html.ts';
import { pageTarget } from './resolve.ts';

/** That a newer edition lacks a page. The catalog holds it as JSON. */
export interface Retirement {
  /** The newest edition without the page. */
  source: string;
  date?: string;
  /** It lacks the page's whole header. */
  withHeader: boolean;
  /** The current pages that share a name or a former address with this one. */
  successors: { id: string; name: string }[];
}

export const retiredKey = (id: string): string => `retired:${id}`;

/** A list of pages with the retired ones marked, and at its end. */
export function retiredLast<Page extends { id: string }>(pages: Page[], retired: Map<string, unknown>): Page[] {
  const gone = pages.filter(({ id }) => retired.has(id)).map((page) => ({ ...page, retired: true }));
  return [...pages.filter(({ id }) => !retired.has(id)), ...gone];
}

function successorLinks({ successors }: Retirement): Node[] {
  const links = successors.flatMap(({ id, name }, index) => [
    text(index === 0 ? ' See also ' : ', '),
    element('a', [text(name)], { href: pageTarget(id).href }),
    text(` in ${id.split('/')[0]}.h`),
  ]);
  return links.length > 0 ? [...links, text('.')] : [];
}

/** Says no more than is known: the page is gone, which the API need not be. */
export function retiredNotices(id: string, header: string, lookup: Lookup, log: Log): Notice[] {
  const json = lookup(retiredKey(id));
  if (!json) return [];
  const retirement: Retirement = JSON.parse(json);
  const { source, date, withHeader } = retirement;
  const lack = withHeader ? `no longer has this page, or any other on ${header}` : 'no longer has this page';
  const statement = `A newer edition of this reference (${source}, edition of ${date}) ${lack}.`;
  log.repaired('retired-page', 1, statement);
  const caution = withHeader ? ' The API may still exist, and be described elsewhere.' : ' The API may still exist.';
  return [
    { kind: 'retired', html: toHtml([element('p', [text(statement + caution), ...successorLinks(retirement)])]) },
  ];
}
