import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { ArticleHead } from '../article.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import type { PageLinks } from '../link/page-links.ts';
import type { Finding, TechnologyName } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import type { Navigation } from '../read/reader.ts';
import type { Expansion } from './includes.ts';
import { causeOf, type Source } from './open.ts';

/** `body` is the cleaned page as compressed JSON, which only the merging thread opens. */
export type ReadResult = { findings: Finding[]; images: string[] } & PageLinks &
  (
    | { type: 'page'; head: PageHead; body: Uint8Array }
    | { type: 'overview'; header: string; technology?: TechnologyName; body: Uint8Array }
    | { type: 'article'; head: ArticleHead; body: Uint8Array }
    | Navigation
    | { type: 'rejected' }
  );

export interface SourceFile {
  source: Source;
  file: string;
  hash: string;
  result: ReadResult;
  /** Present when it includes other files; `hash` and `result` are then of the whole. */
  expansion?: Expansion;
}

export function rejected(message: string, line = 1): ReadResult {
  return { type: 'rejected', findings: [{ kind: 'rejected-file', line, message, repaired: false }], images: [] };
}

/** The bytes, or why there are none. The size is checked before anything is read. */
export function loadFile(path: string): Uint8Array | string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const { size } = fstatSync(descriptor);
    if (size > MAX_FILE_BYTES)
      return `The file is too large: ${size} bytes, where the limit is ${MAX_FILE_BYTES / 2 ** 20} MB.`;
    const bytes = new Uint8Array(size);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch (error) {
    return `The file cannot be read: ${causeOf(error)}.`;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
