// The kinds of job that the pool runs.
import type { Entry } from './library.ts';
import { outlineOf } from './outline.ts';
import { type HeaderResult, Reader } from './reader.ts';

export const outline = (): typeof outlineOf => outlineOf;

export function read(entries: Entry[]): (id: number) => HeaderResult {
  const reader = new Reader(entries);
  return (id) => reader.read(id);
}
