// One search's results: matching names, then matching text, each shown a batch at a time.
import { withBase } from '../base.ts';
import { apiPath } from '../paths.ts';
import type { TextHit } from './full-text.ts';
import type { NameHit } from './match.ts';
import { element, nameRow, textRow } from './rows.ts';

const FIRST_TEXT_HITS = 8;
const MORE_HITS = 40;

/** `next` gives up to so many further rows, and whether any are left. */
async function group(
  title: string,
  first: number,
  next: (wanted: number) => Promise<[HTMLLIElement[], boolean]>,
): Promise<HTMLElement | undefined> {
  const list = element('ol', '');
  list.ariaLabel = title;
  const more = element('button', 'more', `More ${title.toLowerCase()}`);
  more.type = 'button';
  const extend = async (wanted: number): Promise<HTMLLIElement[]> => {
    const [rows, hasMore] = await next(wanted);
    list.append(...rows);
    more.hidden = !hasMore;
    return rows;
  };
  more.onclick = async (): Promise<void> => {
    const rows = await extend(MORE_HITS);
    (rows[0] ?? list.lastElementChild)?.querySelector('a')?.focus();
  };
  const rows = await extend(first);
  return rows.length > 0 ? element('div', '', element('p', 'hit-group', title), list, more) : undefined;
}

export function nameGroup(hits: NameHit[], query: string, first: number): Promise<HTMLElement | undefined> {
  let shown = 0;
  return group('Names', first, async (wanted) => {
    const rows = hits.slice(shown, shown + wanted).map((hit) => nameRow(hit, query));
    shown += rows.length;
    return [rows, shown < hits.length];
  });
}

/** Leaves out the pages that `listed` already shows. */
export function textGroup(hits: TextHit[], listed: NameHit[]): Promise<HTMLElement | undefined> {
  const seen = new Set(listed.map(({ page }) => withBase(apiPath(page.id))));
  let read = 0;
  return group('Text matches', FIRST_TEXT_HITS, async (wanted) => {
    const rows: HTMLLIElement[] = [];
    while (rows.length < wanted && read < hits.length) {
      const batch = hits.slice(read, read + wanted - rows.length);
      read += batch.length;
      const pages = await Promise.all(batch.map((hit) => hit.data()));
      rows.push(...pages.filter(({ url }) => !seen.has(url)).map(textRow));
    }
    return [rows, read < hits.length];
  });
}
