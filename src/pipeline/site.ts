import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../system/errors.ts';
import { readOwnJson } from '../system/files.ts';
import { reportProgress } from '../system/messages.ts';
import { startAstro } from './astro/start.ts';
import { createWorkFolder } from './astro/work-folder.ts';
import { checkOutput } from './output.ts';
import { localInputs, type SitePlan } from './plan.ts';
import { publishSite } from './publish.ts';
import { withOriginalPaths } from './site-content.ts';
import { SiteData } from './site-data.ts';

export interface BuiltSite {
  records: number;
  bytes: number;
  /** Milliseconds for each stage, in order. */
  stages: Record<string, number>;
  /** Milliseconds for the parts of rendering, which overlap each other and normalizing. */
  rendering: Record<string, number | undefined>;
}

export async function buildSite(plan: SitePlan, out: string): Promise<BuiltSite> {
  checkOutput(out, 'site', localInputs(plan));
  const stages: BuiltSite['stages'] = {};
  let last = 0;
  const finish = (stage: string): void => {
    stages[stage] = Math.round(performance.now() - last);
    last = performance.now();
  };

  const work = createWorkFolder();
  const { dataDir, outDir, root } = work;
  // Started now, Astro sets itself up while the sources are read.
  const astro = startAstro(work, 'production');
  try {
    const data = new SiteData(plan, dataDir);
    let rendered: Promise<unknown> = Promise.resolve();
    const records = await data.update((): void => {
      rendered = astro.run({ root, outDir });
      // Thrown below, so that a fault in the sources is always the one reported.
      rendered.catch((): void => {});
      finish('prepare');
    });
    astro.proceed();
    finish('normalize');

    const stopCounting = countPages(outDir, records);
    await rendered
      .catch((error: Error): never => {
        throw new UserError(withOriginalPaths(error.message, data.content));
      })
      .finally(stopCounting);
    astro.stop();
    const rendering = readOwnJson<Record<string, number>>(join(dataDir, 'timings.json')) ?? {};
    finish('render');

    const { bytes } = await publishSite(outDir, out, plan.settings.base);
    work.remove();
    finish('publish');
    return { records, bytes, stages, rendering };
  } finally {
    astro.stop();
    work.remove();
  }
}

/** Astro reports no progress, but each API's page is a folder that can be counted. */
function countPages(outDir: string, total: number): () => void {
  const folders = (path: string): string[] =>
    readdirSync(path, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? [join(path, entry.name)] : [],
    );
  const timer = setInterval((): void => {
    let done = 0;
    try {
      done = folders(join(outDir, 'api')).flatMap(folders).length;
    } catch {
      // No page yet.
    }
    if (done > 0) reportProgress(done < total ? 'Rendering pages' : 'Indexing the rendered pages', done, total);
  }, 2000);
  return (): void => {
    clearInterval(timer);
  };
}
