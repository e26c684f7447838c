// Pagefind, in the browser.
import { withBase } from '../views/base.ts';
import { unescapeHtml } from '../views/html.ts';
import { TEXT_PARTS_PATH, textIndexPath } from '../views/paths.ts';
import { fetchJson, openedOnUse } from './loading.ts';
import { type Filters, squash } from './query.ts';

export interface TextPage {
  url: string;
  content: string;
  /** Text with `<mark>` around the matches. */
  excerpt: string;
  meta: { title?: string };
  filters: Partial<Record<keyof Filters, string[]>>;
}

export interface TextHit {
  id: string;
  score: number;
  data: () => Promise<TextPage>;
}

export interface TextAnswer {
  /** Best first. */
  hits: TextHit[];
  /** False when some parts of the index were not searched. */
  isComplete: boolean;
}

interface Pagefind {
  preload: (query: string) => Promise<void>;
  mergeIndex: (path: string, options: object) => Promise<void>;
  search: (query: string | null, options: { filters: object }) => Promise<{ results: TextHit[] }>;
}

interface TextIndex {
  pagefind: Pagefind;
  count: number;
  /** Those that have been asked for, in order. */
  parts: Promise<void>[];
}

/** The search of a large site stops at a screenful, or once it has any match and has used up its budget. */
const ENOUGH_HITS = 8;
/** Roughly, for a part of 7,000 pages. */
const KILOBYTES = { part: 52, word: 45, budget: 430 };

const optionsOf = (part: number): object => ({
  baseUrl: withBase('/'),
  excerptLength: 24,
  excerptEllipsis: '…',
  mergeFilter: { part: String(part) },
});

async function load(): Promise<TextIndex> {
  const script: Promise<{ createInstance: (options: object) => Pagefind }> = import(
    /* @vite-ignore */ withBase(`${textIndexPath(0)}pagefind.js`)
  );
  const [{ createInstance }, count] = await Promise.all([script, fetchJson<number>(TEXT_PARTS_PATH)]);
  const pagefind = createInstance({ ...optionsOf(0), basePath: withBase(textIndexPath(0)) });
  // Unlike `init`, this waits until the instance can search.
  await pagefind.preload('');
  return { pagefind, count, parts: [Promise.resolve()] };
}

const withText = openedOnUse(load);

/** Merged parts share the first one's WebAssembly, which an instance of their own would fetch again. */
async function openParts({ pagefind, parts }: TextIndex, count: number): Promise<void> {
  while (parts.length < count)
    parts.push(pagefind.mergeIndex(withBase(textIndexPath(parts.length)), optionsOf(parts.length)));
  await Promise.all(parts);
}

/** What every form of a word starts with. An identifier has no other form than a plural. */
function stemOf(word: string): string {
  const letters = squash(word);
  const identifier = /[_\d]|\p{Ll}\p{Lu}/u.test(word);
  return identifier ? letters.replace(/s$/, '') : letters.slice(0, Math.max(2, Math.floor(letters.length / 2)));
}

/**
 * For a word that an index lacks, Pagefind takes any word that it starts with, such as "xy" for "xylophone".
 * Then all its results are wrong, so the first one tells.
 */
async function searchPart(pagefind: Pagefind, part: number, query: string, filters: Filters): Promise<TextHit[]> {
  const { results } = await pagefind.search(query || null, { filters: { ...filters, part: String(part) } });
  const best = await results[0]?.data();
  const text = squash(unescapeHtml(`${best?.meta.title} ${best?.content}`).normalize('NFD'));
  const words = query.normalize('NFD').match(/[\p{L}\p{M}\d_]+/gu) ?? [];
  return words.every((word) => text.includes(stemOf(word))) ? results : [];
}

async function searchParts(index: TextIndex, query: string, filters: Filters, all: boolean): Promise<TextAnswer> {
  const { pagefind, count, parts } = index;
  const cost = KILOBYTES.part + KILOBYTES.word * query.split(/\s+/).length;
  const found: TextHit[][] = [];
  for (let upTo = all ? count : parts.length; found.length < count; upTo++) {
    await openParts(index, upTo);
    const numbers = [...parts.keys()].slice(found.length, upTo);
    found.push(...(await Promise.all(numbers.map((part) => searchPart(pagefind, part, query, filters)))));
    const isSpent = (upTo + 1) * cost > KILOBYTES.budget;
    if (found.flat().length >= (isSpent ? 1 : ENOUGH_HITS)) break;
  }
  return { hits: found.flat().sort((a, b) => b.score - a.score), isComplete: found.length === count };
}

/** On a large site, stops once it has enough, unless `all` is set. With no query, lists what passes the filters. */
export const findText = (query: string, filters: Filters, all: boolean): Promise<TextAnswer> =>
  withText((index) => searchParts(index, query, filters, all));
