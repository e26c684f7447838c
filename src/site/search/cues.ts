// Words that hint at what a page is for, beyond its name and summary. None comes from running prose, so that
// editing a page seldom changes the search index.
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { textOf } from '../html.ts';

/** An API that more articles link to is used everywhere, and their titles say nothing of it. */
const MAX_REFERRING_ARTICLES = 20;
const MAX_HEADINGS = 20;

const distinctWords = (texts: string[]): string => [...new Set(texts.join(' ').split(/[\s,"[\]]+/))].join(' ');

export function cuesOfApi({ parameters, referencedByArticles: articles = [] }: ApiRecord): string {
  const titles = articles.length > MAX_REFERRING_ARTICLES ? [] : articles.map(({ title }) => title);
  return distinctWords([...parameters.map(({ name }) => name), ...titles]);
}

export function cuesOfArticle({ html, metadata, navigation }: ArticleRecord): string {
  const headings = Array.from(html.matchAll(/<h2\b[^>]*>(.*?)<\/h2>/g), ([, heading = '']) => textOf(heading));
  return distinctWords([
    metadata?.keywords ?? '',
    navigation?.contents.title ?? '',
    ...headings.slice(0, MAX_HEADINGS),
  ]);
}

/** The paths of the other articles that it links to, one a line. */
export function articleLinks({ html, path }: ArticleRecord): string {
  const paths = new Set(Array.from(html.matchAll(/href="\/docs\/([^"#]+)\/[#"]/g), ([, target]) => target));
  paths.delete(path);
  return [...paths].join('\n');
}
