import type { LearnFamily } from '../page.ts';
import type { SourceFile } from './read-files.ts';
import type { Source } from './sources.ts';

/** What a source is as a whole. */
export interface Edition {
  date?: string;
  /** 0 for the newest; sources of one date share a rank, and those without a date come last. */
  rank: number;
  family?: LearnFamily;
  pages: number;
}

/** Ranks each source by the date that the config gives it, else by its newest page. */
export function rankSources(sources: Source[], files: SourceFile[]): Map<Source, Edition> {
  const bySource = Map.groupBy(files, ({ source }) => source);
  const editions = new Map<Source, Edition>();
  for (const source of sources) {
    const heads = (bySource.get(source) ?? []).flatMap(({ result }) => (result.type === 'page' ? [result.head] : []));
    const newest = heads.reduce((latest, { date = '' }) => (date > latest ? date : latest), '');
    const lead = heads.reduce((sum, { family }) => sum + Number(family === 'driver') - Number(family === 'win32'), 0);
    const family = lead > 0 ? 'driver' : lead < 0 ? 'win32' : undefined;
    editions.set(source, { date: source.date ?? (newest || undefined), rank: 0, family, pages: heads.length });
  }
  const dates = [...new Set([...editions.values()].map(({ date }) => date ?? ''))].sort().reverse();
  for (const edition of editions.values()) edition.rank = dates.indexOf(edition.date ?? '');
  return editions;
}
