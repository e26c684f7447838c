// Cuts names, prose and queries into the same words.
import { stemmer } from 'stemmer';

const STOP_WORDS = new Set(
  `a about an and another any are as at be been by can do does for from has have how i if in into is it its me my of on
  or s that the their these this to two use used uses using was what when which will with you your`.split(/\s+/),
);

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
  return words.map((word) => word.toLowerCase()).filter((word) => !STOP_WORDS.has(word));
}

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

export const verbsLike = (word: string): string[] => LIKE_VERBS.get(stemmer(word)) ?? [];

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
