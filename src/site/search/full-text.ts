// Pagefind, in the browser.
import { withBase } from '../views/base.ts';
import { unescapeHtml } from '../views/html.ts';
import { TEXT_PARTS_PATH, textIndexPath } from '../views/paths.ts';
import { fetchJson, openedOnUse } from './loading.ts';
import { type Filters, squash } from './query.ts';
import { mayMatch } from './text-index/vocabulary.ts';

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
  count: number;
  /** Loaded by the first search that may have a match. */
  pagefind?: Promise<Pagefind>;
  /** The parts after the first that have been asked for. */
  opened: Map<number, Promise<void>>;
  /** The files of the parts' vocabularies, by their paths. */
  words: Map<string, Promise<string[]>>;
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

const withText = openedOnUse(
  async (): Promise<TextIndex> => ({ count: await fetchJson(TEXT_PARTS_PATH), opened: new Map(), words: new Map() }),
);

async function loadPagefind(): Promise<Pagefind> {
  const { createInstance }: { createInstance: (options: object) => Pagefind } = await import(
    /* @vite-ignore */ withBase(`${textIndexPath(0)}pagefind.js`)
  );
  const pagefind = createInstance({ ...optionsOf(0), basePath: withBase(textIndexPath(0)) });
  // Unlike `init`, this waits until the instance can search.
  await pagefind.preload('');
  return pagefind;
}

const isOpen = ({ opened }: TextIndex, part: number): boolean => part === 0 || opened.has(part);

/** Merged parts share the first one's WebAssembly, which an instance of their own would fetch again. */
async function openParts(index: TextIndex, parts: number[]): Promise<Pagefind> {
  index.pagefind ??= loadPagefind();
  const pagefind = await index.pagefind;
  for (const part of parts.filter((part) => !isOpen(index, part))) {
    index.opened.set(part, pagefind.mergeIndex(withBase(textIndexPath(part)), optionsOf(part)));
  }
  await Promise.all(index.opened.values());
  return pagefind;
}

/** Those of the parts that have every word of the query. */
async function partsWith({ words }: TextIndex, parts: number[], query: string): Promise<number[]> {
  const load = (path: string): Promise<string[]> => {
    const file = words.get(path) ?? fetchJson<string[]>(path);
    words.set(path, file);
    return file;
  };
  const verdicts = await Promise.all(parts.map((part) => mayMatch(query, (file) => load(textIndexPath(part) + file))));
  return parts.filter((_, at) => verdicts[at]);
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
  const cost = KILOBYTES.part + KILOBYTES.word * query.split(/\s+/).length;
  const hits: TextHit[] = [];
  const search = async (parts: number[]): Promise<void> => {
    if (parts.length === 0) return;
    const pagefind = await openParts(index, parts);
    const found = await Promise.all(parts.map((part) => searchPart(pagefind, part, query, filters)));
    for (const hit of found.flat()) hits.push(hit);
  };
  const isEnough = (): boolean => hits.length >= ((index.opened.size + 2) * cost > KILOBYTES.budget ? 1 : ENOUGH_HITS);

  const parts = Array.from({ length: index.count }, (_, part) => part);
  const atOnce = parts.filter((part) => all || isOpen(index, part));
  await search(await partsWith(index, atOnce, query));
  const others = parts.filter((part) => !atOnce.includes(part));
  const left = isEnough() ? others : await partsWith(index, others, query);
  while (left.length > 0 && !isEnough()) await search(left.splice(0, 1));
  return { hits: hits.sort((a, b) => b.score - a.score), isComplete: left.length === 0 };
}

/** On a large site, stops once it has enough, unless `all` is set. With no query, lists what passes the filters. */
export const findText = (query: string, filters: Filters, all: boolean): Promise<TextAnswer> =>
  withText((index) => searchParts(index, query, filters, all));
