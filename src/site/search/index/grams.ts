// Which blocks may hold a part of a name. Every four letters of a key hash to a row that has a bit for each block.

export const GRAM_LENGTH = 4;
const ROWS = 16_384;
const BYTES_PER_FILE = 3000;
/** Up to this many blocks are simply all read. */
const MAX_BLOCKS_WITHOUT_GRAMS = 20;

export function gramRow(key: string, at: number): number {
  let hash = 0;
  for (let end = at + GRAM_LENGTH; at < end; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x9e3779b1);
  return (hash >>> 16) % ROWS;
}

/** The rows are dealt out to the files in turn, and written in base64. */
export function buildGrams(blocks: string[][]): string[][] {
  if (blocks.length <= MAX_BLOCKS_WITHOUT_GRAMS) return [];
  const width = Math.ceil(blocks.length / 8);
  const bits = Buffer.alloc(ROWS * width);
  for (const [block, keys] of blocks.entries()) {
    for (const key of keys) {
      for (let at = 0; at + GRAM_LENGTH <= key.length; at++) {
        const byte = gramRow(key, at) * width + (block >> 3);
        bits[byte] = (bits[byte] ?? 0) | (1 << (block & 7));
      }
    }
  }
  const files = Array.from({ length: Math.ceil(bits.length / BYTES_PER_FILE) }, (): string[] => []);
  for (let row = 0; row < ROWS; row++) {
    files[row % files.length]?.push(bits.toString('base64', row * width, (row + 1) * width));
  }
  return files;
}

export function hasBlock(decodedRow: string, block: number): boolean {
  return (decodedRow.charCodeAt(block >> 3) & (1 << (block & 7))) !== 0;
}
