// Pagefind, in the browser.
import { withBase } from '../base.ts';
import { unescapeHtml } from '../html.ts';
import { TEXT_PARTS_PATH, textIndexPath } from '../paths.ts';
import { fetchJson } from './fetch-json.ts';
import { squash } from './query.ts';

export type Filters = Partial<Record<'kind' | 'header' | 'framework', string>>;

export interface TextPage {
  url: string;
  content: string;
  /** Text with `<mark>` around the matches. */
  excerpt: string;
  meta: { title?: string };
  filters: Partial<Record<keyof Filters, string[]>>;
}

export interface TextHit {
  score: number;
  data: () => Promise<TextPage>;
}

/** One part of the index. */
interface Pagefind {
  preload: (query: string) => Promise<void>;
  search: (query: string | null, options: { filters: Filters }) => Promise<{ results: TextHit[] }>;
}

let loaded: Promise<Pagefind[]> | undefined;

async function load(): Promise<Pagefind[]> {
  const script: Promise<{ createInstance: (options: object) => Pagefind }> = import(
    /* @vite-ignore */ withBase(`${textIndexPath(0)}pagefind.js`)
  );
  const [{ createInstance }, count] = await Promise.all([script, fetchJson<number>(TEXT_PARTS_PATH)]);
  const open = async (part: number): Promise<Pagefind> => {
    const options = { baseUrl: withBase('/'), excerptLength: 24, excerptEllipsis: '…' };
    const instance = createInstance({ ...options, basePath: withBase(textIndexPath(part)) });
    // Unlike `init`, this waits until the instance can search.
    await instance.preload('');
    return instance;
  };
  // The first part sets up the WebAssembly that the others share; two that do so at once corrupt it.
  const first = await open(0);
  return [first, ...(await Promise.all(Array.from({ length: count - 1 }, (_, index) => open(index + 1))))];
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
async function searchPart(part: Pagefind, query: string, filters: Filters): Promise<TextHit[]> {
  const { results } = await part.search(query || null, { filters });
  const best = await results[0]?.data();
  const text = squash(unescapeHtml(`${best?.meta.title} ${best?.content}`).normalize('NFD'));
  const words = query.normalize('NFD').match(/[\p{L}\p{M}\d_]+/gu) ?? [];
  return words.every((word) => text.includes(stemOf(word))) ? results : [];
}

/** Best first. With no query, lists the pages that pass the filters. */
export async function findText(query: string, filters: Filters): Promise<TextHit[]> {
  loaded ??= load().catch((error) => {
    loaded = undefined;
    throw error;
  });
  const results = await Promise.all((await loaded).map((part) => searchPart(part, query, filters)));
  return results.flat().sort((a, b) => b.score - a.score);
}
