// One search's results: what the site's index finds, then matching text, each shown a batch at a time.
import { withBase } from '../views/base.ts';
import { identityOf } from './find/hit.ts';
import { type Answer, find } from './find/index.ts';
import { findText, type TextAnswer } from './full-text.ts';
import type { Filters } from './query.ts';
import { resultOf } from './result.ts';
import { element, resultRow, textRow } from './rows.ts';
import { withIndex } from './site-index.ts';

const FIRST_TEXT_HITS = 8;
const MORE_HITS = 40;

export interface Search {
  query: string;
  filters: Filters;
  /** The addresses on show. */
  listed: Set<string>;
  onError: (error: unknown) => void;
}

export function button(label: string, action: () => void): HTMLButtonElement {
  return Object.assign(element('button', 'more', label), { type: 'button', onclick: action });
}

/** `next` gives up to so many further rows, and whether any are left. */
async function group(
  { onError }: Search,
  title: string,
  first: number,
  next: (wanted: number) => Promise<[HTMLLIElement[], boolean]>,
): Promise<HTMLElement | undefined> {
  const list = element('ol', '');
  list.ariaLabel = title;
  const extend = async (wanted: number): Promise<HTMLLIElement[]> => {
    const [rows, hasMore] = await next(wanted);
    list.append(...rows);
    more.hidden = !hasMore;
    return rows;
  };
  const more = button(`More ${title.toLowerCase()}`, () =>
    extend(MORE_HITS).then((rows) => (rows[0] ?? list.lastElementChild)?.querySelector('a')?.focus(), onError),
  );
  await extend(first);
  const isEmpty = list.childElementCount === 0 && more.hidden;
  return isEmpty ? undefined : element('div', '', element('p', 'hit-group', title), list, more);
}

export const isByWords = ({ hits }: Answer): boolean => hits.some(({ via }) => via === 'words' || via === 'entry');

export function indexGroup(search: Search, answer: Answer, first: number): Promise<HTMLElement | undefined> {
  const { query, filters, listed } = search;
  const shown = new Set<string | number>();
  let asked = first;
  return group(search, isByWords(answer) ? 'Pages' : 'Names', first, (wanted) =>
    withIndex(async (reader) => {
      // Asking for more reads further blocks, which may hold better names than some of those on show.
      if (shown.size > 0) asked += wanted;
      const { hits, isComplete } = shown.size > 0 ? await find(reader, query, asked, filters) : answer;
      const left = hits.filter((hit) => !shown.has(identityOf(hit)));
      const batch = left.slice(0, wanted);
      const results = await Promise.all(batch.map((hit) => resultOf(reader, hit)));
      for (const hit of batch) shown.add(identityOf(hit));
      for (const { path } of results) listed.add(withBase(path)).add(withBase(path.replace(/#.*/, '')));
      const rows = results.map((result) => resultRow(result, query));
      return [rows, left.length > wanted || (!isComplete && hits.length > 0)];
    }),
  );
}

/** Leaves out the pages that are listed already. */
export function textGroup(search: Search, first: TextAnswer): Promise<HTMLElement | undefined> {
  const { query, filters, listed } = search;
  const read = new Set<string>();
  let answer: TextAnswer | undefined;
  return group(search, 'Text matches', FIRST_TEXT_HITS, async (wanted) => {
    answer = answer && !answer.isComplete ? await findText(query, filters, true) : (answer ?? first);
    const left = answer.hits.filter(({ id }) => !read.has(id));
    const rows: HTMLLIElement[] = [];
    while (rows.length < wanted && left.length > 0) {
      const batch = left.splice(0, wanted - rows.length);
      const pages = await Promise.all(batch.map((hit) => hit.data()));
      for (const { id } of batch) read.add(id);
      rows.push(...pages.filter(({ url }) => !listed.has(url)).map(textRow));
    }
    return [rows, left.length > 0 || !answer.isComplete];
  });
}
