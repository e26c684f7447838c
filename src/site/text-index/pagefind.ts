import { type CustomRecord, createIndex, type PagefindIndex } from 'pagefind';
import { PLACES_PER_CHUNK } from './format.ts';

/** A record as text, or a rendered page. */
export type Searchable = CustomRecord | { url: string; html: string };

/** Records on their way to Pagefind's process at one time. */
const BATCH = 200;

export function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}

export async function newIndex(): Promise<PagefindIndex> {
  // Pagefind's process inherits this, and has no other way to be told.
  process.env.PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE = String(PLACES_PER_CHUNK);
  const { index } = checked(await createIndex({ forceLanguage: 'en' }));
  if (!index) throw new Error('Pagefind failed: it made no index.');
  return index;
}

/** Pagefind numbers the pages in this order. */
export async function addAll(index: PagefindIndex, items: { read: () => Searchable }[]): Promise<void> {
  const add = async (page: Searchable): Promise<unknown> =>
    checked(
      await ('html' in page ? index.addHTMLFile({ url: page.url, content: page.html }) : index.addCustomRecord(page)),
    );
  for (let start = 0; start < items.length; start += BATCH) {
    await Promise.all(items.slice(start, start + BATCH).map(({ read }) => add(read())));
  }
}
