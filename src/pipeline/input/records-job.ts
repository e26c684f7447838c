import type { SiteIdentity } from '../../model/site.ts';
import type { SourceInput } from '../../normalize/api.ts';
import { writeNormalized } from '../../normalize/index.ts';
import { codeVersion } from '../../system/code-version.ts';
import { namingFullDisk } from '../../system/errors.ts';
import { serveJob } from '../../system/job.ts';
import { normalizeSources, requireUsable } from '../normalize.ts';
import { identityOf } from './identity.ts';
import { summarize } from './summary.ts';

export interface RecordsInput {
  sources: SourceInput[];
  cacheDir?: string;
  strict?: boolean;
  introduction?: string;
  /** Where the result is written. A trial has none. */
  dataDir?: string;
}

export interface RecordsOutput {
  counts: { records: number; articles: number };
  summary: string;
  identity: SiteIdentity;
}

// Done while the command is still working out what to read.
codeVersion();

serveJob(async ({ sources, cacheDir, strict, introduction, dataDir }: RecordsInput): Promise<RecordsOutput> => {
  const result = await normalizeSources(sources, { cacheDir, introduction });
  requireUsable(result, sources, strict);
  if (dataDir) {
    await writeNormalized(result, dataDir).catch((error): never => {
      throw namingFullDisk(error, dataDir);
    });
  }
  const { records, articles = 0 } = result.report.counts;
  return { counts: { records, articles }, summary: summarize(result.report), identity: identityOf(result) };
});
