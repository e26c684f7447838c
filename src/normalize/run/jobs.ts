import { readFileSync } from 'node:fs';
import { constants, zstdCompressSync, zstdDecompressSync } from 'node:zlib';
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord } from '../../model/record.ts';
import { digest } from '../../system/store.ts';
import type { Article } from '../article.ts';
import { type ArticleCopy, buildArticle } from '../article-record.ts';
import { audit } from '../audit.ts';
import { clean } from '../clean/index.ts';
import { anchorsOfPage } from '../link/anchors.ts';
import type { Catalog, Lookup } from '../link/catalog.ts';
import { pageLinks } from '../link/page-links.ts';
import type { Copy } from '../merge/copy.ts';
import { allProse, Log, type Overview, type Page, Rejection } from '../page.ts';
import { headOf, imageSources } from '../page-head.ts';
import { decode } from '../read/decode.ts';
import { read as readText } from '../read/index.ts';
import { buildHeader, buildRecord } from '../record.ts';
import { answersTo } from './answers.ts';
import type { MergeJob, MergeResult, ReadResult } from './job-types.ts';

const encode = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));
const FASTEST = { params: { [constants.ZSTD_c_compressionLevel]: 1 } };
/** A tree as JSON shrinks to a fraction, in memory and in the cache. The copy drops the rest of zlib's buffer. */
const pack = (value: unknown): Uint8Array => new Uint8Array(zstdCompressSync(JSON.stringify(value), FASTEST));
const unpack = <Value>(bytes: Uint8Array): Value => JSON.parse(zstdDecompressSync(bytes).toString());

/** Decodes, reads and cleans one file. Bad input gives a rejection, never an exception. */
function readFile(bytes: Uint8Array): ReadResult {
  const log = new Log();
  try {
    const reading = readText(decode(bytes, log), log);
    if (reading.type === 'navigation') return { ...reading, findings: [], images: [] };
    const { findings, removals } = log;
    if (reading.type === 'overview') {
      const { header, technology, blocks } = reading.overview;
      return {
        type: 'overview',
        header,
        technology,
        findings,
        images: imageSources(blocks),
        body: pack(reading.overview),
      };
    }
    if (reading.type === 'article') {
      const { article } = reading;
      const { title, date, hasHeader, technology, formerIds, blocks, anchors } = article;
      return {
        type: 'article',
        head: { title, date, hasHeader, technology, formerIds },
        findings,
        images: imageSources(blocks),
        ...pageLinks(blocks, anchors),
        body: pack({ article, removals }),
      };
    }
    const { page } = reading;
    clean(page, log);
    return {
      type: 'page',
      head: headOf(page),
      findings,
      images: imageSources(allProse(page)),
      ...pageLinks(allProse(page), anchorsOfPage(page)),
      body: pack({ page, removals }),
    };
  } catch (error) {
    const isBadInput = error instanceof Rejection;
    const message = isBadInput
      ? error.message
      : `winref failed on this file, which is a fault of its own: ${String(error)}`;
    return {
      type: 'rejected',
      findings: [{ kind: 'rejected-file', line: isBadInput ? error.line : 1, message, repaired: false }],
      images: [],
    };
  }
}

function mergeFiles({ api, article, files, audited }: MergeJob, catalog: Catalog): MergeResult {
  const asked = new Set<string>();
  const lookup: Lookup = (key) => {
    asked.add(key);
    return catalog.get(key);
  };
  const origins = files.map(({ body, ...origin }) => ({ ...origin, log: new Log() }));
  const result = (value: unknown, rest: Partial<MergeResult> = {}): MergeResult => {
    const json = encode(value);
    return {
      ...{ json, hash: digest(json), references: [], hasSyntax: false, auditedParagraphs: 0, ...rest },
      findings: origins.map(({ log }) => log.findings),
      answers: answersTo([...asked], catalog),
    };
  };
  const [first] = origins;
  if (!first || !files[0]) throw new Error('Nothing to merge.');
  if (!api && !article) return result(buildHeader(unpack<Overview>(files[0].body), first, lookup));

  const bodies = files.map(({ body }) => unpack<{ page?: Page; article?: Article; removals: string[] }>(body));
  const auditOf = (record: ApiRecord | ArticleRecord): number => {
    if (!audited) return 0;
    const source = decode(typeof audited === 'string' ? readFileSync(audited) : audited, new Log());
    return audit(source, record, [...(bodies[0]?.removals ?? []), ...first.log.removals], first.log);
  };
  if (!api) {
    const copies = origins.map((origin, index) => ({ ...origin, article: bodies[index]?.article }));
    const { record, references } = buildArticle(article ?? '', copies as [ArticleCopy], lookup);
    return result(record, { references, auditedParagraphs: auditOf(record) });
  }
  const copies = origins.map((origin, index): Copy => ({ ...origin, page: bodies[index]?.page as Page, parts: [] }));
  const { record, references, carriage } = buildRecord(api, copies as [Copy, ...Copy[]], lookup);
  const auditedParagraphs = auditOf(record);
  return result(record, {
    references,
    carriage,
    hasSyntax: record.syntax !== undefined,
    auditedParagraphs,
    header: record.header,
  });
}

export const read = (): typeof readFile => readFile;
export const merge =
  (catalog: Catalog) =>
  (job: MergeJob): MergeResult =>
    mergeFiles(job, catalog);
