import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { docsetName } from '../../export/docset/info.ts';
import { OFFLINE_BASE } from '../../site/offline/addresses.ts';
import { moduleFile } from '../../system/paths.ts';
import { createScratch } from '../../system/scratch.ts';
import { startJob } from '../job.ts';
import { checkOutput } from '../output.ts';
import { localInputs, type SitePlan } from '../plan.ts';
import { publishWhole } from '../publish.ts';
import { withRenderedSite } from '../site.ts';
import type { DocsetInput, DocsetOutput } from './job.ts';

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
  const { settings } = plan;
  const name = `${docsetName(settings.title)}.docset`;
  const offline = { ...plan, settings: { ...settings, site: undefined, base: OFFLINE_BASE } };
  const scratch = createScratch(tmpdir());
  try {
    const staged = join(scratch.path, 'out');
    const made = await withRenderedSite(offline, (site) => convert({ ...site, folder: join(staged, name), settings }));
    await publishWhole(staged, out, { kind: 'docset' });
    return { docset: join(out, name), ...made };
  } finally {
    scratch.remove();
  }
}
