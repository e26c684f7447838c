import { clip } from '../model/labels.ts';
import { hasNotice } from '../model/notices.ts';
import type { ApiRecord } from '../model/record.ts';

/** What lists and the name index need of a record. Prose stays on disk, so memory hardly grows with the site. */
export interface Listing
  extends Pick<ApiRecord, 'id' | 'name' | 'kind' | 'header' | 'summary' | 'aliases' | 'frameworks'> {
  deprecated: boolean;
  /** A newer edition no longer has the page. Lists and search put it last. */
  retired: boolean;
  /** An enumeration's constants. */
  constants: string[];
  /** How many pages refer to this one. */
  referrers: number;
}

export function countReferrers({ referencedBy, referencedByArticles = [] }: ApiRecord): number {
  return referencedBy.length + referencedByArticles.length;
}

export function toListing(record: ApiRecord): Listing {
  const { id, name, kind, header, summary, aliases, frameworks } = record;
  return {
    id,
    name,
    kind,
    header,
    summary: clip(summary),
    aliases,
    frameworks,
    deprecated: hasNotice(record, 'deprecated'),
    retired: hasNotice(record, 'retired'),
    constants: kind === 'enum' ? record.members.map((member) => member.name) : [],
    referrers: countReferrers(record),
  };
}

/** More than this are listed on a page of their own. */
export const MAX_REFERRERS_ON_PAGE = 30;
