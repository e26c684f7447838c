// Pagefind, in the browser.
import { withBase } from '../base.ts';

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
  search: (query: string | null, options: { filters: Filters }) => Promise<{ results: TextHit[] }>;
}

let pagefind: Promise<Pagefind> | undefined;

async function load(): Promise<Pagefind> {
  const module: Pagefind = await import(/* @vite-ignore */ withBase('pagefind/pagefind.js'));
  await module.options({ basePath: withBase('pagefind/'), baseUrl: withBase('/'), excerptLength: 24 });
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
