import { type SourceInput, writeNormalized } from '../normalize/index.ts';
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

export interface RecordsOutput {
  records: number;
  summary: string;
}

serveJob(async ({ sources, dataDir, cacheDir, strict }: RecordsInput): Promise<RecordsOutput> => {
  const result = await normalizeSources(sources, { cacheDir });
  requireUsable(result, sources, strict);
  if (dataDir) await writeNormalized(result, dataDir);
  return { records: result.report.counts.records, summary: summarize(result.report) };
});
