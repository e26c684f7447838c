// A cached record is good as long as the catalog gives the same answers to what it asked.
import { crc32 } from 'node:zlib';
import type { Catalog } from '../link/catalog.ts';

/** A checksum stands for a lookup, as a record makes dozens of them. */
export const questionOf = (table: string, key: string): number => crc32(`${table} ${key}`) | 0;

/** Gives a function that sums up the catalog's answers to some questions. Having no answer counts as one. */
export function answersOf(catalog: Catalog): (questions: number[]) => number {
  const answers = new Map<number, number>();
  for (const [table, entries] of Object.entries(catalog)) {
    for (const [key, value] of entries) {
      const question = questionOf(table, key);
      // Questions that share a checksum change together.
      answers.set(question, crc32(JSON.stringify(value), (answers.get(question) ?? question) >>> 0) | 0);
    }
  }
  return (questions) => questions.reduce((sum, question) => (Math.imul(sum, 31) + (answers.get(question) ?? 0)) | 0, 1);
}
