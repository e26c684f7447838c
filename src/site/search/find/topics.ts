// Pages by the words of their names, titles, summaries and cues: what answers a task.
import { stemmer } from 'stemmer';
import { FIT_IN_NAME, rarity, unpackWeight, verbsLike, type Weight, wordsOf } from '../words.ts';
import type { Context, Hit } from './hit.ts';

const MAX_WORDS = 12;
const WORTH_OF_LIKE_VERB = 0.7;
const WORTH_OF_JOINED_WORDS = 0.9;
/** How much of the query a page must have. A word that the index lacks points to the full text instead. */
const MIN_SHARE = { known: 0.5, unknown: 0.7 };

export interface Topics {
  /** Best first. */
  hits: Hit[];
  /** Every word of the query is in the index. */
  isKnown: boolean;
}

type Spelling = [word: string, worth: number];

interface Tally extends Weight {
  /** Of the query's words, with the rare ones counting for more. */
  share: number;
  words: number;
}

/** The word itself, an opening verb's likes, and the word joined to a neighbour, as "spin lock" may be. */
function spellingsOf(words: string[], at: number): Spelling[] {
  const [before, word = '', after] = [words[at - 1], words[at], words[at + 1]];
  const verbs = at === 0 && after ? verbsLike(word) : [];
  const joined = [...(before ? [before + word] : []), ...(after ? [word + after] : [])];
  return [
    [word, 1],
    ...verbs.map((verb): Spelling => [verb, WORTH_OF_LIKE_VERB]),
    ...joined.map((pair): Spelling => [pair, WORTH_OF_JOINED_WORDS]),
  ];
}

async function pagesWith({ reader }: Context, spellings: Spelling[]): Promise<Map<number, Weight>> {
  const rows = await Promise.all(spellings.map(([word]) => reader.rowsOf('words', stemmer(word))));
  const pages = new Map<number, Weight>();
  for (const [index, [, worth]] of spellings.entries()) {
    const postings = rows[index]?.[0]?.[1] ?? [];
    for (let at = 0, page = 0; at < postings.length; at += 2) {
      page += postings[at] ?? 0;
      const { fit, prior } = unpackWeight(postings[at + 1] ?? 0);
      if (fit * worth > (pages.get(page)?.fit ?? 0)) pages.set(page, { fit: fit * worth, prior });
    }
  }
  return pages;
}

function tally(lists: Map<number, Weight>[], pageCount: number): Map<number, Tally> {
  const weights = lists.map(({ size }) => Math.sqrt(rarity(size, pageCount)));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const tallies = new Map<number, Tally>();
  for (const [index, list] of lists.entries()) {
    const share = (weights[index] ?? 0) / total;
    for (const [page, { fit, prior }] of list) {
      const sum = tallies.get(page) ?? { fit: 0, share: 0, words: 0 };
      tallies.set(page, { fit: sum.fit + fit * share, share: sum.share + share, words: sum.words + 1, prior });
    }
  }
  return tallies;
}

export async function findTopics(context: Context, text: string): Promise<Topics> {
  const words = [...new Set(wordsOf(text))].slice(0, MAX_WORDS);
  const lists = await Promise.all(words.map((_, at) => pagesWith(context, spellingsOf(words, at))));
  const isKnown = lists.every(({ size }) => size > 0);
  // One word says too little unless the page is named for it.
  const isEnough = (sum: Tally): boolean =>
    words.length === 1 ? sum.fit > FIT_IN_NAME : sum.words > 1 && sum.share > MIN_SHARE[isKnown ? 'known' : 'unknown'];
  const scored = [...tally(lists, context.reader.manifest.pages)]
    .filter(([page, sum]) => isEnough(sum) && context.accept?.(page) !== false)
    .map(([page, { fit, share, prior }]) => ({ page, score: fit * Math.sqrt(share) * prior }))
    .sort((a, b) => b.score - a.score || a.page - b.page);
  return { hits: scored.map(({ page }) => ({ page, via: 'words', text })), isKnown };
}
