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

interface Explainer {
  page: string;
  header?: string;
  /** As an article states it, else its folder, which is mostly called after it. */
  technology?: string;
}

/** Many tables have a row for another subject's constant, and tell only what they do with it. */
function isAtHome(
  name: string,
  { header, technology }: Explainer,
  catalog: Catalog,
  { technologies }: Groups,
): boolean {
  const listedIn = catalog.constantAddress.get(name)?.split('/')[2] ?? '';
  if (header) return header === listedIn || catalog.constantAddress.has(`${header}/${name}`);
  return technology !== undefined && technology === technologies.ofHeader.get(listedIn);
}

/** A constant's explanation is on the one page that is most plainly about it. Between equals there is none. */
export function addExplanations(catalog: Catalog, groups: Groups): void {
  const byName = new Map<string, (Explanation & Explainer)[]>();
  const add = (explainer: Explainer, [best]: EditionFile[]): void => {
    for (const explanation of best?.result.explanations ?? []) {
      const isOnlyListed = catalog.constantAddress.get(explanation.name)?.startsWith('/constants/');
      if (isOnlyListed) addTo(byName, explanation.name, { ...explanation, ...explainer });
    }
  };
  for (const { id, header, files } of groups.apis)
    if (!groups.retired.has(id)) add({ page: pageTarget(id).href, header }, files);
  for (const { path, head, files } of groups.articles)
    add({ page: articlePath(path), technology: head.technology ?? path.split('/')[0] }, files);

  for (const [name, all] of byName) {
    const best = PROMINENCE.find((level) => all.some(({ prominence }) => prominence === level));
    const [first, ...others] = all.filter(({ prominence }) => prominence === best);
    if (!first || others.some(({ page }) => page !== first.page)) continue;
    if (best === 'term' && (OUTCOME.test(name) || !isAtHome(name, first, catalog, groups))) continue;
    catalog.explanationAddress.set(name, first.anchor ? `${first.page}#${first.anchor}` : first.page);
  }
}
