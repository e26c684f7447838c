// A cached record is good as long as the catalog gives the same answers to what it asked.
import { crc32 } from 'node:zlib';
import { digest } from '../../system/store.ts';
import type { Catalog } from '../link/catalog.ts';

export interface Answers {
  /** Checksums of the catalog keys that were looked up. */
  asked: number[];
  /** Sums up what the catalog answered. */
  sum: number;
}

const questionOf = (key: string): number => crc32(key) | 0;
const answerOf = (key: string, value: string | undefined): number =>
  value === undefined ? 0 : crc32(value, crc32(key));
const sumOf = (answers: number[]): number => answers.reduce((sum, answer) => (Math.imul(sum, 31) + answer) | 0, 1);

export function answersTo(keys: string[], catalog: Catalog): Answers {
  return { asked: keys.map(questionOf), sum: sumOf(keys.map((key) => answerOf(key, catalog.get(key)))) };
}

export function hashCatalog(catalog: Catalog): string {
  return digest(`${[...catalog.keys()].join('\n')}\n${[...catalog.values()].join('\n')}`);
}

/** Tells whether this catalog would answer the same. */
export function answerChecker(catalog: Catalog): (answers: Answers) => boolean {
  const checksums = new Map<number, number>();
  for (const [key, value] of catalog) {
    const question = questionOf(key);
    checksums.set(question, ((checksums.get(question) ?? 0) + answerOf(key, value)) | 0);
  }
  return ({ asked, sum }) => sum === sumOf(asked.map((question) => checksums.get(question) ?? 0));
}
