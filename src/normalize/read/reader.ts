import type { Article } from '../article.ts';
import type { NamedAnchor } from '../link/anchors.ts';
import type { Log, Overview, Page } from '../page.ts';
import { rewriteLearnMarks } from './learn/index.ts';
import { type Metadata, readMetadata } from './metadata.ts';
import type { TocEntry } from './toc.ts';

/** A file as every reader gets it. */
export interface RawFile {
  text: string;
  lines: string[];
  /** Empty when the file has no metadata header. */
  metadata: Metadata;
  /** The index of the first line after that header. */
  bodyStart: number;
  /** The anchors that the body set by hand. `lines` has none of Learn's own marks left. */
  anchors: NamedAnchor[];
}

export type Reading =
  | { type: 'page'; page: Page }
  | { type: 'overview'; overview: Overview }
  | { type: 'article'; article: Article }
  | Navigation;

/** A file that only leads to other pages. */
export interface Navigation {
  type: 'navigation';
  toc?: TocEntry[];
  /** The address that a page has moved to. */
  movedTo?: string;
}

/**
 * Reads the files of one dialect. For any other file it logs nothing and returns nothing, so that the next reader gets
 * its turn. It throws a `Rejection` for a file that is its own but cannot be used.
 */
export type Reader = (file: RawFile, log: Log) => Reading | undefined;

export function toRawFile(text: string, log: Log): RawFile {
  const lines = text.split('\n');
  const { metadata = new Map(), bodyStart = 0 } = readMetadata(lines, log) ?? {};
  const anchors = rewriteLearnMarks(lines, bodyStart, metadata, log);
  return { text, lines, metadata, bodyStart, anchors };
}
