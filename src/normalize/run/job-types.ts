import type { ArticleHead } from '../article.ts';
import type { PageLinks } from '../link/page-links.ts';
import type { Carriage } from '../link/registration.ts';
import type { Finding, LearnFamily, TechnologyName } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import type { Navigation } from '../read/reader.ts';
import type { ApiNames } from '../record.ts';
import type { Answers } from './answers.ts';

/** `body` is the cleaned page as compressed JSON, which only the merging thread opens. */
export type ReadResult = { findings: Finding[]; images: string[] } & PageLinks &
  (
    | { type: 'page'; head: PageHead; body: Uint8Array }
    | { type: 'overview'; header: string; technology?: TechnologyName; body: Uint8Array }
    | { type: 'article'; head: ArticleHead; body: Uint8Array }
    | Navigation
    | { type: 'rejected' }
  );

export interface MergeJob {
  /** An overview has neither `api` nor `article`. */
  api?: ApiNames;
  /** The article's path. */
  article?: string;
  files: {
    source: string;
    file: string;
    edition?: string;
    family?: LearnFamily;
    publicUrl?: string;
    body: Uint8Array;
  }[];
  /** The winning file's path, or its text with its includes, when the record is to be audited against it. */
  audited?: string | Uint8Array;
}

export interface MergeResult {
  json: Uint8Array;
  /** Of `json`. */
  hash: string;
  header?: string;
  references: string[];
  carriage?: Carriage;
  hasSyntax: boolean;
  auditedParagraphs: number;
  /** For each of the job's files. */
  findings: Finding[][];
  answers: Answers;
}
