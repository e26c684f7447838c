// The files of the search index: written by `buildIndex`, read by `Reader`.
import { numberOf } from '../../../model/literals.ts';
import type { ApiKind } from '../../../model/record.ts';
import { squash } from '../query.ts';

export const INDEX_FORMAT_VERSION = 1;
export const CARDS_PER_FILE = 40;

/** `definitions` is the page of a C header's constants. */
export type PageKind = ApiKind | 'header' | 'article' | 'definitions' | 'technology' | 'demo';

/** What a result shows of its page. `id` is an API's id, the slug of a header, a technology or a demo, or an article's path. */
export type Card = [id: string, name: string, kind: PageKind, where: string, summary: string];

/** A page's popularity is the number of pages that refer to it and of projects that use it, or one of these. */
export const Popularity = { deprecated: -1, retired: -2 } as const;

/** What sort of number a constant is. */
export type Code = 'status' | 'error' | 'bugcheck' | 'ioctl' | 'other';

/** Pages are numbered header by header, and articles, technologies and demos come last. */
type Named<More extends unknown[]> = [text: string, page: number, popularity: number, ...More];

/** The index's tables. Each is sorted by `KEYS` and cut into blocks, one a file, that never part equal keys. */
export interface Rows {
  names: Named<[isAlias?: 0 | 1, isDeclaredOnly?: 1]>;
  /** With a value, it is on a page of definitions; without, among the members of a record. */
  constants: Named<[value?: string, code?: Code]>;
  /** Found only when given whole: a method without its interface, the title or file name of an article or a technology, and a demo's question. */
  labels: Named<[articleFolder?: string]>;
  members: Named<[owner: string, typePage?: number]>;
  numbers: Named<[value: string, code: Code, place: 'page' | 'member' | 'definition']>;
  /** What a constant means. Only a result that is shown asks for it. */
  messages: [name: string, page: number, message: string];
  /** A sentence of a code's message, under one of its words. */
  sentences: [stem: string, sentence: string, name: string, page: number, value: string, code: Code];
  /** A numbered error in an article. `about` has the stems of its subject; `entry` is empty if the title has it. */
  errors: Named<[about: string, entry: string]>;
  /** The articles that explain a word, best first. */
  concepts: [stem: string, pages: number[]];
  /** Each page's number, counted from the one before, and then its `packWeight`. */
  words: [stem: string, postings: number[]];
}
export type TableName = keyof Rows;

/** The tables that can be searched for any part of a name. */
export type GramTable = 'names' | 'constants';

export interface Manifest {
  formatVersion: typeof INDEX_FORMAT_VERSION;
  /** Every other file is `[stamp, content]`. Files with different stamps number their pages differently. */
  stamp: string;
  pages: number;
  /** The name is left out when it is the slug and `.h`. */
  headers: [slug: string, pages: number, name?: string][];
  kinds: PageKind[];
  frameworks: string[];
  /** For each block, as much of its first key as tells it from the block before. */
  starts: Record<TableName, string[]>;
  /** 0 when the tables are small enough to be read whole. */
  gramFiles: number;
  deviceTypes: Record<number, string>;
}

export const headerName = ([slug, , name]: Manifest['headers'][number]): string => name ?? `${slug}.h`;
export const filterKind = (kind?: PageKind): string | undefined => (kind === 'definitions' ? 'constant' : kind);

export const FILES = {
  manifest: 'manifest',
  traits: 'traits',
  block: (table: TableName, block: number): string => `${table}-${block}`,
  cards: (file: number): string => `cards-${file}`,
  grams: (file: number): string => `grams-${file}`,
};

/** A negative number is the same as its 32 bits without a sign. */
export function numberKey(value: bigint): string {
  return (value < 0n ? BigInt.asUintN(value < -0x80000000n ? 64 : 32, value) : value).toString(16);
}

const after = (text: string, mark: string): string => text.slice(text.lastIndexOf(mark) + 1);

export const KEYS: { [Table in TableName]: (row: Rows[Table]) => string } = {
  names: ([text]) => squash(text),
  constants: ([text]) => squash(text),
  labels: ([text, , , articleFolder]) => squash(articleFolder === undefined ? after(text, ':') : text),
  members: ([path]) => squash(after(path, '.').replace(/\[.*/, '')),
  numbers: ([, , , value]) => numberKey(numberOf(value) ?? 0n),
  messages: ([name]) => squash(name),
  sentences: ([stem]) => stem,
  errors: ([number]) => number,
  concepts: ([stem]) => stem,
  words: ([stem]) => stem,
};

/** The traits file has a number for each page: its place in `kinds`, above a bit for each of `frameworks`. */
export const FRAMEWORK_BITS = 3;
