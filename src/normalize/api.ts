import type { ApiRecord, HeaderRecord } from '../model/record.ts';
import type { Report, SourceInfo } from '../model/report.ts';

/** A file or folder on disk, with what the config says about it. */
export interface SourceInput extends Pick<SourceInfo, 'attribution' | 'license' | 'licenseUrl' | 'url'> {
  path: string;
  /** Defaults to the last part of the path. */
  name?: string;
  /** Ranks the source, as YYYY-MM-DD. Defaults to the date of its newest page. */
  date?: string;
  /** Glob patterns for the folders directly under `path`, such as `wdf*`. Defaults to all. */
  headers?: string[];
}

export interface NormalizeOptions {
  /** Where results are kept between runs; nothing is cached without it. */
  cacheDir?: string;
  /** Also look for prose that was lost on the way. */
  audit?: boolean;
  onProgress?: (stage: string, done: number, total: number) => void;
}

/** An image that a record shows as `/assets/<name>`. */
export interface Asset {
  name: string;
  path: string;
}

export interface Normalized {
  /** Sorted by id. Parsed on first use, which `writeNormalized` does not need. */
  readonly records: ApiRecord[];
  /** Each record's JSON in UTF-8, in the same order. It is put together only when a changed `hash` calls for it. */
  serialized: { id: string; hash: string; json: () => Uint8Array }[];
  headers: HeaderRecord[];
  assets: Asset[];
  report: Report;
  /** Where each of the report's sources is on disk: the folder that its flaws' `file` is relative to. */
  sourceRoots: Record<string, string>;
}

/** A source that cannot be opened at all. The message names it and the cause. */
export class SourceError extends Error {}
