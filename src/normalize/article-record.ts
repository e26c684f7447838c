import type { ArticleRecord } from '../model/article.ts';
import { RECORD_FORMAT_VERSION } from '../model/constants.ts';
import type { RecordSource } from '../model/record.ts';
import type { Article } from './article.ts';
import type { Lookup } from './link/catalog.ts';
import { toHtml } from './link/html.ts';
import { Linker, type Origin } from './link/linker.ts';

export type ArticleCopy = Origin & { edition?: string; article: Article };

/** Links the best copy of an article; older ones add nothing. `navigation` is left for the caller, who sees all pages. */
export function buildArticle(
  path: string,
  copies: [ArticleCopy, ...ArticleCopy[]],
  lookup: Lookup,
): { record: ArticleRecord; references: string[] } {
  const [winner] = copies;
  const { title, summary, metadata, blocks, anchors } = winner.article;
  const linker = new Linker(lookup, '', '', [winner], []);
  linker.anchors = anchors;
  const sourceOf = ({ source, file, edition, article }: ArticleCopy, index: number): RecordSource => ({
    source,
    file,
    edition,
    date: article.date,
    parts: index === 0 ? ['html'] : [],
  });
  const record: ArticleRecord = {
    formatVersion: RECORD_FORMAT_VERSION,
    kind: 'article',
    path,
    title,
    summary,
    html: toHtml(linker.link(blocks), 2),
    metadata,
    publicUrl: winner.publicUrl,
    sources: copies.map(sourceOf),
  };
  return { record, references: [...linker.references] };
}
