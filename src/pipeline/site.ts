import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Choices } from '../project/choices.ts';
import { openSources } from '../project/sources.ts';
import { RECORDS_PENDING_FILE } from '../site/data.ts';
import { UserError } from '../system/errors.ts';
import { readOwnJson } from '../system/files.ts';
import { inform, reportProgress } from '../system/messages.ts';
import { removeFile } from '../system/tree.ts';
import { checkOutput } from './output.ts';
import { localInputs, type SitePlan } from './plan.ts';
import { publishSite } from './publish.ts';
import { readSiteContent, withOriginalPaths, writeSettings, writeSiteContent } from './site-data.ts';
import { startAstro, startNormalizer } from './stages.ts';
import { copySite, createWorkFolder } from './work-folder.ts';

export interface BuiltSite {
  records: number;
  bytes: number;
  /** Milliseconds for each stage, in order. */
  stages: Record<string, number>;
  /** Milliseconds for the parts of rendering, which overlap each other and normalizing. */
  rendering: Record<string, number | undefined>;
}

export async function buildSite(plan: SitePlan, out: string, choices: Choices): Promise<BuiltSite> {
  checkOutput(out, 'site', localInputs(plan));
  const stages: BuiltSite['stages'] = {};
  let last = 0;
  const finish = (stage: string): void => {
    stages[stage] = Math.round(performance.now() - last);
    last = performance.now();
  };

  const work = createWorkFolder();
  const { dataDir, outDir, root } = work;
  // Both start now: Astro sets itself up while the sources are read.
  const normalizer = startNormalizer();
  const astro = startAstro(dataDir, 'production');
  try {
    const content = await readSiteContent(plan.own);
    const sources = await openSources(plan.sources, choices);
    copySite(work);
    writeSiteContent(dataDir, content);
    writeSettings(dataDir, plan.settings);
    finish('prepare');

    const pending = join(dataDir, RECORDS_PENDING_FILE);
    writeFileSync(pending, '');
    const rendered = astro.run({ root, outDir });
    // Thrown below, so that a fault in the sources is always the one reported.
    rendered.catch((): void => {});

    const { cacheDir, base } = plan.settings;
    const { records, summary } = await normalizer.run({ sources, dataDir, cacheDir, strict: choices.strict });
    normalizer.stop();
    inform(`Read ${summary}.`);
    removeFile(pending);
    finish('normalize');

    const stopCounting = countPages(outDir, records);
    await rendered
      .catch((error: Error): never => {
        throw new UserError(withOriginalPaths(error.message, content));
      })
      .finally(stopCounting);
    astro.stop();
    const rendering = readOwnJson<Record<string, number>>(join(dataDir, 'timings.json')) ?? {};
    finish('render');

    const { bytes } = await publishSite(outDir, out, base);
    work.remove();
    finish('publish');
    return { records, bytes, stages, rendering };
  } finally {
    normalizer.stop();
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
