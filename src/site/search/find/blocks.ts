// Which blocks of a table may hold the names that a query matches.
import type { GramTable } from '../index/format.ts';
import { GRAM_LENGTH } from '../index/grams.ts';
import type { Reader } from '../index/reader.ts';
import { sharedLength } from '../words.ts';

/** Each costs a request, and further ones hardly narrow the choice. */
const MAX_GRAMS = 8;
/** How many are read for a name with a word amiss. */
const LIKELY_BLOCKS = { names: 6, constants: 2 };
const LETTERS = ['', ...'abcdefghijklmnopqrstuvwxyz0123456789'];

interface Gram {
  at: number;
  mayBeIn: (table: GramTable, block: number) => boolean;
}

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** Spread over the key. As a key is typed, it keeps the grams that it had while it can. */
function gramsOf(reader: Reader, key: string, most = MAX_GRAMS): Promise<Gram[]> {
  const last = key.length - GRAM_LENGTH;
  let step = 1;
  while (last / step >= most) step *= 2;
  const places = range(0, last).filter((at) => at % step === 0 || at === last);
  return Promise.all(places.map(async (at) => ({ at, mayBeIn: await reader.gram(key, at) })));
}

export function blocksStartingWith(reader: Reader, table: GramTable, key: string): number[] {
  return range(reader.blockOf(table, key), reader.blockOf(table, `${key}\uffff`));
}

/** In a large index, pieces of under four letters tell nothing, and alone they find nothing. */
export async function blocksContaining(reader: Reader, table: GramTable, pieces: string[]): Promise<number[]> {
  const { starts, gramFiles } = reader.manifest;
  const long = pieces.filter((piece) => piece.length >= GRAM_LENGTH).slice(0, MAX_GRAMS);
  if (long.length === 0 && gramFiles > 0) return [];
  const grams = (await Promise.all(long.map((piece) => gramsOf(reader, piece, MAX_GRAMS / long.length)))).flat();
  return range(0, starts[table].length - 1).filter((block) => grams.every(({ mayBeIn }) => mayBeIn(table, block)));
}

/** The blocks likeliest to hold a name much like the key: they start as it does, and have many of its grams. */
export async function blocksLike(reader: Reader, table: GramTable, key: string, opening: string): Promise<number[]> {
  const blocks = blocksStartingWith(reader, table, opening);
  if (reader.manifest.gramFiles === 0 || blocks.length <= LIKELY_BLOCKS[table]) return blocks;
  const grams = await gramsOf(reader, key);
  const own = reader.blockOf(table, key);
  const starts = reader.manifest.starts[table];
  const scored = blocks.map((block) => {
    const shared = Math.max(sharedLength(key, starts[block] ?? ''), sharedLength(key, starts[block + 1] ?? ''));
    const present = grams.filter(({ mayBeIn }) => mayBeIn(table, block)).length;
    return { block, score: block === own ? Infinity : present + Math.min(shared, GRAM_LENGTH) };
  });
  const best = scored.sort((a, b) => b.score - a.score).slice(0, LIKELY_BLOCKS[table]);
  return best.map(({ block }) => block);
}

/** Every key that is one slip away from this one, at one place. */
function slipsAt(key: string, at: number): string[] {
  const [before, rest] = [key.slice(0, at), key.slice(at)];
  const swapped = before + rest.charAt(1) + rest.charAt(0) + rest.slice(2);
  return [swapped, ...LETTERS.flatMap((letter) => [before + letter + rest, before + letter + rest.slice(1)])];
}

/** The blocks where a mended key would stand, if they have what the slip leaves intact. Late slips come first. */
export async function blocksWithSlip(reader: Reader, table: GramTable, key: string): Promise<number[]> {
  const grams = await gramsOf(reader, key);
  const blocks = range(0, key.length)
    .reverse()
    .flatMap((slip) => {
      const intact = grams.filter(({ at }) => at > slip + 1 || at + GRAM_LENGTH <= slip);
      const places = new Set(slipsAt(key, slip).map((mended) => reader.blockOf(table, mended)));
      return [...places].filter((block) => intact.every(({ mayBeIn }) => mayBeIn(table, block)));
    });
  return [...new Set(blocks)];
}
