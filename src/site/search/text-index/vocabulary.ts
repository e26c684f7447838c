// The words of one part of the full-text index, sorted and cut into small files. Opening a part costs Pagefind
// 100 KB or more, so the browser first looks here to see whether the part can have a match.
import { stemmer } from 'stemmer';
import { distinctStart, lastUpTo } from '../index/sorted.ts';
import { squash } from '../query.ts';
import { partsOfName } from '../words.ts';

/** About 3 KB gzipped. */
const WORDS_PER_FILE = 600;
/** Further letters hardly tell words apart. */
const MAX_LENGTH = 40;
const RUN = /[\p{L}\p{M}\p{N}_]+/gu;

const FILES = { starts: 'words/starts.json', block: (block: number): string => `words/${block}.json` };

/** Without case, accents and punctuation, as Pagefind compares words. */
const keyOf = (word: string): string => squash(word.normalize('NFD')).slice(0, MAX_LENGTH);

/** Pagefind's stemmer, unlike ours, also cuts an adverb's ending. */
const rootOf = (key: string): string => stemmer(key.replace(/(?<=.{4})ly$/, ''));

export class Vocabulary {
  readonly #tokens = new Set<string>();

  add(text: string): void {
    for (const token of text.split(/\s+/)) this.#tokens.add(token);
  }

  /** Each file's JSON, by its path in the part. Pagefind finds a compound both whole and by its pieces. */
  files(): [path: string, json: string][] {
    const spellings = [...this.#tokens].flatMap((token) => [token, ...(token.match(RUN) ?? []), ...partsOfName(token)]);
    const keys = [...new Set(Array.from(new Set(spellings), keyOf))];
    // A word stands for the stem that it starts with, but "copy" does not start with "copi".
    const stems = keys.map(rootOf).filter((stem, at) => !keys[at]?.startsWith(stem));
    const words = [...new Set([...keys, ...stems])].sort();
    const blocks: string[][] = [];
    for (let at = 0; at < words.length; at += WORDS_PER_FILE) blocks.push(words.slice(at, at + WORDS_PER_FILE));
    const starts = blocks.map(([first = ''], at) =>
      at === 0 ? '' : distinctStart(first, blocks[at - 1]?.at(-1) ?? ''),
    );
    return [
      [FILES.starts, JSON.stringify(starts)],
      ...blocks.map((block, at): [string, string] => [FILES.block(at), JSON.stringify(block)]),
    ];
  }
}

/** False only when no word of the part starts with some word of the query, or its stem. `load` gives a file's JSON. */
export async function mayMatch(query: string, load: (path: string) => Promise<string[]>): Promise<boolean> {
  const hasStart = async (start: string): Promise<boolean> => {
    const starts = await load(FILES.starts);
    const block = lastUpTo(starts, start);
    if (starts[block + 1]?.startsWith(start)) return true;
    return block >= 0 && (await load(FILES.block(block))).some((word) => word.startsWith(start));
  };
  const has = async (key: string): Promise<boolean> => (await hasStart(key)) || hasStart(rootOf(key));
  // The longest word is the likeliest to be absent, which saves asking for the others.
  const [longest, ...others] = (query.match(RUN) ?? []).map(keyOf).sort((a, b) => b.length - a.length);
  if (longest === undefined) return true;
  return (await has(longest)) && (await Promise.all(others.map(has))).every(Boolean);
}
