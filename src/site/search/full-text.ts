// Pagefind, in the browser.
import { withBase } from '../base.ts';
import { TEXT_PARTS_PATH, textIndexPath } from '../paths.ts';
import { fetchJson } from './fetch-json.ts';

export type Filters = Partial<Record<'kind' | 'header' | 'framework', string>>;

export interface TextPage {
  url: string;
  /** Text with `<mark>` around the matches. */
  excerpt: string;
  meta: { title?: string };
  filters: Partial<Record<keyof Filters, string[]>>;
}

export interface TextHit {
  data: () => Promise<TextPage>;
}

interface Pagefind {
  options: (options: Record<string, unknown>) => Promise<void>;
  mergeIndex: (path: string, options: Record<string, unknown>) => Promise<void>;
  search: (query: string | null, options: { filters: Filters }) => Promise<{ results: TextHit[] }>;
}

let pagefind: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const script: Promise<Pagefind> = import(/* @vite-ignore */ withBase(`${textIndexPath(0)}pagefind.js`));
  const [module, parts] = await Promise.all([script, fetchJson<number>(TEXT_PARTS_PATH)]);
  const options = { baseUrl: withBase('/'), excerptLength: 24 };
  await module.options({ ...options, basePath: withBase(textIndexPath(0)) });
  const others = Array.from({ length: parts - 1 }, (_, index) => withBase(textIndexPath(index + 1)));
  for (const path of others) await module.mergeIndex(path, options);
  return module;
}

/** With no query, lists the pages that pass the filters. */
export async function findText(query: string, filters: Filters): Promise<TextHit[]> {
  pagefind ??= load().catch((error) => {
    pagefind = undefined;
    throw error;
  });
  return (await (await pagefind).search(query || null, { filters })).results;
}
