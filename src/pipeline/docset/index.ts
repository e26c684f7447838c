import { dirname, join } from 'node:path';
import { docsetName } from '../../export/docset/info.ts';
import { namingFullDisk } from '../../system/errors.ts';
import { startJob } from '../../system/job.ts';
import { readManifest } from '../../system/manifest.ts';
import { moduleFile } from '../../system/paths.ts';
import { startRenderer } from '../astro/renderer.ts';
import { localInputs, type SitePlan } from '../input/plan.ts';
import { foldersIn, prepareSiteData } from '../input/site-data.ts';
import { pictures, writeCopies } from '../output/copies.ts';
import { checkOutput } from '../output/folder.ts';
import { publishWhole } from '../output/publish.ts';
import type { DocsetInput, DocsetOutput } from './job.ts';
import { OFFLINE_BASE } from './offline/addresses.ts';

export interface BuiltDocset extends DocsetOutput {
  /** The `.docset` folder. */
  docset: string;
}

const JOB_FILE = moduleFile('./job', import.meta.url);

async function convert(input: DocsetInput): Promise<DocsetOutput> {
  // Node calls its SQLite experimental, which is nothing that a user can act on.
  const job = startJob<DocsetInput, DocsetOutput>(JOB_FILE, { title: 'The docset', env: { NODE_NO_WARNINGS: '1' } });
  try {
    return await job.run(input);
  } finally {
    job.stop();
  }
}

/** Renders the site, and puts it into `out` as a docset for Dash and Zeal. */
export async function buildDocset(plan: SitePlan, out: string): Promise<BuiltDocset> {
  checkOutput(out, 'docset', localInputs(plan));
  const offline = { ...plan, settings: { ...plan.settings, site: undefined, base: OFFLINE_BASE } };
  const renderer = startRenderer();
  try {
    const folders = foldersIn(renderer.workDir);
    const { dataDir } = folders;
    const { content, settings: rendered } = await prepareSiteData(offline, folders);
    const settings = { ...rendered, site: plan.settings.site, base: plan.settings.base };
    const name = `${docsetName(settings.title)}.docset`;

    const task = { ...folders, outDir: join(renderer.workDir, 'dist'), last: new Map(), version: '' };
    await renderer.render(task, content);
    await writeCopies(pictures(dataDir, readManifest(dataDir)), task);

    const staged = join(renderer.workDir, 'docset');
    const made = await convert({ siteDir: task.outDir, dataDir, folder: join(staged, name), settings });
    await publishWhole(staged, out, { kind: 'docset' });
    return { docset: join(out, name), ...made };
  } catch (error) {
    throw namingFullDisk(error, dirname(renderer.workDir));
  } finally {
    renderer.stop();
  }
}
