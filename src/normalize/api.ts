import type { ArticleRecord, Contents, Introduction } from '../model/article.ts';
import type { ApiRecord, HeaderRecord } from '../model/record.ts';
import type { Report, SourceInfo } from '../model/report.ts';
import type { Technology } from '../model/technology.ts';

/** A file or folder on disk, with what the config says about it. */
export interface SourceInput
  extends Pick<SourceInfo, 'attribution' | 'license' | 'licenseUrl' | 'url' | 'editUrl' | 'browseUrl'> {
  path: string;
  /** Defaults to the last part of the path. */
  name?: string;
  /** Ranks the source, as YYYY-MM-DD. Defaults to the date of its newest page. */
  date?: string;
  /** Glob patterns for the folders directly under `path`, such as `wdf*`. Defaults to all. */
  headers?: string[];
  /** The address that the folder is published at. Defaults to what links to its pages show. */
  publicUrl?: string;
  /** Marks a source of C headers rather than pages. Those that the user named beat a preset's. */
  include?: 'named' | 'preset';
  /** Marks a source of code that uses the APIs. Of a preset's, files with a licence of their own are not shown. */
  examples?: 'named' | 'preset';
  /** Folders of such a source that are not read. */
  leftOut?: string[];
  /** Marks the articles that a preset adds to its reference, which builds without them. */
  isExtra?: boolean;
}

export interface NormalizeOptions {
  /** Where results are kept between runs; nothing is cached without it. */
  cacheDir?: string;
  /** Also look for prose that was lost on the way. */
  audit?: boolean;
  /** Included headers only complete the sources' pages, and add none of their own. */
  onlySources?: boolean;
  /** Also report the declarations of the project's own headers that no page describes. */
  coverage?: boolean;
  /** The file for the home page. Defaults to a README or index at the top of a source. */
  introduction?: string;
  onProgress?: (stage: string, done: number, total: number) => void;
}

/** An image that a record shows as `/assets/<name>`. */
export interface Asset {
  name: string;
  path: string;
}

/** A record that is not parsed until it is needed. */
export interface RecordEntry<Record = ApiRecord> {
  /** For an article, its path. */
  id: string;
  /** Changes whenever the record does. */
  hash: string;
  load: () => Record;
}

export interface Normalized {
  /** Sorted by id. Parsed on first use, which `writeNormalized` does not need. */
  readonly records: ApiRecord[];
  /** The same records in the same order, for callers that need only those that changed. */
  entries: RecordEntry[];
  /** Sorted by path. */
  articleEntries: RecordEntry<ArticleRecord>[];
  contents: Contents[];
  introduction?: Introduction;
  headers: HeaderRecord[];
  technologies: Technology[];
  /** The constants of C headers, each list as JSON of a `ConstantList`. */
  constantLists: { slug: string; json: string }[];
  assets: Asset[];
  report: Report;
  /** The `headers` patterns that matched nothing, for each source that has such. */
  unmatchedHeaders: { source: string; patterns: string[] }[];
  /** Where each of the report's sources is on disk: the folder that its flaws' `file` is relative to. */
  sourceRoots: Record<string, string>;
}

/** A source that cannot be opened at all. The message names it and the cause. */
export class SourceError extends Error {}
