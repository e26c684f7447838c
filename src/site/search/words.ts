// Cuts names, prose and queries into the same words.
import { stemmer } from 'stemmer';

const STOP_WORDS = new Set(
  `a about an and another any are as at be been by can do does for from has have how i if in into is it its me my of on
  or s that the their these this to two use used uses using was what when which will with you your`.split(/\s+/),
);

export const isStopWord = (word: string): boolean => STOP_WORDS.has(word);

/** `IoAllocateMdl`, `IRQLLevel`, `IRPs`, `D0`; the 2 of `Pool2` is no word. */
const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}?\p{Ll}{2,}|\p{Lu}\p{Ll}|\p{L}\d+|\p{Lu}+(?!\p{Ll})|\p{L}+|\b\d+\b/gu;

/** `NonPaged` and `non-paged` are `nonpaged`, and not about `paged`. */
const NEGATION = /(\bnon|Non)-?([A-Za-z])/g;

/** In lower case, without the words that say nothing. */
export function wordsOf(text: string): string[] {
  const words =
    text
      .replace(/\bi\/o\b/gi, 'io')
      .replace(NEGATION, (_, non, first) => non + first.toLowerCase())
      .match(WORD) ?? [];
  return words.map((word) => word.toLowerCase()).filter((word) => !isStopWord(word));
}

/** In lower case and uncut, so `PnP` is one, without the words that say nothing. */
export function termsOf(text: string): string[] {
  const terms =
    text
      .toLowerCase()
      .replace(/\bi\/o\b/g, 'io')
      .match(/[\p{L}\d_]+/gu) ?? [];
  return terms.filter((term) => !isStopWord(term));
}

const STEMS = new Map<string, string>();

/** Remembered, as an index asks for the same words again and again. */
export function stemOf(word: string): string {
  const stem = STEMS.get(word) ?? stemmer(word);
  STEMS.set(word, stem);
  return stem;
}

/** Of `termsOf`, each once. */
export const stemsOf = (text: string): string[] => [...new Set(termsOf(text).map(stemOf))];

const NAME_PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\p{N}+/gu;

/** Every letter and digit of a name, in lower case, cut where its spelling shows a new word. */
export function partsOfName(name: string): string[] {
  return (name.match(NAME_PART) ?? []).map((part) => part.toLowerCase());
}

export function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Where a message has a value filled in: `%1`, `%hs`, `0x%08lx`. */
export const INSERT = /(?:0x)?%\w+/g;

/** The everyday verbs that people ask with, and those that names and summaries use in their place. */
const LIKE_VERBS = new Map(
  Object.entries({
    get: ['query', 'retrieve', 'obtain', 'return'],
    read: ['query', 'retrieve'],
    find: ['query', 'lookup', 'locate'],
    create: ['allocate', 'initialize', 'build'],
    make: ['create'],
    delete: ['free', 'remove', 'destroy'],
    free: ['release', 'delete'],
    set: ['assign'],
    write: ['set', 'assign'],
    start: ['begin', 'enable'],
    stop: ['cancel', 'disable'],
    check: ['validate', 'verify'],
    send: ['submit', 'forward'],
    show: ['display'],
  }).map(([verb, others]) => [stemmer(verb), others]),
);

export const verbsLike = (word: string): string[] => LIKE_VERBS.get(stemOf(word)) ?? [];

const LEVELS = 16;

/** How well a word describes a page, and how much the page is wanted: both from 0 to 1. */
export interface Weight {
  fit: number;
  prior: number;
}

export function packWeight(fit: number, prior: number): number {
  return Math.ceil(fit * (LEVELS - 1)) * LEVELS + Math.round(prior * (LEVELS - 1));
}

export function unpackWeight(packed: number): Weight {
  return { fit: Math.floor(packed / LEVELS) / (LEVELS - 1), prior: (packed % LEVELS) / (LEVELS - 1) };
}

/** Only a word of a page's name or title fits it better than this. */
export const FIT_IN_NAME = 0.6;

export function rarity(pagesWithWord: number, pages: number): number {
  return Math.log(1 + pages / Math.max(pagesWithWord, 1));
}
