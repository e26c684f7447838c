import type { ArticleRecord, Contents } from '../model/article.ts';

export type ArticleListing = Pick<ArticleRecord, 'path' | 'title'>;
export type ContentsListing = Pick<Contents, 'path' | 'title' | 'source' | 'articles'>;

export function toArticleListing({ path, title }: ArticleRecord): ArticleListing {
  return { path, title };
}

export function toContentsListing({ path, title, source, articles }: Contents): ContentsListing {
  return { path, title, source, articles };
}
