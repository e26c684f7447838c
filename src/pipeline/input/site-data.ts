import { join } from 'node:path';
import type { SiteSettings } from '../../model/site.ts';
import type { SourceInput } from '../../normalize/api.ts';
import { openSources } from '../../project/sources.ts';
import { SETTINGS_FILE, type SiteFolders } from '../../site/collections/data.ts';
import { describeError } from '../../system/errors.ts';
import { writeAtomically } from '../../system/files.ts';
import { type Job, startJob } from '../../system/job.ts';
import { inform, warn } from '../../system/messages.ts';
import { moduleFile } from '../../system/paths.ts';
import { localInputs, type SitePlan } from './plan.ts';
import type { RecordsInput, RecordsOutput } from './records-job.ts';
import { contentFolders, readSiteContent, type SiteContent, writeSiteContent } from './site-content.ts';

interface Prepared extends Pick<RecordsOutput, 'counts'> {
  content: SiteContent;
  settings: SiteSettings;
}

/** The records may outlive the work folder, in `home`. */
export function foldersIn(workDir: string, home = workDir): SiteFolders {
  return { dataDir: join(home, 'data'), contentDir: join(workDir, 'content') };
}

/** Keeps what the site is rendered from up to date. The normalizer's process stays until `stop`, for quick updates. */
export class SiteData {
  private sources: SourceInput[] | undefined;
  private normalizer: Job<RecordsInput, RecordsOutput> | undefined;
  private readonly plan: SitePlan;
  private readonly folders: SiteFolders | undefined;

  /** Without folders, `update` only tries the plan. */
  constructor(plan: SitePlan, folders?: SiteFolders) {
    this.plan = plan;
    this.folders = folders;
  }

  /** The local files and folders that the data is made from. */
  get inputs(): string[] {
    return [...localInputs(this.plan), ...contentFolders(this.plan.own)];
  }

  /** Git sources are fetched only the first time. */
  async update(): Promise<Prepared> {
    const { folders, plan } = this;
    this.normalizer ??= startJob(moduleFile('./records-job', import.meta.url), { title: 'The normalizer' });
    try {
      const content = await readSiteContent(plan.own);
      this.sources ??= await openSources(plan.sources, plan.choices);
      const input = { sources: this.sources, cacheDir: plan.cacheDir, strict: plan.choices.strict };
      const paths = { introduction: plan.own.introduction, dataDir: folders?.dataDir };
      const { counts, summary, identity } = await this.normalizer.run({ ...input, ...paths });
      const { title = identity.title, wdf = identity.wdf } = plan.settings;
      const settings = { ...plan.settings, title, wdf };
      if (folders) {
        writeSiteContent(folders.contentDir, content);
        writeAtomically(join(folders.contentDir, SETTINGS_FILE), JSON.stringify(settings));
        inform(`Read ${summary}.`);
      }
      return { counts, content, settings };
    } catch (error) {
      // The process may have died, so the next update starts another.
      this.stop();
      throw error;
    }
  }

  stop(): void {
    this.normalizer?.stop();
    this.normalizer = undefined;
  }
}

/** One update, after which the normalizer's memory is free. */
export function prepareSiteData(plan: SitePlan, folders?: SiteFolders): Promise<Prepared> {
  const data = new SiteData(plan, folders);
  return data.update().finally(() => data.stop());
}

/** A dev server outlives a bad edit. */
export function reportFailedUpdate(error: unknown): void {
  warn(`${describeError(error)}\nStill serving the last good version.`);
}
