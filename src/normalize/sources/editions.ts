import type { Origin } from '../link/linker.ts';
import { repositoryOf } from '../link/repository.ts';
import type { LearnFamily } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import { type Addresses, addressesOf, publicUrlOf } from './addresses.ts';
import type { SourceFile } from './file.ts';
import type { Source } from './open.ts';

/** What a source is as a whole. */
export interface Edition extends Addresses {
  source: Source;
  date?: string;
  /** 0 for the newest; sources of one date share a rank, and those without a date come last. */
  rank: number;
  /** Where on Learn nearly all of its pages are. */
  family?: LearnFamily;
  /** The same for each header. */
  families: Map<string, LearnFamily | undefined>;
  pages: number;
}

export interface EditionFile extends SourceFile {
  edition: Edition;
  publicUrl?: string;
}

export const newestFirst = (first: EditionFile, second: EditionFile): number =>
  first.edition.rank - second.edition.rank;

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

function editionOf(source: Source, files: SourceFile[], links: string[]): Edition {
  const heads = files.flatMap(({ result }) => (result.type === 'page' ? [result.head] : []));
  const articles = files.flatMap(({ result }) => (result.type === 'article' ? [result.head] : []));
  const dated = heads.length > 0 ? heads : articles;
  const newest = dated.reduce((latest, { date = '' }) => (date > latest ? date : latest), '');
  const family = leadingFamily(heads, CLEAR_SHARE);
  return {
    source,
    date: source.date ?? (newest || undefined),
    rank: 0,
    family,
    families: familiesOf(heads, family),
    pages: heads.length + articles.length,
    ...addressesOf(source, files, family, links),
  };
}

/** Ranks each source by the date that the config gives it, else by its newest page. */
export function findEditions(sources: Source[], read: SourceFile[]): { editions: Edition[]; files: EditionFile[] } {
  const bySource = Map.groupBy(read, ({ source }) => source);
  const links = [...new Set(read.flatMap(({ result }) => result.learnLinks ?? []))].sort();
  const editions = sources.map((source) => editionOf(source, bySource.get(source) ?? [], links));
  const dates = [...new Set(editions.map(({ date }) => date ?? ''))].sort().reverse();
  for (const edition of editions) edition.rank = dates.indexOf(edition.date ?? '');
  const files = editions.flatMap((edition) => {
    const own = [...(bySource.get(edition.source) ?? []), ...edition.refusedLists];
    return own.map((file) => ({ edition, publicUrl: publicUrlOf(file, edition), ...file }));
  });
  return { editions, files };
}

/** What merging and linking need to know of where a file comes from. */
export function originOf({ source, file, result, edition, publicUrl }: EditionFile): Omit<Origin, 'log'> {
  const family = result.type === 'page' ? edition.families.get(result.head.header) : edition.family;
  return { source: source.name, file, edition: edition.date, family, publicUrl, repository: repositoryOf(source) };
}
