// The catalog's table of the pages that explain a constant.
import { articlePath } from '../../model/addresses.ts';
import type { Groups } from '../group/index.ts';
import { addTo } from '../lists.ts';
import type { EditionFile } from '../sources/editions.ts';
import type { Catalog } from './catalog.ts';
import { type Explanation, PROMINENCE } from './explanations.ts';
import { pageTarget } from './resolve.ts';

/** A table that has such a code tells what it means for one operation, and not what it means. */
const OUTCOME = /(?:^|_)(?:STATUS|ERROR|ERR|E|S)_/;

/** A constant's explanation is on the one page that is most plainly about it. Between equals there is none. */
export function addExplanations(catalog: Catalog, { apis, articles, retired }: Groups): void {
  const byName = new Map<string, (Explanation & { page: string })[]>();
  const add = (page: string, [best]: EditionFile[]): void => {
    for (const explanation of best?.result.explanations ?? []) {
      const { name, prominence } = explanation;
      const isOnlyListed = catalog.constantAddress.get(name)?.startsWith('/constants/');
      if (isOnlyListed && !(prominence === 'term' && OUTCOME.test(name))) addTo(byName, name, { ...explanation, page });
    }
  };
  for (const { id, files } of apis) if (!retired.has(id)) add(pageTarget(id).href, files);
  for (const { path, files } of articles) add(articlePath(path), files);

  for (const [name, all] of byName) {
    const best = PROMINENCE.find((level) => all.some(({ prominence }) => prominence === level));
    const [first, ...others] = all.filter(({ prominence }) => prominence === best);
    if (first && others.every(({ page }) => page === first.page))
      catalog.explanationAddress.set(name, first.anchor ? `${first.page}#${first.anchor}` : first.page);
  }
}
