// Words that hint at what a page is for, beyond its name and summary. Few come from running prose, as an edit that
// changes them has the search index built again.
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { textOf } from '../views/html.ts';

/** An API that more articles link to is used everywhere, and their titles say nothing of it. */
const MAX_REFERRING_ARTICLES = 20;
const MAX_HEADINGS = 20;
/** A basic routine's summary says what it does, and only its remarks what for. About one API in 30 is so used. */
const REFERRERS_OF_MUCH_USED = 10;
const MAX_REMARKS_LENGTH = 3000;

const distinctWords = (texts: string[]): string => [...new Set(texts.join(' ').split(/[\s,"[\]]+/))].join(' ');

export function cuesOfApi(
  { kind, parameters, remarks, referencedByArticles = [] }: ApiRecord,
  referrers: number,
): string {
  const articles = referencedByArticles.length > MAX_REFERRING_ARTICLES ? [] : referencedByArticles;
  const isMuchUsed = (kind === 'function' || kind === 'macro') && referrers >= REFERRERS_OF_MUCH_USED;
  const opening = isMuchUsed ? textOf(remarks).slice(0, MAX_REMARKS_LENGTH) : '';
  return distinctWords([...parameters.map(({ name }) => name), ...articles.map(({ title }) => title), opening]);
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
