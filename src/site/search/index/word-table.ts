// For each word, the pages that it describes and how well.
import { stemmer } from 'stemmer';
import { FIT_IN_NAME, packWeight, rarity, wordsOf } from '../words.ts';
import type { Rows } from './format.ts';
import type { IndexedPage } from './pages.ts';

const FIT_IN_SUMMARY = 0.42;
const FIT_IN_CUES = 0.3;

interface Word {
  stem: string;
  postings: number[];
  lastPage: number;
  /** How many names and titles have it. */
  names: number;
}

/** Cutting and stemming is what takes the time, and most tokens have come up before. */
class Vocabulary {
  readonly byStem = new Map<string, Word>();
  readonly #bySpelling = new Map<string, Word>();
  readonly #byToken = new Map<string, Word[]>();

  wordsIn(text: string): Word[] {
    const words: Word[] = [];
    for (const token of text.split(' ')) {
      let known = this.#byToken.get(token);
      if (!known) {
        known = wordsOf(token).map((spelling) => this.#bySpelling.get(spelling) ?? this.#add(spelling));
        this.#byToken.set(token, known);
      }
      for (const word of known) words.push(word);
    }
    return words;
  }

  #add(spelling: string): Word {
    const stem = stemmer(spelling);
    const word = this.byStem.get(stem) ?? { stem, postings: [], lastPage: -1, names: 0 };
    this.byStem.set(stem, word);
    this.#bySpelling.set(spelling, word);
    return word;
  }
}

export function wordTable(allPages: IndexedPage[], priors: number[]): Rows['words'][] {
  const vocabulary = new Vocabulary();
  const pages = allPages.filter(({ api, article, technology, demo }) => api ?? article ?? technology ?? demo);
  const names = pages.map(({ card }) => [...new Set(vocabulary.wordsIn(card[1]))]);
  for (const name of names) for (const word of name) word.names++;

  for (const [position, { number, api, article, demo }] of pages.entries()) {
    // A word is posted once for a page, so the best fits come first.
    const post = (word: Word | undefined, fit: number): void => {
      if (!word || word.lastPage === number) return;
      word.postings.push(number - Math.max(word.lastPage, 0), packWeight(fit, priors[number] ?? 0));
      word.lastPage = number;
    };
    const name = names[position] ?? [];
    const whole = name.reduce((sum, word) => sum + rarity(word.names, pages.length), 0);
    for (const [at, word] of name.entries()) {
      // The more of a name a word is, the better it fits.
      const fit = FIT_IN_NAME + (1 - FIT_IN_NAME) * (rarity(word.names, pages.length) / whole);
      post(word, fit);
      // `SpinLock` is also "spinlock", if others spell it so.
      const next = name[at + 1];
      if (next) post(vocabulary.byStem.get(word.stem + next.stem), fit);
    }
    const { summary = demo?.description ?? '', cues = '' } = api ?? article ?? {};
    for (const word of vocabulary.wordsIn(summary)) post(word, FIT_IN_SUMMARY);
    for (const word of vocabulary.wordsIn(cues)) post(word, FIT_IN_CUES);
  }
  return Array.from(vocabulary.byStem.values(), ({ stem, postings }) => [stem, postings]);
}
