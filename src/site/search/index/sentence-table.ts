// The sentences of the codes' messages, each filed under its rarest words. A query that quotes one is likely to have those.
import { unpackLines } from '../lines.ts';
import { INSERT, stemsOf } from '../words.ts';
import type { Rows } from './format.ts';
import type { IndexedPage } from './pages.ts';
import { codeOf } from './rows.ts';

const WORDS_PER_SENTENCE = 2;
/** A status code's message may open with a caption in braces. */
const SENTENCE_END = /(?<=[.!?}])\s+/;

type Sentence = Rows['sentences'] extends [string, ...infer Rest] ? Rest : never;

function sentencesOf({ list, number }: IndexedPage): Sentence[] {
  return unpackLines(list?.constants ?? '').flatMap(([name = '', value = '', kind = '', , message]) => {
    if (!message || kind === 'other') return [];
    return message.split(SENTENCE_END).map((text): Sentence => [text, name, number, value, codeOf(name, value, kind)]);
  });
}

export function sentenceTable(pages: IndexedPage[]): Rows['sentences'][] {
  const sentences = pages.flatMap(sentencesOf).map((row) => ({ row, stems: stemsOf(row[0].replace(INSERT, ' ')) }));
  const counts = new Map<string, number>();
  for (const { stems } of sentences) for (const stem of stems) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  return sentences.flatMap(({ row, stems }) => {
    const rarestFirst = stems.sort((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0));
    return rarestFirst.slice(0, WORDS_PER_SENTENCE).map((stem): Rows['sentences'] => [stem, ...row]);
  });
}
