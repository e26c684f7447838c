import type { ArticleRecord } from '../../model/article.ts';
import { constantPages } from '../../model/constant-pages.ts';
import type { ConstantList } from '../../model/declared.ts';
import { clip } from '../../model/labels.ts';
import { hasNotice } from '../../model/notices.ts';
import type { ApiRecord, Member } from '../../model/record.ts';
import type { Report, SourceCredit } from '../../model/report.ts';
import { articleLinks, cuesOfApi, cuesOfArticle } from '../search/cues.ts';
import { packLines } from '../search/lines.ts';
import { errorsOfArticle } from '../search/numbered.ts';
import { hasDiagram } from '../views/diagrams.ts';

/** What lists and the name index need of a record. Prose stays on disk, so memory hardly grows with the site. */
export interface Listing
  extends Pick<
    ApiRecord,
    | 'id'
    | 'name'
    | 'kind'
    | 'header'
    | 'summary'
    | 'aliases'
    | 'frameworks'
    | 'value'
    | 'formerAddresses'
    | 'declaredOnly'
  > {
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
  hasDiagram?: true;
}

/** More than this are listed on a page of their own. */
export const MAX_REFERRERS_ON_PAGE = 30;

/** The order of names in a list. */
export const { compare } = new Intl.Collator('en', { numeric: true });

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
    formerAddresses: record.formerAddresses,
    declaredOnly: record.declaredOnly,
    members: packLines(
      members.map((member) => [member.name, hasConstants ? member.value : typeId(member), member.description && '1']),
    ),
    cues: cuesOfApi(record, countReferrers(record)),
    hasDiagram: hasDiagram(record) || undefined,
  };
}

export interface ArticleListing extends Pick<ArticleRecord, 'path' | 'title' | 'summary'> {
  /** The path of its table of contents. */
  contents?: string;
  /** The title of that table. */
  section: string;
  cues: string;
  links: string;
  /** The numbered errors that it explains. */
  errors: string;
  hasDiagram?: true;
}

export function toArticleListing(article: ArticleRecord): ArticleListing {
  const { path, title, summary, navigation } = article;
  const { path: contents, title: section = '' } = navigation?.contents ?? {};
  const [cues, links] = [cuesOfArticle(article), articleLinks(article)];
  return {
    path,
    title,
    summary: clip(summary),
    contents,
    section,
    cues,
    links,
    errors: errorsOfArticle(article),
    hasDiagram: hasDiagram(article.html) || undefined,
  };
}

export interface ConstantListing extends Pick<ConstantList, 'slug' | 'header'> {
  count: number;
  pages: number;
  /** Most of them are status, error or bug check codes. */
  listsCodes: boolean;
  /** Lines of each one's name, value, kind, record and message. */
  constants: string;
}

export function toConstantListing({ slug, header, constants }: ConstantList): ConstantListing {
  const codes = constants.filter(({ kind }) => kind !== 'other');
  const lines = packLines(
    constants.map(({ name, value, kind, id, message }) => [name, value, kind, id, message && clip(message)]),
  );
  const [count, pages] = [constants.length, constantPages(constants).length];
  return { slug, header, count, pages, listsCodes: codes.length * 2 > count, constants: lines };
}

/** The report's sources without their counts, which change far more often. */
export function creditsOf({ sources }: Report): SourceCredit[] {
  return sources.map(({ pages, headerFiles, ...credit }) => credit);
}
