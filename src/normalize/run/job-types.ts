import type { Catalog } from '../link/catalog.ts';
import type { Finding, LearnFamily } from '../page.ts';
import type { PageHead } from '../page-head.ts';
import type { ApiNames } from '../record.ts';

export interface ReadJob {
  type: 'read';
  bytes: Uint8Array;
}

/** `body` is the cleaned page as JSON, which only the merging thread opens. */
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
  header?: string;
  references: string[];
  hasSyntax: boolean;
  auditedParagraphs: number;
  /** For each of the job's files. */
  findings: Finding[][];
  /** Checksums of the catalog keys that the job looked up. */
  asked: number[];
}

export type Job = ReadJob | MergeJob;
export type WorkerRequest = { catalog: Catalog } | { jobs: Job[] };
