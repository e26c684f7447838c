import { readFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { digest } from '../../system/store.ts';
import { audit } from '../audit.ts';
import { clean } from '../clean/index.ts';
import type { Catalog, Lookup } from '../link/catalog.ts';
import type { Copy } from '../merge/copy.ts';
import { allProse, Log, type Overview, type Page, Rejection } from '../page.ts';
import { headOf, imageSources } from '../page-head.ts';
import { decode } from '../read/decode.ts';
import { read } from '../read/index.ts';
import { buildHeader, buildRecord } from '../record.ts';
import { answersTo } from './answers.ts';
import type { Job, MergeJob, MergeResult, ReadResult } from './job-types.ts';

const encode = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));
/** A tree as JSON shrinks to a fraction, in memory and in the cache. The copy drops the rest of zlib's buffer. */
const pack = (value: unknown): Uint8Array => new Uint8Array(deflateRawSync(encode(value), { level: 1 }));
const unpack = <Value>(bytes: Uint8Array): Value => JSON.parse(inflateRawSync(bytes).toString());

/** Decodes, reads and cleans one file. Bad input gives a rejection, never an exception. */
export function readFile(bytes: Uint8Array): ReadResult {
  const log = new Log();
  try {
    const reading = read(decode(bytes, log), log);
    if (reading.type === 'navigation') return { type: 'navigation', findings: [], images: [] };
    const { findings, removals } = log;
    if (reading.type === 'overview') {
      const { header, blocks } = reading.overview;
      return { type: 'overview', header, findings, images: imageSources(blocks), body: pack(reading.overview) };
    }
    const { page } = reading;
    clean(page, log);
    return {
      type: 'page',
      head: headOf(page),
      findings,
      images: imageSources(allProse(page)),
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

function mergeFiles({ api, files, auditPath }: MergeJob, catalog: Catalog): MergeResult {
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
  if (!api) return result(buildHeader(unpack<Overview>(files[0].body), first, lookup));

  const bodies = files.map(({ body }) => unpack<{ page: Page; removals: string[] }>(body));
  const copies = origins.map((origin, index): Copy => ({ ...origin, page: bodies[index]?.page as Page, parts: [] }));
  const { record, references } = buildRecord(api, copies as [Copy, ...Copy[]], lookup);
  const removals = [...(bodies[0]?.removals ?? []), ...first.log.removals];
  const auditedParagraphs = auditPath
    ? audit(decode(readFileSync(auditPath), new Log()), record, removals, first.log)
    : 0;
  return result(record, {
    references,
    hasSyntax: record.syntax !== undefined,
    auditedParagraphs,
    header: record.header,
  });
}

/** Runs jobs on whichever thread it is loaded in. */
export class JobRunner {
  catalog: Catalog = new Map();

  run(job: Job): ReadResult | MergeResult {
    return job.type === 'read' ? readFile(job.bytes) : mergeFiles(job, this.catalog);
  }
}
