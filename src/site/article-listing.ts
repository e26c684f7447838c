import type { ArticleRecord, Contents } from '../model/article.ts';
import { clip } from '../model/labels.ts';
import { articleLinks, cuesOfArticle } from './search/cues.ts';

export interface ArticleListing extends Pick<ArticleRecord, 'path' | 'title' | 'summary'> {
  /** The title of its table of contents. */
  section: string;
  cues: string;
  links: string;
}

export type ContentsListing = Pick<Contents, 'path' | 'title' | 'source' | 'articles'>;

export function toArticleListing(article: ArticleRecord): ArticleListing {
  const { path, title, summary, navigation } = article;
  const section = navigation?.contents.title ?? '';
  return { path, title, summary: clip(summary), section, cues: cuesOfArticle(article), links: articleLinks(article) };
}

export function toContentsListing({ path, title, source, articles }: Contents): ContentsListing {
  return { path, title, source, articles };
}
