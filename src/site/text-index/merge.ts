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

/** A share's words with the merged index's page and field numbers. */
function* movedWords({ index, places }: Share, metaFields: string[]): Generator<Word, undefined> {
  // Among a word's places in the metadata, -1 starts those in the first field, -2 those in the second.
  const renumber = (mark: number): number =>
    mark < 0 ? -1 - metaFields.indexOf(index.metaFields[-1 - mark] ?? '') : mark;
  const move = (postings: Posting[]): Posting[] => {
    const kept = postings.filter((posting) => places[posting[0]] !== undefined);
    for (const posting of kept) {
      posting[0] = places[posting[0]] as number;
      if (posting[2].length > 0) posting[2] = posting[2].map(renumber);
    }
    return kept;
  };
  for (const [stem, postings, accented] of index.words) {
    yield [stem, move(postings), accented.map(([form, list]): Spelling => [form, move(list)])];
  }
}

function* mergeWords(shares: Share[], metaFields: string[]): Generator<Word> {
  const streams = shares.map((share) => movedWords(share, metaFields));
  const heads = streams.map((stream) => stream.next().value);
  for (;;) {
    const waiting = heads.filter((word) => word !== undefined).sort(byName);
    const stem = waiting[0]?.[0];
    if (stem === undefined) return;
    const word = joinWords(
      stem,
      waiting.filter(([other]) => other === stem),
    );
    if (word[1].length + word[2].length > 0) yield word;
    for (const [at, stream] of streams.entries()) if (heads[at]?.[0] === stem) heads[at] = stream.next().value;
  }
}

function joinWords(stem: string, words: Word[]): Word {
  const inOrder = (lists: Posting[][]): Posting[] =>
    ([] as Posting[]).concat(...lists).sort((first, second) => first[0] - second[0]);
  const firstPage = ([, postings]: Spelling): number => postings[0]?.[0] ?? 0;
  const byForm = Map.groupBy(
    words.flatMap((word) => word[2]),
    ([form]) => form,
  );
  const accented = Array.from(
    byForm,
    ([form, spellings]): Spelling => [form, inOrder(spellings.map(([, list]) => list))],
  )
    .filter(([, list]) => list.length > 0)
    .sort((first, second) => firstPage(first) - firstPage(second) || byName(first, second));
  return [stem, inOrder(words.map((word) => word[1])), accented];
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
