import type { Notice } from '../../model/record.ts';
import type { Log } from '../page.ts';
import { element, type Node, text } from '../tree.ts';
import type { Lookup, Retirement } from './catalog.ts';
import { toHtml } from './html.ts';
import { pageTarget } from './resolve.ts';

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
  const retirement = lookup('retirement', id);
  if (!retirement) return [];
  const { source, date, withHeader } = retirement;
  const lack = withHeader ? `no longer has this page, or any other on ${header}` : 'no longer has this page';
  const statement = `A newer edition of this reference (${source}, edition of ${date}) ${lack}.`;
  log.repaired('retired-page', 1, statement);
  const caution = withHeader ? ' The API may still exist, and be described elsewhere.' : ' The API may still exist.';
  return [
    { kind: 'retired', html: toHtml([element('p', [text(statement + caution), ...successorLinks(retirement)])]) },
  ];
}
