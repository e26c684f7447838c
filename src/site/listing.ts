import { clip } from '../model/labels.ts';
import { hasNotice } from '../model/notices.ts';
import type { ApiRecord, Member } from '../model/record.ts';
import { cuesOfApi } from './search/cues.ts';
import { packLines } from './search/lines.ts';

/** What lists and the name index need of a record. Prose stays on disk, so memory hardly grows with the site. */
export interface Listing
  extends Pick<ApiRecord, 'id' | 'name' | 'kind' | 'header' | 'summary' | 'aliases' | 'frameworks' | 'value'> {
  deprecated: boolean;
  /** A newer edition no longer has the page. Lists and search put it last. */
  retired: boolean;
  /** The members of an enumeration or a list of constants. */
  constants: string[];
  /** How many pages refer to this one. */
  referrers: number;
  /** Lines of each member's name, a constant's value or the id of a field's type, and a mark if it is described. */
  members: string;
  cues: string;
}

export function countReferrers({ referencedBy, referencedByArticles = [] }: ApiRecord): number {
  return referencedBy.length + referencedByArticles.length;
}

export function toListing(record: ApiRecord): Listing {
  const { id, name, kind, header, summary, aliases, frameworks, value, members, typeLinks } = record;
  const hasConstants = kind === 'enum' || kind === 'constants';
  const typeId = ({ type }: Member): string | undefined => {
    const linked = type?.match(/\w+/g)?.find((word) => Object.hasOwn(typeLinks, word));
    return linked && typeLinks[linked];
  };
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
    constants: hasConstants ? members.map((member) => member.name) : [],
    referrers: countReferrers(record),
    value,
    members: packLines(
      members.map((member) => [member.name, hasConstants ? member.value : typeId(member), member.description && '1']),
    ),
    cues: cuesOfApi(record, countReferrers(record)),
  };
}

/** More than this are listed on a page of their own. */
export const MAX_REFERRERS_ON_PAGE = 30;
