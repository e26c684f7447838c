import { join } from 'node:path';
import type { SourceInput } from '../normalize/api.ts';
import { openSources } from '../project/sources.ts';
import { describeError } from '../system/errors.ts';
import { writeAtomically } from '../system/files.ts';
import { inform, warn } from '../system/messages.ts';
import { moduleFile } from '../system/paths.ts';
import { type Job, startJob } from './job.ts';
import { localInputs, type SitePlan } from './plan.ts';
import type { RecordCounts, RecordsInput, RecordsOutput } from './records-job.ts';
import { contentFolders, readSiteContent, type SiteContent, writeSiteContent } from './site-content.ts';

/** The folder that the site is rendered from: records, guides, scenarios and settings. */
export class SiteData {
  private sources: SourceInput[] | undefined;
  private readonly plan: SitePlan;
  private readonly folder: string | undefined;

  /** Without a folder, `update` only tries the plan. */
  constructor(plan: SitePlan, folder?: string) {
    this.plan = plan;
    this.folder = folder;
  }

  /** The local files and folders that the data is made from. */
  get inputs(): string[] {
    return [...localInputs(this.plan), ...contentFolders(this.plan.own)];
  }

  /**
   * Brings the folder up to date. Git sources are fetched only the first time.
   * `meanwhile` runs while the sources are read, and before anything is written.
   */
  async update(
    normalizer = startNormalizer(),
    knownContent?: SiteContent,
    meanwhile?: () => void,
  ): Promise<RecordCounts> {
    const { folder: dataDir, plan } = this;
    const { cacheDir, ...settings } = plan.settings;
    try {
      const content = knownContent ?? (await readSiteContent(plan.own));
      this.sources ??= await openSources(plan.sources, plan.choices);
      const { counts, summary } = await normalizer.run(
        { sources: this.sources, cacheDir, strict: plan.choices.strict },
        meanwhile,
      );
      if (!dataDir) return counts;
      await normalizer.run({ dataDir });
      writeSiteContent(dataDir, content);
      writeAtomically(join(dataDir, 'site.json'), JSON.stringify(settings));
      inform(`Read ${summary}.`);
      return counts;
    } finally {
      normalizer.stop();
    }
  }
}

export function startNormalizer(): Job<RecordsInput, RecordsOutput> {
  return startJob(moduleFile('./records-job', import.meta.url), { title: 'The normalizer' });
}

/** A dev server outlives a bad edit. */
export function reportFailedUpdate(error: unknown): void {
  warn(`${describeError(error)}\nStill serving the last good version.`);
}
