// How the pages that refer to a type use it.
import { RELATIONS, type Relation } from './constants.ts';
import type { ApiRecord } from './record.ts';

export const RELATION_LABELS: Record<Relation, string> = {
  returnedBy: 'Returned or filled in by',
  passedTo: 'Passed to these callbacks',
  takenBy: 'Taken by',
  memberOf: 'Member of',
  mentionedIn: 'Mentioned in',
};

export interface RelatedPages {
  relation: Relation;
  pages: ApiRecord['referencedBy'];
}

/** The groups that have a page. In a record without `relations`, every referrer only mentions it. */
export function relatedPages({ referencedBy, relations }: ApiRecord): RelatedPages[] {
  const byId = new Map(referencedBy.map((page) => [page.id, page]));
  const ids = relations ?? { mentionedIn: [...byId.keys()] };
  return RELATIONS.map((relation) => ({
    relation,
    pages: (ids[relation] ?? []).flatMap((id) => byId.get(id) ?? []),
  })).filter(({ pages }) => pages.length > 0);
}

export const hasTypeUses = ({ relations = {} }: ApiRecord): boolean =>
  Object.keys(relations).some((relation) => relation !== 'mentionedIn');
