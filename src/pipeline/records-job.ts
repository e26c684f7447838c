import { type Normalized, type SourceInput, writeNormalized } from '../normalize/index.ts';
import { codeVersion } from '../system/code-version.ts';
import { serveJob } from './job.ts';
import { normalizeSources, requireUsable } from './normalize.ts';
import { summarize } from './summary.ts';

/** First the sources are read. Then, except in a trial, the result is written. */
export type RecordsInput = { sources: SourceInput[]; cacheDir?: string; strict?: boolean } | { dataDir: string };

export interface RecordCounts {
  records: number;
  articles: number;
}

export interface RecordsOutput {
  counts: RecordCounts;
  summary: string;
}

// Done while the command is still working out what to read.
codeVersion();

let result: Normalized;

serveJob(async (input: RecordsInput): Promise<RecordsOutput> => {
  if ('dataDir' in input) {
    await writeNormalized(result, input.dataDir);
  } else {
    result = await normalizeSources(input.sources, { cacheDir: input.cacheDir });
    requireUsable(result, input.sources, input.strict);
  }
  const { records, articles = 0 } = result.report.counts;
  return { counts: { records, articles }, summary: summarize(result.report) };
});
