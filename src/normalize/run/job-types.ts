import type { Catalog } from '../link/catalog.ts';
import type { Finding, LearnFamily } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import type { ApiNames } from '../record.ts';
import type { Answers } from './answers.ts';

export interface ReadJob {
  type: 'read';
  bytes: Uint8Array;
}

/** `body` is the cleaned page as compressed JSON, which only the merging thread opens. */
export type ReadResult = { findings: Finding[]; images: string[] } & (
  | { type: 'page'; head: PageHead; body: Uint8Array }
  | { type: 'overview'; header: string; body: Uint8Array }
  | { type: 'navigation' | 'rejected' }
);

export interface MergeJob {
  type: 'merge';
  /** Absent for a header's overview. */
  api?: ApiNames;
  files: { source: string; file: string; edition?: string; family?: LearnFamily; body: Uint8Array }[];
  /** The winning file, when the record is to be audited against it. */
  auditPath?: string;
}

export interface MergeResult {
  json: Uint8Array;
  /** Of `json`. */
  hash: string;
  header?: string;
  references: string[];
  hasSyntax: boolean;
  auditedParagraphs: number;
  /** For each of the job's files. */
  findings: Finding[][];
  answers: Answers;
}

export type Job = ReadJob | MergeJob;
export type WorkerRequest = { catalog: Catalog } | { jobs: Job[] };
