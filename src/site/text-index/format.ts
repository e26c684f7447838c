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

/** A file of words, by its first and last stem. */
interface Chunk {
  first: string;
  last: string;
  name: string;
}

interface Entry {
  languages: { en: { hash: string; page_count: number } };
}

/** An index in memory, but for the pages' fragments. Page numbers are positions in `pages`. */
export interface TextIndex {
  entry: Entry;
  version: string;
  pages: IndexedPage[];
  /** Sorted. They are read a chunk at a time and only once, so that they are never all in memory. */
  words: Iterable<Word>;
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
  const words = readWords(
    chunks.map(([, , name]) => chunkFile(name)),
    read,
  );
  return {
    entry,
    version,
    pages,
    words,
    metaFields,
    filters: filters.map(([, name]) => unpack(read(filterFile(name)))),
  };
}

function* readWords(files: string[], read: Read): Generator<Word> {
  for (const file of files) {
    for (const word of unpack<[Word[]]>(read(file))[0]) {
      for (const postings of listsOf(word)) {
        let page = 0;
        for (const posting of postings) posting[0] = page += posting[0];
      }
      yield word;
    }
  }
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
  const chunks = Array.from(inChunks(words), (chunk): Chunk => {
    for (const postings of chunk.flatMap(listsOf)) {
      let last = 0;
      for (const posting of postings) [posting[0], last] = [posting[0] - last, posting[0]];
    }
    return { first: chunk[0]?.[0] ?? '', last: chunk.at(-1)?.[0] ?? '', name: pack(chunkFile, [chunk]) };
  });
  const meta: Meta = [
    version,
    pages,
    chunks.map((chunk, index) => [...rangeOf(chunk, chunks[index - 1], chunks[index + 1]), chunk.name]),
    filters.map((filter) => [filter[0], pack(filterFile, filter)]),
    [],
    metaFields,
  ];
  Object.assign(entry.languages.en, { hash: pack(metaFile, meta), page_count: pages.length });
  return files.set(ENTRY_FILE, Buffer.from(JSON.stringify(entry)));
}

function* inChunks(words: Iterable<Word>): Generator<Word[]> {
  let chunk: Word[] = [];
  let size = 0;
  for (const word of words) {
    chunk.push(word);
    for (const postings of listsOf(word)) {
      for (const posting of postings) size += posting[1].length + posting[2].length + 1;
    }
    if (size < PLACES_PER_CHUNK) continue;
    yield chunk;
    [chunk, size] = [[], 0];
  }
  if (chunk.length > 0) yield chunk;
}

function rangeOf({ first, last }: Chunk, before?: Chunk, after?: Chunk): [from: string, to: string] {
  const [from, to] = [boundary(first, before?.last), boundary(last, after?.first)];
  // A range never ends before it starts.
  return [from, to < from ? last : to];
}

/** As much of a chunk's first or last word as tells it from its neighbour in the other chunk. */
function boundary(stem: string, neighbour: string | undefined): string {
  if (neighbour === undefined) return stem;
  const [letters, others] = [[...stem], [...neighbour]];
  const firstOwn = letters.findIndex((letter, index) => letter !== others[index]);
  return firstOwn < 0 ? stem : letters.slice(0, firstOwn + 1).join('');
}
