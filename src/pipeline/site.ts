import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeVersion } from '../system/code-version.ts';
import type { Ledger } from '../system/ledger.ts';
import { inform } from '../system/messages.ts';
import { displayPath } from '../system/paths.ts';
import { createScratch } from '../system/scratch.ts';
import { removeTree } from '../system/tree.ts';
import { hasSameContent, homeOf, keepSoundData, loadLastBuild, saveLastBuild, soundFiles } from './last-build.ts';
import { withLock } from './lock.ts';
import { checkOutput, claimsOf, markerStamp, readMarker } from './output.ts';
import { localInputs, type SitePlan } from './plan.ts';
import { OutputReplaced, publishChanges, publishSite } from './publish.ts';
import { SiteMaker } from './site-maker.ts';

export interface BuiltSite {
  records: number;
  articles: number;
  bytes: number;
  /** How many pages had to be rendered. */
  rendered: number;
  /** Milliseconds for each stage, in order. */
  stages: Record<string, number>;
  /** Milliseconds for the parts of rendering, which overlap each other and normalizing. */
  rendering: Record<string, number | undefined>;
}

/** Brings the site in `out` up to date. With a cache, it makes only the files whose inputs have changed. */
export async function buildSite(plan: SitePlan, out: string): Promise<BuiltSite> {
  checkOutput(out, 'site', localInputs(plan));
  const home = plan.settings.cacheDir && homeOf(out, plan.settings.cacheDir);
  for (;;) {
    try {
      return await (home ? withLock(home, () => update(plan, out, home), out) : update(plan, out));
    } catch (error) {
      // A build with another cache has put its site there meanwhile, so the changes no longer apply.
      if (!(error instanceof OutputReplaced)) throw error;
    }
  }
}

async function update(plan: SitePlan, out: string, home?: string): Promise<BuiltSite> {
  const stages = { prepare: 0, normalize: 0, render: 0, publish: 0 };
  let stageStart = 0;
  const finish = (stage: keyof typeof stages): void => {
    stages[stage] = Math.round(performance.now() - stageStart);
    stageStart = performance.now();
  };

  const scratch = createScratch(tmpdir());
  const dataDir = join(home ?? scratch.path, 'data');
  const maker = new SiteMaker(plan, dataDir, scratch.path);
  try {
    const { code, name: template } = await maker.prepare();
    const { base } = plan.settings;
    const version = `${home && codeVersion()} ${code} ${base}`;
    const staged = join(scratch.path, 'site');
    finish('prepare');
    const { start, data, counts } = await maker.readSources(() => {
      const build = home ? loadLastBuild(home, version) : undefined;
      if (!build) removeTree(dataDir);
      const stamp = markerStamp(out);
      const place = { staged, last: out, intact: soundFiles(out, build, claimsOf(readMarker(out))) };
      return {
        build,
        stamp,
        place,
        last: build?.made,
        data: build && keepSoundData(dataDir, build.data),
        withSearch: true,
      };
    });
    const { build: last, stamp } = start;
    const { intact } = start.place;
    finish('normalize');

    const isWhole = last && intact.size === last.files.size && last.marker === stamp;
    if (isWhole && last.template === template && hasSameContent(last.data, data)) {
      inform(`Nothing has changed: ${displayPath(out)} is up to date.`);
      return { ...counts, bytes: bytesOf(intact), rendered: 0, stages, rendering: maker.timings };
    }

    mkdirSync(staged);
    const { files, made, pages } = await maker.render(data);
    finish('render');

    const paths = [...files.keys()];
    const marker = await (intact.size > 0
      ? publishChanges(staged, out, { base, files: paths, stamp })
      : publishSite(staged, out, base, paths));
    if (home) saveLastBuild(home, version, { data, files, made, template, marker });
    finish('publish');
    return { ...counts, bytes: bytesOf(files), rendered: pages, stages, rendering: maker.timings };
  } finally {
    await maker.close();
    scratch.remove();
  }
}

function bytesOf(files: Ledger): number {
  return files.values().reduce((sum, [, size]) => sum + size, 0);
}

/** Renders the whole site, without its full-text index, into a work folder that lasts as long as `use` runs. */
export async function withRenderedSite<Result>(
  plan: SitePlan,
  use: (folders: { siteDir: string; dataDir: string }) => Promise<Result>,
): Promise<Result> {
  const scratch = createScratch(tmpdir());
  const [siteDir, dataDir] = [join(scratch.path, 'site'), join(scratch.path, 'data')];
  const maker = new SiteMaker(plan, dataDir, scratch.path);
  try {
    await maker.prepare();
    const place = { staged: siteDir, last: siteDir, intact: new Map() };
    const { data } = await maker.readSources(() => ({ place, withSearch: false }));
    await maker.render(data);
    return await use({ siteDir, dataDir });
  } finally {
    await maker.close();
    scratch.remove();
  }
}
