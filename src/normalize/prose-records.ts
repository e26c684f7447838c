// The records of pages that describe no single API.
import { articlePath } from '../model/addresses.ts';
import type { ArticleRecord } from '../model/article.ts';
import { RECORD_FORMAT_VERSION } from '../model/constants.ts';
import type { HeaderRecord } from '../model/record.ts';
import type { Article } from './article.ts';
import { anchorsOf } from './link/anchors.ts';
import type { Lookup } from './link/catalog.ts';
import type { LinkContext } from './link/context.ts';
import { toHtml } from './link/html.ts';
import { Linker, type Origin, recordSource } from './link/linker.ts';
import type { Overview } from './page.ts';

type ArticleCopy = Origin & { article: Article };
export type OverviewRecord = Pick<HeaderRecord, 'overview' | 'sources'>;

/** Links the best copy of an article; older ones add nothing. `navigation` is left for the caller, who sees all pages. */
export function buildArticle(
  path: string,
  copies: [ArticleCopy, ...ArticleCopy[]],
  lookup: Lookup,
): { record: ArticleRecord; references: string[] } {
  const [winner] = copies;
  const { title, summary, metadata, technology, blocks, anchors } = winner.article;
  const framework = /\bUMDF (?:Version )?1\b/i.test(title) && !/\bUMDF 2|KMDF/.test(title) ? 'umdf1' : undefined;
  const context: LinkContext = { lookup, id: '', header: '', address: articlePath(path), technology, framework };
  const linker = new Linker(context, [winner], anchors);
  const record: ArticleRecord = {
    formatVersion: RECORD_FORMAT_VERSION,
    kind: 'article',
    path,
    title,
    summary,
    html: toHtml(linker.link(blocks), 2),
    metadata,
    publicUrl: winner.publicUrl,
    sources: copies.map((copy) => recordSource(copy, copy.article.date, copy === winner ? ['html'] : [])),
  };
  return { record, references: [...linker.references] };
}

export function buildOverview(copy: Origin & { overview: Overview }, lookup: Lookup): OverviewRecord {
  const { header, blocks, date } = copy.overview;
  const linker = new Linker({ lookup, id: '', header }, [copy], anchorsOf(blocks));
  return { overview: toHtml(linker.link(blocks)), sources: [recordSource(copy, date, ['overview'])] };
}
