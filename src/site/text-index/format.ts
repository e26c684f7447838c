// The files of a Pagefind index, as the pinned version writes them: gzipped CBOR behind a mark.
import { hash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { decode, encode } from 'cborg';

/** A word's places on one page, in its text and in its metadata. In a file, `page` counts from the posting before. */
export type Posting = [page: number, places: number[], metaPlaces: number[]];
export type Spelling = [form: string, postings: Posting[]];
/** `accented` holds the forms that have diacritics. */
export type Word = [stem: string, postings: Posting[], accented: Spelling[]];
export type Filter = [name: string, values: [value: string, pages: number[]][]];
export type IndexedPage = [fragment: string, wordCount: number, ...more: unknown[]];

type Meta = [
  version: string,
  pages: IndexedPage[],
  chunks: [from: string, to: string, name: string][],
  filters: [filter: string, name: string][],
  sorts: unknown[],
  metaFields: string[],
];

interface Entry {
  languages: { en: { hash: string; page_count: number } };
}

/** An index in memory, but for the pages' fragments. Page numbers are positions in `pages`. */
export interface TextIndex {
  entry: Entry;
  version: string;
  pages: IndexedPage[];
  words: Word[];
  filters: Filter[];
  metaFields: string[];
}

const MARK = Buffer.from('pagefind_dcd');
const ENTRY_FILE = 'pagefind-entry.json';
/**
 * A quarter of Pagefind's usual size for a chunk of words, as a search loads one from each part for each word.
 * Which words a query finds depends on the chunks that it loads.
 */
export const PLACES_PER_CHUNK = 5000;

export const fragmentFile = (name: string): string => `fragment/${name}.pf_fragment`;
const chunkFile = (name: string): string => `index/${name}.pf_index`;
const filterFile = (name: string): string => `filter/${name}.pf_filter`;
const metaFile = (name: string): string => `pagefind.${name}.pf_meta`;

/** The files that `writeIndex` replaces. */
export function isIndexFile(file: string): boolean {
  return file === ENTRY_FILE || /\.pf_(index|filter|meta)$/.test(file);
}

const listsOf = ([, postings, accented]: Word): Posting[][] => [postings, ...accented.map(([, list]) => list)];

type Read = (file: string) => Uint8Array;

const readEntry = (read: Read): Entry => JSON.parse(new TextDecoder().decode(read(ENTRY_FILE)));
const readMeta = (read: Read): Meta => unpack(read(metaFile(readEntry(read).languages.en.hash)));

function unpack<Value>(bytes: Uint8Array): Value {
  return decode(gunzipSync(bytes).subarray(MARK.length));
}

/** The name of each page's fragment. */
export function readPageNames(read: Read): string[] {
  return readMeta(read)[1].map(([name]) => name);
}

export function readIndex(read: Read): TextIndex {
  const entry = readEntry(read);
  const [version, pages, chunks, filters, , metaFields] = readMeta(read);
  const words = chunks.flatMap(([, , name]) => unpack<[Word[]]>(read(chunkFile(name)))[0]);
  for (const postings of words.flatMap(listsOf)) {
    let page = 0;
    for (const posting of postings) posting[0] = page += posting[0];
  }
  return {
    entry,
    version,
    pages,
    words,
    metaFields,
    filters: filters.map(([, name]) => unpack(read(filterFile(name)))),
  };
}

/** Gives each file's bytes by its path. Uses up the index. */
export function writeIndex({ entry, version, pages, words, filters, metaFields }: TextIndex): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const pack = (fileOf: (name: string) => string, value: unknown): string => {
    const bytes = encode(value);
    const name = `en_${hash('sha1', bytes).slice(0, 10)}`;
    files.set(fileOf(name), gzipSync(Buffer.concat([MARK, bytes])));
    return name;
  };
  for (const postings of words.flatMap(listsOf)) {
    let last = 0;
    for (const posting of postings) [posting[0], last] = [posting[0] - last, posting[0]];
  }
  const chunks = inChunks(words);
  const meta: Meta = [
    version,
    pages,
    chunks.map((chunk, index) => [...rangeOf(chunk, chunks[index - 1], chunks[index + 1]), pack(chunkFile, [chunk])]),
    filters.map((filter) => [filter[0], pack(filterFile, filter)]),
    [],
    metaFields,
  ];
  Object.assign(entry.languages.en, { hash: pack(metaFile, meta), page_count: pages.length });
  return files.set(ENTRY_FILE, Buffer.from(JSON.stringify(entry)));
}

function inChunks(words: Word[]): Word[][] {
  const chunks: Word[][] = [];
  let size = PLACES_PER_CHUNK;
  for (const word of words) {
    if (size >= PLACES_PER_CHUNK) {
      chunks.push([]);
      size = 0;
    }
    chunks.at(-1)?.push(word);
    for (const [, places, metaPlaces] of listsOf(word).flat()) size += places.length + metaPlaces.length + 1;
  }
  return chunks;
}

function rangeOf(chunk: Word[], before?: Word[], after?: Word[]): [from: string, to: string] {
  const from = boundary(chunk[0], before?.at(-1));
  const to = boundary(chunk.at(-1), after?.[0]);
  // A range never ends before it starts.
  return [from, to < from ? boundary(chunk.at(-1), undefined) : to];
}

/** As much of a chunk's first or last word as tells it from its neighbour in the other chunk. */
function boundary(word: Word | undefined, neighbour: Word | undefined): string {
  const [letters, others] = [[...(word?.[0] ?? '')], [...(neighbour?.[0] ?? '')]];
  const firstOwn = neighbour ? letters.findIndex((letter, index) => letter !== others[index]) : -1;
  return (firstOwn < 0 ? letters : letters.slice(0, firstOwn + 1)).join('');
}
