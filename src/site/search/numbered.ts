// Errors that an article explains by their number, such as "Code 52" or "C28120".
import type { ArticleRecord } from '../../model/article.ts';
import { packLines } from './lines.ts';

/** The words that call a number an error. */
export const ERROR_WORD = /\b(?:code|error|warning|event|problem)\b/i;

const LABELLED = String.raw`${ERROR_WORD.source}(?: id)? [a-z]?(?<first>\d+)\b`;
const IN_TITLE = [
  new RegExp(String.raw`${LABELLED}(?: ?[-–] ?(?<last>\d+)\b)?`, 'i'),
  /^[a-z]+(?<first>\d{3,})(?::|$)/i,
];
/** At the start of a heading, a cell, a term or bold text. In running prose, it is only mentioned. */
const AS_ENTRY = new RegExp(`<(?:h[2-6]|t[dh]|dt|strong)\\b[^>]*>(?<words>${LABELLED})`, 'gi');
const MAX_RANGE = 20;

function numbersInTitle(title: string): string[] {
  const { first, last = first } = IN_TITLE.map((form) => form.exec(title)).find(Boolean)?.groups ?? {};
  if (first === undefined) return [];
  const more = Number(last) - Number(first);
  if (more <= 0 || more > MAX_RANGE) return [first];
  return Array.from({ length: more + 1 }, (_, at) => String(Number(first) + at));
}

/** Lines of each number and, unless the whole article is about it, the words that open its entry. */
export function errorsOfArticle({ title, html }: ArticleRecord): string {
  const entries = new Map(numbersInTitle(title).map((number) => [number, '']));
  for (const { groups } of html.matchAll(AS_ENTRY)) {
    const { first = '', words = '' } = groups ?? {};
    if (!entries.has(first)) entries.set(first, words);
  }
  return packLines([...entries]);
}
