// Articles that explain a numbered error: `code 52`, `inf error 1297`.
import { ERROR_WORD } from '../numbered.ts';
import { stemsOf } from '../words.ts';
import { type Context, type Hit, ranked } from './hit.ts';

const NUMBER = /\b[a-z]?(\d+)\b/gi;

/** The query must call its one number an error, or have nothing but words that the article is about. */
export async function findErrors({ reader, accept }: Context, text: string): Promise<Hit[]> {
  const numbers = [...text.matchAll(NUMBER)];
  if (numbers.length !== 1) return [];
  const stems = stemsOf(text.replace(NUMBER, ' '));
  const rows = await reader.rowsOf('errors', numbers[0]?.[1] ?? '');
  const hits = rows.map(([, page, popularity, about, entry]) => ({
    page,
    popularity,
    via: 'entry' as const,
    text: entry,
    unknownWords: stems.filter((stem) => !about.split(' ').includes(stem)).length,
  }));
  const meant = hits.filter((hit) => accept?.(hit.page) !== false && (ERROR_WORD.test(text) || hit.unknownWords === 0));
  // A page of its own says more than an entry in a list.
  return ranked(meant, ({ text: entry, unknownWords, popularity }) => [
    Number(entry !== ''),
    unknownWords,
    -popularity,
  ]);
}
