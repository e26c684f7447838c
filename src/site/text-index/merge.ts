import type { Filter, IndexedPage, Posting, Spelling, TextIndex, Word } from './format.ts';

/** An index, and the place of each of its pages in the merged one. A page without a place is left out. */
export interface Share {
  index: TextIndex;
  places: (number | undefined)[];
}

/** Pagefind sorts by code point. */
function byName([first]: [string, ...unknown[]], [second]: [string, ...unknown[]]): number {
  const isPlain = !/[\ud800-\uffff]/.test(first + second);
  return isPlain ? Number(first > second) - Number(first < second) : Buffer.from(first).compare(Buffer.from(second));
}

function slot<Value>(map: Map<string, Value>, key: string, empty: () => Value): Value {
  if (!map.has(key)) map.set(key, empty());
  return map.get(key) as Value;
}

/** The index that Pagefind would have made of these pages together. Uses up the shares. */
export function mergeIndexes(shares: [Share, ...Share[]]): TextIndex {
  const metaFields = [...new Set(shares.flatMap(({ index }) => index.metaFields))].sort();
  const pages: IndexedPage[] = [];
  for (const { index, places } of shares) {
    for (const [number, page] of index.pages.entries()) {
      const place = places[number];
      if (place !== undefined) pages[place] = page;
    }
  }
  return {
    ...shares[0].index,
    pages,
    metaFields,
    words: mergeWords(shares, metaFields),
    filters: mergeFilters(shares),
  };
}

function mergeWords(shares: Share[], metaFields: string[]): Word[] {
  const words = new Map<string, { postings: Posting[]; accented: Map<string, Posting[]> }>();
  for (const { index, places } of shares) {
    // Among a word's places in the metadata, -1 starts those in the first field, -2 those in the second.
    const renumber = (mark: number): number =>
      mark < 0 ? -1 - metaFields.indexOf(index.metaFields[-1 - mark] ?? '') : mark;
    const move = (postings: Posting[], into: Posting[]): void => {
      for (const posting of postings) {
        const place = places[posting[0]];
        if (place === undefined) continue;
        posting[0] = place;
        if (posting[2].length > 0) posting[2] = posting[2].map(renumber);
        into.push(posting);
      }
    };
    for (const [stem, postings, accented] of index.words) {
      const word = slot(words, stem, () => ({ postings: [], accented: new Map() }));
      move(postings, word.postings);
      for (const [form, list] of accented)
        move(
          list,
          slot(word.accented, form, () => []),
        );
    }
  }

  const inOrder = (postings: Posting[]): Posting[] => postings.sort((first, second) => first[0] - second[0]);
  const firstPage = ([, postings]: Spelling): number => postings[0]?.[0] ?? 0;
  return [...words]
    .map(([stem, { postings, accented }]): Word => {
      const spellings = [...accented].map(([form, list]): Spelling => [form, inOrder(list)]);
      const used = spellings.filter(([, list]) => list.length > 0);
      return [stem, inOrder(postings), used.sort((a, b) => firstPage(a) - firstPage(b) || byName(a, b))];
    })
    .filter(([, postings, accented]) => postings.length + accented.length > 0)
    .sort(byName);
}

function mergeFilters(shares: Share[]): Filter[] {
  const filters = new Map<string, Map<string, number[]>>();
  for (const { index, places } of shares) {
    for (const [name, values] of index.filters) {
      for (const [value, pages] of values) {
        const kept = pages.flatMap((page) => places[page] ?? []);
        if (kept.length === 0) continue;
        const merged = slot(filters, name, () => new Map());
        merged.set(
          value,
          kept.concat(merged.get(value) ?? []).sort((first, second) => first - second),
        );
      }
    }
  }
  return [...filters].map(([name, values]): Filter => [name, [...values].sort(byName)]).sort(byName);
}
