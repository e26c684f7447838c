// `winref build`: normalize, render, index, publish. Astro's own `build` command runs the same steps.

import { dirname, join } from 'node:path';
import { indexText } from '../site/search/text-index/pagefind.ts';
import { namingFullDisk } from '../system/errors.ts';
import { listFiles } from '../system/files.ts';
import { type Manifest, readManifest } from '../system/manifest.ts';
import { inform } from '../system/messages.ts';
import { displayPath } from '../system/paths.ts';
import { sweepScratches } from '../system/scratch.ts';
import { digest } from '../system/store.ts';
import type { Rendered } from './astro/integration.ts';
import { type Renderer, startRenderer } from './astro/renderer.ts';
import { localInputs, type SitePlan } from './input/plan.ts';
import { contentKey } from './input/site-content.ts';
import { foldersIn, prepareSiteData } from './input/site-data.ts';
import { markdownCopies, pictures, writeCopies } from './output/copies.ts';
import { checkOutput } from './output/folder.ts';
import { homeOf, loadLastBuild, NO_KEY, saveLastBuild, siteVersion } from './output/last-build.ts';
import { withLock } from './output/lock.ts';
import { OutputReplaced, publishChanges, publishSite } from './output/publish.ts';
import { sizesOf, totalBytes } from './output/size.ts';
import { Stopwatch } from './stopwatch.ts';

export interface BuiltSite {
  records: number;
  articles: number;
  bytes: number;
  /** How many pages had to be rendered. */
  rendered: number;
  /** Milliseconds for each stage, in order. */
  stages: Record<string, number>;
  /** Milliseconds for the parts of rendering. Markdown and search run beside the others. */
  rendering: Record<string, number>;
}

/** Brings the site in `out` up to date. With a cache, it makes only the files whose inputs have changed. */
export async function buildSite(plan: SitePlan, out: string): Promise<BuiltSite> {
  checkOutput(out, 'site', localInputs(plan));
  const home = plan.cacheDir && homeOf(out, plan.cacheDir);
  const build = (): Promise<BuiltSite> => runSteps(plan, out, startRenderer(), home);
  try {
    return await (home ? withLock(home, build, out) : build());
  } catch (error) {
    // A build with another cache has put its site there meanwhile, so the changes no longer apply.
    if (error instanceof OutputReplaced) return buildSite(plan, out);
    throw error;
  }
}

/** `home` keeps the records and what the last build made. Without it, everything is made. */
export async function runSteps(plan: SitePlan, out: string, renderer: Renderer, home?: string): Promise<BuiltSite> {
  const folders = foldersIn(renderer.workDir, home);
  const outDir = join(renderer.workDir, 'dist');
  const stages = new Stopwatch(['prepare', 'normalize', 'render', 'publish'], 0);
  const stopped = new AbortController();
  try {
    // Also when there turns out to be nothing to publish.
    sweepScratches(out);
    const last = loadLastBuild(home, out);
    stages.lap('prepare');

    // 1. Normalize the sources into records.
    const { counts, content, settings } = await prepareSiteData(plan, folders);
    const version = siteVersion(settings);
    const data = readManifest(folders.dataDir);
    const key = digest(JSON.stringify([version, [...data], contentKey(content)]));
    const parts = new Stopwatch(['content', 'bundle', 'render', 'highlight', 'markdown', 'search']);
    const result = { ...counts, stages: stages.laps, rendering: parts.laps };
    stages.lap('normalize');
    if (last.wholeKey === key) {
      inform(`Nothing has changed: ${displayPath(out)} is up to date.`);
      return { ...result, bytes: last.bytes, rendered: 0 };
    }

    // 2. Render the pages, with Astro.
    const task = { ...folders, outDir, version, last: last.files };
    const rendering = renderer.render(task, content);

    // 3. While Astro renders, write the copies that need no page, and then index the text with Pagefind.
    const copyAndIndex = async (signal: AbortSignal): Promise<Manifest> => {
      const copies = new Map([...pictures(task.dataDir, data), ...markdownCopies(task.dataDir, data, settings)]);
      const copied = await parts.time('markdown', writeCopies(copies, task, signal));
      const pages = async (): Promise<Rendered['searchable']> => (await rendering).searchable;
      return new Map([...copied, ...(await parts.time('search', indexText({ ...task, data, signal }, pages)))]);
    };
    const [pages, others] = await Promise.all([rendering, copyAndIndex(stopped.signal)]);
    Object.assign(parts.laps, pages.times);
    stages.lap('render');

    // 4. Publish what is new, by renames.
    const files = new Map([...pages.files, ...others]);
    for (const file of listFiles(outDir)) if (!files.has(file)) files.set(file, NO_KEY);
    const [{ base }, paths] = [settings, [...files.keys()]];
    const marker = await (last.files.size > 0
      ? publishChanges(outDir, out, { base, files: paths, stamp: last.marker })
      : publishSite(outDir, out, base, paths));
    const sizes = sizesOf(out, paths);
    if (home) saveLastBuild(home, { key, marker, files, sizes });
    stages.lap('publish');
    return { ...result, bytes: totalBytes(sizes), rendered: pages.rendered };
  } catch (error) {
    throw namingFullDisk(error, dirname(renderer.workDir));
  } finally {
    stopped.abort();
    renderer.stop();
  }
}
