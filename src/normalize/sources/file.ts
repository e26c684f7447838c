import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import type { ArticleHead } from '../article.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import type { PageLinks } from '../link/page-links.ts';
import { type Finding, Rejection, type TechnologyName } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import type { OfferedNames } from '../read/declared/clues.ts';
import type { Navigation } from '../read/reader.ts';
import { type Bounds, readablePath } from './access.ts';
import type { Source } from './open.ts';

/** `body` is the cleaned page as compressed JSON, which only the merging thread opens. */
export type ReadResult = {
  findings: Finding[];
  images: string[];
  /** Present when a second reading may find APIs in it. */
  offers?: OfferedNames;
  /** Present for one of several APIs of a file: the fragments that lead to it. */
  fragments?: string[];
} & PageLinks &
  (
    | { type: 'page'; head: PageHead; body: Uint8Array }
    | { type: 'overview'; header: string; technology?: TechnologyName; body: Uint8Array }
    | { type: 'article'; head: ArticleHead; body: Uint8Array }
    | Navigation
    | { type: 'rejected' }
  );

/** A file with its includes in place. */
export interface Expansion {
  bytes: Uint8Array;
  findings: Finding[];
  /** The included files, at any depth. */
  files: string[];
  /** For each of its lines, the line of the file itself. */
  lines: number[];
}

export interface SourceFile {
  source: Source;
  file: string;
  hash: string;
  result: ReadResult;
  /** What its content alone gave, when a second reading has replaced that. */
  first?: ReadResult;
  /** Present when it includes other files; `hash` and `result` are then of the whole. */
  expansion?: Expansion;
}

export function rejected(message: string, line = 1): ReadResult {
  return { type: 'rejected', findings: [{ kind: 'rejected-file', line, message, repaired: false }], images: [] };
}

export function unreadFile(source: Source, file: string, cause: string): SourceFile {
  return { source, file, hash: '', result: rejected(cause) };
}

/** Throws for a file that the source may not or cannot read. The size is checked before anything is read. */
export function loadFile(source: Bounds, file: string): Uint8Array {
  const descriptor = openSync(readablePath(source, file), 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > MAX_FILE_BYTES)
      throw new Rejection(`The file is too large: ${size} bytes, where the limit is ${MAX_FILE_BYTES / 2 ** 20} MB.`);
    const bytes = new Uint8Array(size);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
