// Codes by the text of their messages, as logs and dialogs show it: with values filled in, cut short or among other words.
import { INSERT, stemsOf } from '../words.ts';
import { type Context, eachOnce, type Hit, ranked } from './hit.ts';

/** Each costs a request. */
const MAX_WORDS = 16;
const NEARLY_ALL = 0.8;
/** So many pairs of words are in common by no accident. */
const TELLING_PAIRS = 3;

/** Each word with the next. Unlike single words, these tell a quotation from a question on the same subject. */
function pairsOf(text: string): Set<string> {
  const pairsInRun = (run: string): string[] => {
    const words = run.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    return words.slice(1).map((word, at) => `${words[at]} ${word}`);
  };
  return new Set(text.split(INSERT).flatMap(pairsInRun));
}

/** From 0, when the query does not quote the sentence, to 1, when they are the same. */
function quotation(query: Set<string>, sentence: Set<string>): number {
  const shared = [...sentence].filter((pair) => query.has(pair)).length;
  const [ofQuery, ofSentence] = [shared / query.size, shared / sentence.size];
  const isQuoted = (shared >= TELLING_PAIRS ? Math.max : Math.min)(ofQuery, ofSentence) >= NEARLY_ALL;
  return isQuoted ? (ofQuery + ofSentence) / 2 : 0;
}

export async function findMessages({ reader, accept }: Context, text: string): Promise<Hit[]> {
  const pairs = pairsOf(text);
  const stems = stemsOf(text).slice(0, MAX_WORDS);
  const rows = (await Promise.all(stems.map((stem) => reader.rowsOf('sentences', stem)))).flat();
  const hits = rows.flatMap(([, sentence, name, page, value, code]) => {
    const score = accept?.(page) === false ? 0 : quotation(pairs, pairsOf(sentence));
    return score > 0 ? [{ page, via: 'definition' as const, text: name, value, code, score }] : [];
  });
  // Of the codes with one message, the general one has the shortest name.
  return eachOnce(ranked(hits, ({ score, text: name }) => [-score, name.length]));
}
