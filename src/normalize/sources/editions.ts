import type { LearnFamily } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import type { SourceFile } from '../run/read-files.ts';
import type { Source } from './open.ts';

/** What a source is as a whole. */
export interface Edition {
  date?: string;
  /** 0 for the newest; sources of one date share a rank, and those without a date come last. */
  rank: number;
  /** Where on Learn nearly all of its pages are. */
  family?: LearnFamily;
  /** The same for each header. */
  families: Map<string, LearnFamily | undefined>;
  pages: number;
}

/** A page's signs of its family can mislead, as drivers and Win32 link to each other and share some headers. */
const CLEAR_SHARE = 0.9;

function leadingFamily(heads: PageHead[], share: number): LearnFamily | undefined {
  const votes = heads.flatMap(({ family }) => family ?? []);
  return [...Map.groupBy(votes, (family) => family)].find(([, own]) => own.length > votes.length * share)?.[0];
}

/** A header whose pages point away from the rest of their source gets no family, as either could be wrong. */
function familiesOf(heads: PageHead[], common: LearnFamily | undefined): Edition['families'] {
  const families: Edition['families'] = new Map();
  for (const [header, own] of Map.groupBy(heads, (head) => head.header)) {
    const family = leadingFamily(own, 0.5) ?? common;
    families.set(header, common && family !== common ? undefined : family);
  }
  return families;
}

/** Ranks each source by the date that the config gives it, else by its newest page. */
export function rankSources(sources: Source[], files: SourceFile[]): Map<Source, Edition> {
  const bySource = Map.groupBy(files, ({ source }) => source);
  const editions = new Map<Source, Edition>();
  for (const source of sources) {
    const results = (bySource.get(source) ?? []).map(({ result }) => result);
    const heads = results.flatMap((result) => (result.type === 'page' ? [result.head] : []));
    const articles = results.flatMap((result) => (result.type === 'article' ? [result.head] : []));
    const dated = heads.length > 0 ? heads : articles;
    const newest = dated.reduce((latest, { date = '' }) => (date > latest ? date : latest), '');
    const family = leadingFamily(heads, CLEAR_SHARE);
    editions.set(source, {
      date: source.date ?? (newest || undefined),
      rank: 0,
      family,
      families: familiesOf(heads, family),
      pages: heads.length + articles.length,
    });
  }
  const dates = [...new Set([...editions.values()].map(({ date }) => date ?? ''))].sort().reverse();
  for (const edition of editions.values()) edition.rank = dates.indexOf(edition.date ?? '');
  return editions;
}
