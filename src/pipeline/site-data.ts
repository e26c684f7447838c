import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceInput } from '../normalize/api.ts';
import { openSources } from '../project/sources.ts';
import { describeError } from '../system/errors.ts';
import { inform, warn } from '../system/messages.ts';
import { moduleFile } from '../system/paths.ts';
import { startJob } from './job.ts';
import { localInputs, type SitePlan } from './plan.ts';
import type { RecordsInput, RecordsOutput } from './records-job.ts';
import { contentFolders, readSiteContent, type SiteContent, writeSiteContent } from './site-content.ts';

/** The folder that the site is rendered from: records, guides, scenarios and settings. */
export class SiteData {
  content: SiteContent = new Map();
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
   * Brings the folder up to date, and gives the number of records. Git sources are fetched only the first time.
   * `onStarted` is called once all but the records are there.
   */
  async update(onStarted?: () => void): Promise<number> {
    const { plan, folder } = this;
    const normalizer = startJob<RecordsInput, RecordsOutput>(moduleFile('./records-job', import.meta.url), {
      title: 'The normalizer',
    });
    try {
      const content = await readSiteContent(plan.own);
      this.sources ??= await openSources(plan.sources, plan.choices);
      if (folder) this.writeContent(folder, content);
      onStarted?.();
      const { records, summary } = await normalizer.run({
        sources: this.sources,
        dataDir: folder,
        cacheDir: plan.settings.cacheDir,
        strict: plan.choices.strict,
      });
      if (folder) inform(`Read ${summary}.`);
      return records;
    } finally {
      normalizer.stop();
    }
  }

  private writeContent(folder: string, content: SiteContent): void {
    mkdirSync(folder, { recursive: true });
    writeSiteContent(folder, content, this.content);
    writeFileSync(join(folder, 'site.json'), JSON.stringify(this.plan.settings));
    this.content = content;
  }
}

/** A dev server outlives a bad edit. */
export function reportFailedUpdate(error: unknown): void {
  warn(`${describeError(error)}\nStill serving the last good version.`);
}
