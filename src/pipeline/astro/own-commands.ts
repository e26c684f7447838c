// Makes a clone an ordinary Astro project: `astro dev`, `astro build` and `astro preview` give the config's site.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { AstroIntegration, HookParameters } from 'astro';
import { CONFIG_FILE, siteFolder } from '../../project/project.ts';
import { UserError } from '../../system/errors.ts';
import { inform } from '../../system/messages.ts';
import { displayPath } from '../../system/paths.ts';
import { createScratch, type Scratch } from '../../system/scratch.ts';
import { localInputs, planSite, type SitePlan } from '../input/plan.ts';
import { foldersIn, reportFailedUpdate, SiteData } from '../input/site-data.ts';
import { updateOnChange } from '../input/watch.ts';
import { checkOutput } from '../output/folder.ts';
import { runSteps } from '../site.ts';
import { type Rendered, type RenderTask, siteIntegration } from './integration.ts';
import { logMessagesWith } from './messages.ts';
import { viteCanRead } from './work-folder.ts';

type Setup = HookParameters<'astro:config:setup'>;

const folderUrl = (path: string): URL => pathToFileURL(`${path}/`);

/** What was given on Astro's command line beats winref's config, as winref's own flags do. */
function planFor(root: string, { config }: Setup): Promise<SitePlan> {
  const configFile = join(root, CONFIG_FILE);
  const outDir = resolve(fileURLToPath(config.outDir));
  return planSite([], {
    config: existsSync(configFile) ? configFile : undefined,
    out: outDir === join(root, 'dist') && existsSync(configFile) ? undefined : outDir,
    base: config.base === '/' ? undefined : config.base,
    site: config.site,
  });
}

/** Runs the steps of `winref build`, with the Astro that is already running as their renderer. */
async function joinBuild(plan: SitePlan, out: string, scratch: Scratch): Promise<AstroIntegration[]> {
  checkOutput(out, 'site', localInputs(plan));
  const [asked, rendered] = [Promise.withResolvers<RenderTask>(), Promise.withResolvers<Rendered>()];
  const render = (task: RenderTask): Promise<Rendered> => {
    asked.resolve(task);
    return rendered.promise;
  };
  const building = runSteps(plan, out, { workDir: scratch.path, render, stop: scratch.remove });
  building.catch(asked.reject);
  const task = await asked.promise;
  const finish = (): Promise<void> => building.then(() => inform(`The site is in ${displayPath(out)}.`));
  return [
    siteIntegration(task, { task, done: rendered.resolve }),
    { name: 'winref:publish', hooks: { 'astro:build:done': finish } },
  ];
}

export function ownCommands(): AstroIntegration {
  let stopDev = async (): Promise<void> => {};

  const joinDev = async (plan: SitePlan, scratch: Scratch): Promise<AstroIntegration[]> => {
    // A restart of the dev server comes here again.
    await stopDev();
    const folders = foldersIn(scratch.path);
    const data = new SiteData(plan, folders);
    const watcher = await updateOnChange(data.inputs, () => data.update().catch(reportFailedUpdate));
    stopDev = async (): Promise<void> => {
      await watcher.close();
      data.stop();
      scratch.remove();
    };
    await data.update();
    return [siteIntegration(folders)];
  };

  const setUp = async (setup: Setup): Promise<void> => {
    const { command, config, updateConfig, addWatchFile, logger } = setup;
    // The type checker needs no data.
    if (command === 'sync') return;
    logMessagesWith(logger);
    const root = resolve(fileURLToPath(config.root));
    if (!viteCanRead(root)) {
      throw new UserError(`Astro's own commands cannot work in ${root}, as it holds #, ? or %. Use "npm run build".`);
    }
    const plan = await planFor(root, setup);
    const out = siteFolder(plan.project, plan.choices);
    if (command === 'preview') {
      updateConfig({ base: plan.settings.base, outDir: folderUrl(out) });
      return;
    }
    addWatchFile(plan.project.configFile);
    const scratch = createScratch(join(root, '.astro'));
    const integrations = await (command === 'build' ? joinBuild(plan, out, scratch) : joinDev(plan, scratch));
    updateConfig({ integrations, cacheDir: folderUrl(join(scratch.path, 'cache')) });
  };

  return { name: 'winref', hooks: { 'astro:config:setup': setUp, 'astro:server:done': () => stopDev() } };
}
