// The kinds of job that the pool runs.
import { constants, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { digest } from '../../system/store.ts';
import type { Article } from '../article.ts';
import { audit } from '../audit.ts';
import { clean } from '../clean/index.ts';
import type { Linked } from '../collect/linked.ts';
import { typeUsesOf } from '../collect/type-uses.ts';
import type { ApiNames } from '../group/api.ts';
import { anchorsOfPage } from '../link/anchors.ts';
import { type Catalog, type Lookup, lookupIn } from '../link/catalog.ts';
import { explainedInArticle, explainedInPage } from '../link/explanations.ts';
import { imageSources } from '../link/images.ts';
import type { Origin } from '../link/linker.ts';
import { pageLinks } from '../link/page-links.ts';
import type { Copy } from '../merge/copy.ts';
import { allProse, Log, type Overview, Rejection } from '../page.ts';
import { headOf } from '../page-head.ts';
import { buildArticle, buildOverview } from '../prose-records.ts';
import { type Clues, offeredNames } from '../read/declared/clues.ts';
import { type FirstApi, readDeclared } from '../read/declared/index.ts';
import { noteIfUnread } from '../read/declared/unread.ts';
import { decode } from '../read/decode.ts';
import { openText, read } from '../read/index.ts';
import type { Span } from '../read/outline.ts';
import type { RawFile, Reading } from '../read/reader.ts';
import { readContents } from '../read/readers/contents.ts';
import { buildRecord } from '../record.ts';
import { type ReadResult, rejected } from '../sources/file.ts';
import { questionOf } from './answers.ts';

export interface MergeJob {
  subject: ({ type: 'api' } & ApiNames) | { type: 'article'; path: string } | { type: 'overview' };
  /** Best first. */
  files: { origin: Omit<Origin, 'log'>; body: Uint8Array }[];
  /** The winning file's text with its includes, when the record is to be audited against it. */
  audited?: Uint8Array;
}

/** A file with its body opened. It has the one of `page`, `article` and `overview` that its job's subject calls for. */
type OpenedFile = Copy & { article: Article; overview: Overview; removals: string[]; written?: Span };

/** The file less its parts, then each of those. Empty when the first reading stands. */
export type SecondReading = ReadResult[];

const FASTEST = { params: { [constants.ZSTD_c_compressionLevel]: 1 } };
/** A tree as JSON shrinks to a fraction, in memory and in the cache. The copy drops the rest of zlib's buffer. */
const pack = (value: unknown): Uint8Array => new Uint8Array(zstdCompressSync(JSON.stringify(value), FASTEST));
const unpack = (bytes: Uint8Array): object => JSON.parse(zstdDecompressSync(bytes).toString());

/** Cleans a page, and keeps in the open only what the main thread needs. `written` is its share of a file. */
function packReading(reading: Reading, log: Log, written?: Span): ReadResult {
  if (reading.type === 'page') clean(reading.page, log);
  const { findings, removals } = log;
  if (reading.type === 'navigation') return { ...reading, findings: [], images: [] };
  const body = pack({ ...reading, removals, written });
  if (reading.type === 'overview') {
    const { header, technology, blocks } = reading.overview;
    return { type: 'overview', header, technology, findings, images: imageSources(blocks), body };
  }
  if (reading.type === 'article') {
    const { title, date, hasHeader, technology, formerIds, blocks, anchors } = reading.article;
    const head = { title, date, hasHeader, technology, formerIds };
    const links = { ...pageLinks(blocks, anchors), explanations: explainedInArticle(title, blocks) };
    return { type: 'article', head, findings, images: imageSources(blocks), ...links, body };
  }
  const prose = allProse(reading.page);
  const links = {
    ...pageLinks(prose, anchorsOfPage(reading.page), reading.page.syntax?.code),
    explanations: explainedInPage(reading.page),
  };
  return { type: 'page', head: headOf(reading.page), findings, images: imageSources(prose), ...links, body };
}

function rejectedFor(error: unknown): ReadResult {
  if (error instanceof Rejection) return rejected(error.message, error.line);
  return rejected(`winref failed on this file, which is a fault of its own: ${String(error)}`);
}

/** Decodes, reads and cleans one file. Bad input gives a rejection, never an exception. */
function readFile(bytes: Uint8Array): ReadResult {
  const log = new Log();
  let file: RawFile | undefined;
  let result: ReadResult;
  try {
    const text = decode(bytes, log);
    // First, as its opening `---` would be taken for the start of a metadata header.
    const contents = readContents(text);
    if (contents) return packReading(contents, log);
    file = openText(text, log);
    result = packReading(read(file, log), log);
  } catch (error) {
    result = rejectedFor(error);
  }
  const offers = file && offeredNames(file);
  if (file && offers && (result.type === 'article' || result.type === 'rejected')) noteIfUnread(file, result.findings);
  return { ...result, offers };
}

function readFileAgain({ bytes, clues, first }: { bytes: Uint8Array; clues: Clues; first?: FirstApi }): SecondReading {
  const log = new Log();
  try {
    const found = readDeclared(openText(decode(bytes, log), log), clues, first, log);
    if (!found) return [];
    const parts = found.parts.map(({ page, log: own, fragments, written }) => {
      return { ...packReading({ type: 'page', page }, own, written), fragments };
    });
    return [packReading(found.reading, log, found.written), ...parts];
  } catch (error) {
    return [rejectedFor(error)];
  }
}

function mergeFiles({ subject, files, audited }: MergeJob, lookup: Lookup): Linked {
  const opened = files.map(({ origin, body }): object => ({ ...origin, ...unpack(body), log: new Log(), parts: [] }));
  const copies = opened as [OpenedFile, ...OpenedFile[]];
  const [winner] = copies;
  const encoded = (record: object): Linked => {
    const json = new TextEncoder().encode(JSON.stringify(record));
    return { json, hash: digest(json), findings: copies.map(({ log }) => log.findings) };
  };
  const auditOf = (record: ApiRecord | ArticleRecord): number => {
    if (!audited) return 0;
    const source = winner.written ?? { lines: decode(audited, new Log()).split('\n'), line: 1 };
    return audit(source, record, [...winner.removals, ...winner.log.removals], winner.log);
  };
  if (subject.type === 'overview') return encoded(buildOverview(winner, lookup));
  if (subject.type === 'article') {
    const { record, references } = buildArticle(subject.path, copies, lookup);
    return { references, auditedParagraphs: auditOf(record), ...encoded(record) };
  }
  const { record, ...found } = buildRecord(subject, copies, lookup);
  const { header, syntax } = record;
  const auditedParagraphs = auditOf(record);
  const typeUses = typeUsesOf(record);
  return { ...found, typeUses, header, hasSyntax: syntax !== undefined, auditedParagraphs, ...encoded(record) };
}

export const reading = (): typeof readFile => readFile;

export const readingAgain = (): typeof readFileAgain => readFileAgain;

export function merging(catalog: Catalog): (job: MergeJob) => { linked: Linked; questions: number[] } {
  return (job) => {
    const questions = new Set<number>();
    const lookup = lookupIn(catalog, (table, key) => questions.add(questionOf(table, key)));
    return { linked: mergeFiles(job, lookup), questions: [...questions] };
  };
}
