import { digest } from '../../../system/store.ts';
import { FRAMEWORKS } from '../name-list.ts';
import { conceptTable } from './concept-table.ts';
import type { Manifest, PageKind, Rows, TableName } from './format.ts';
import { CARDS_PER_FILE, FILES, FRAMEWORK_BITS, INDEX_FORMAT_VERSION, KEYS } from './format.ts';
import { buildGrams } from './grams.ts';
import { type IndexedPage, type Listings, numberPages } from './pages.ts';
import { priorsOf } from './priors.ts';
import { deviceTypes, nameTables } from './rows.ts';
import { sentenceTable } from './sentence-table.ts';
import { distinctStart } from './sorted.ts';
import { wordTable } from './word-table.ts';

/** In rows; for concepts and words, in numbers. Each comes to 2 to 5 KB gzipped. */
const BLOCK_SIZES: Record<TableName, number> = {
  names: 200,
  constants: 250,
  labels: 250,
  members: 300,
  numbers: 300,
  messages: 100,
  sentences: 100,
  errors: 200,
  concepts: 2000,
  words: 4000,
};

interface Block {
  start: string;
  keys: string[];
  rows: unknown[];
}

function inBlocks<Table extends TableName>(table: Table, rows: Rows[Table][]): Block[] {
  const byKey = Map.groupBy(rows, KEYS[table]);
  const sizeOf = ([, second]: Rows[Table]): number => (Array.isArray(second) ? second.length + 2 : 1);
  const blocks: Block[] = [];
  let filled = 0;
  for (const key of [...byKey.keys()].sort()) {
    const group = byKey.get(key) ?? [];
    const size = group.reduce((sum, row) => sum + sizeOf(row), 0);
    let block = blocks.at(-1);
    if (!block || filled + size > BLOCK_SIZES[table]) {
      block = { start: block ? distinctStart(key, block.keys.at(-1) ?? '') : '', keys: [], rows: [] };
      blocks.push(block);
      filled = 0;
    }
    block.keys.push(key);
    for (const row of group) block.rows.push(row);
    filled += size;
  }
  return blocks;
}

function traitsOf({ card, api }: IndexedPage, kinds: PageKind[], frameworks: string[]): number {
  const bits = api?.frameworks.reduce((sum, framework) => sum + (1 << frameworks.indexOf(framework)), 0) ?? 0;
  return (kinds.indexOf(card[2]) << FRAMEWORK_BITS) + bits;
}

/** The JSON of each file of the index, by its name. */
export function buildIndex(listings: Listings): Map<string, string> {
  const { pages, headers } = numberPages(listings);
  const priors = priorsOf(pages);
  const tables = {
    ...nameTables(pages),
    sentences: sentenceTable(pages),
    concepts: conceptTable(pages, priors),
    words: wordTable(pages, priors),
  };
  const contents = new Map<string, unknown>();
  const starts = {} as Manifest['starts'];
  const gramKeys: string[][] = [];
  for (const table of Object.keys(BLOCK_SIZES) as TableName[]) {
    const blocks = inBlocks(table, tables[table]);
    starts[table] = blocks.map(({ start }) => start);
    for (const [number, { rows }] of blocks.entries()) contents.set(FILES.block(table, number), rows);
    if (table === 'names' || table === 'constants') gramKeys.push(...blocks.map(({ keys }) => keys));
  }
  const grams = buildGrams(gramKeys);
  for (const [file, rows] of grams.entries()) contents.set(FILES.grams(file), rows);
  const cards = pages.map(({ card }) => card);
  for (let first = 0; first < cards.length; first += CARDS_PER_FILE) {
    contents.set(FILES.cards(first / CARDS_PER_FILE), cards.slice(first, first + CARDS_PER_FILE));
  }

  const kinds = [...new Set(cards.map(([, , kind]) => kind))];
  const frameworks = FRAMEWORKS.filter((framework) => listings.apis.some((api) => api.frameworks.includes(framework)));
  const traits = pages.map((page) => traitsOf(page, kinds, frameworks));
  contents.set(FILES.traits, traits);
  const stamp = digest(JSON.stringify([cards.map(([id]) => id), starts, kinds, frameworks])).slice(0, 8);
  const manifest: Manifest = {
    formatVersion: INDEX_FORMAT_VERSION,
    stamp,
    pages: pages.length,
    headers,
    kinds,
    frameworks,
    starts,
    gramFiles: grams.length,
    deviceTypes: deviceTypes(pages),
  };
  const files = new Map(Array.from(contents, ([name, content]) => [name, JSON.stringify([stamp, content])]));
  return files.set(FILES.manifest, JSON.stringify(manifest));
}
