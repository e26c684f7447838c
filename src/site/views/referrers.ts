// The pages that refer to a record, as lists of links.
import { articlePath } from '../../model/addresses.ts';
import { headingAnchor } from '../../model/anchor.ts';
import { distinctName, listedName } from '../../model/notices.ts';
import type { ApiRecord, Link } from '../../model/record.ts';
import { hasTypeUses, RELATION_LABELS, relatedPages } from '../../model/relations.ts';
import type { Header } from '../collections/apis.ts';
import { countReferrers, MAX_REFERRERS_ON_PAGE } from '../collections/listing.ts';
import { linkListHtml, sectionHtml } from './lists.ts';
import { headerSlug } from './paths.ts';

export interface ReferrerGroup {
  /** Absent for the only group of APIs. */
  label?: string;
  total: number;
  links: Link[];
}

const PER_GROUP_OF_TYPE = 8;

const articleLinksOf = ({ referencedByArticles = [] }: ApiRecord): Link[] =>
  referencedByArticles.map(({ path, title }) => ({ label: title, href: articlePath(path) }));

/** The first of each group, or all of them when no other page lists them. */
export function firstReferrers(record: ApiRecord): ReferrerGroup[] {
  const isType = hasTypeUses(record);
  const articles = articleLinksOf(record);
  /** Each of two lists may use the room that the other leaves. */
  const roomBeside = (others: number): number => {
    if (isType && countReferrers(record) > MAX_REFERRERS_ON_PAGE) return PER_GROUP_OF_TYPE;
    return Math.max(MAX_REFERRERS_ON_PAGE / 2, MAX_REFERRERS_ON_PAGE - others);
  };
  const groups: ReferrerGroup[] = relatedPages(record).map(({ relation, pages }) => {
    const first = pages.slice(0, roomBeside(articles.length));
    const links = first.map((page) => ({ id: page.id, label: distinctName(page, first) }));
    return { label: isType ? RELATION_LABELS[relation] : undefined, total: pages.length, links };
  });
  const links = articles.slice(0, roomBeside(record.referencedBy.length));
  return links.length > 0 ? [...groups, { label: 'Articles', total: articles.length, links }] : groups;
}

/** Every referrer: by its use of a type, and then by header. */
export function allReferrersHtml(record: ApiRecord, headers: Map<string, Header>): string {
  const section = (id: string, label: string, links: Link[]): string =>
    links.length > 0 ? sectionHtml({ id, label }, linkListHtml(links), ' data-filtered') : '';
  const uses = relatedPages(record).flatMap(({ relation, pages }) => {
    if (relation === 'mentionedIn') return [];
    const namesakes = Map.groupBy(pages, ({ name }) => name);
    const links = pages.map((page) => ({ id: page.id, label: distinctName(page, namesakes.get(page.name) ?? []) }));
    return section(headingAnchor(RELATION_LABELS[relation]), RELATION_LABELS[relation], links);
  });
  const byHeader = [...Map.groupBy(record.referencedBy, ({ id }) => headerSlug(id))].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const inHeaders = byHeader.map(([slug, pages]) => {
    const links = pages.map((page) => ({ id: page.id, label: listedName(page) }));
    return section(`in-${slug}`, headers.get(slug)?.name ?? slug, links);
  });
  return [...uses, ...inHeaders, section('articles', 'Articles', articleLinksOf(record))].join('');
}
