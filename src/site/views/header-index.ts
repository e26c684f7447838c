// A header's lists of APIs and its overview, cut into pages.
import { headingAnchor } from '../../model/anchor.ts';
import { count, formatNumber, groupByKind, inSentence, KIND_LABELS } from '../../model/labels.ts';
import type { ApiKind } from '../../model/record.ts';
import type { Header } from '../collections/apis.ts';
import { Anchors, type OutlineEntry } from './anchors.ts';
import { textOf } from './html.ts';
import { apiListHtml, sectionHtml } from './lists.ts';
import { cutIntoPages } from './paging.ts';
import { renderProse } from './prose.ts';

export interface HeaderView {
  groups: { kind: ApiKind; id: string; total: string }[];
  /** A short overview, which stands above the lists. */
  lead: string;
  overviewId?: string;
  sourcesId: string;
  outline: OutlineEntry[];
  pages: string[];
}

/** A longer overview goes below the lists, which are what most readers come for. */
const MAX_LEADING_OVERVIEW = 400;
/** A header within both of these fills less than a page. */
const [FEW_APIS, SHORT_OVERVIEW] = [150, 30_000];

export async function headerView({ apis, overview, sources }: Header, base: string): Promise<HeaderView> {
  const anchors = new Anchors();
  const groups = groupByKind(apis).map(([kind, group]) => {
    const { one, many } = KIND_LABELS[kind];
    const total = count(group.length, inSentence(one), inSentence(many));
    return { kind, group, total, id: anchors.take(headingAnchor(many)), label: many };
  });
  const isLong = textOf(overview).length > MAX_LEADING_OVERVIEW;
  const isBelow = apis.length > 0 && isLong;
  const [below, sourcesId] = [{ id: anchors.take('overview'), label: 'Overview' }, anchors.take('sources')];
  const html = await renderProse(overview, { base, anchors, under: isBelow ? 2 : 1 });
  const lists = groups.map((each) => sectionHtml(each, apiListHtml(each.group))).join('');
  return {
    groups,
    lead: isLong ? '' : html,
    overviewId: isBelow ? below.id : undefined,
    sourcesId,
    outline: [
      ...groups.map(({ id, label, group }) => ({ id, label: `${label} (${formatNumber(group.length)})` })),
      ...(isBelow ? [below] : []),
      ...(sources.length > 0 ? [{ id: sourcesId, label: 'Sources' }] : []),
    ],
    pages: cutIntoPages(isBelow ? lists + sectionHtml(below, html) : isLong ? html : lists),
  };
}

/** Every build asks this of every header, so only a large one is rendered for it. */
export async function countHeaderPages(header: Header, base: string): Promise<number> {
  const isSmall = header.apis.length <= FEW_APIS && header.overview.length <= SHORT_OVERVIEW;
  return isSmall ? 1 : (await headerView(header, base)).pages.length;
}
