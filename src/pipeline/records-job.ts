import { type SourceInput, writeNormalized } from '../normalize/index.ts';
import { codeVersion } from '../system/code-version.ts';
import { serveJob } from './job.ts';
import { normalizeSources, requireUsable } from './normalize.ts';
import { summarize } from './summary.ts';

export interface RecordsInput {
  sources: SourceInput[];
  /** Absent for a trial that writes nothing. */
  dataDir?: string;
  cacheDir?: string;
  strict?: boolean;
}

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

serveJob(async ({ sources, dataDir, cacheDir, strict }: RecordsInput): Promise<RecordsOutput> => {
  const result = await normalizeSources(sources, { cacheDir });
  requireUsable(result, sources, strict);
  if (dataDir) await writeNormalized(result, dataDir);
  const { records, articles = 0 } = result.report.counts;
  return { counts: { records, articles }, summary: summarize(result.report) };
});
