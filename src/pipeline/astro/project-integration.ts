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
import { checkOutput } from '../output.ts';
import { localInputs, planSite, type SitePlan } from '../plan.ts';
import { publishSite } from '../publish.ts';
import { reportFailedUpdate, SiteData } from '../site-data.ts';
import { updateOnChange, type Watcher } from '../watch.ts';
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

export function projectIntegration(): AstroIntegration {
  let scratch: Scratch | undefined;
  let watcher: Watcher | undefined;
  let publish = async (): Promise<void> => {};
  const stop = async (): Promise<void> => {
    await watcher?.close();
    scratch?.remove();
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
    const { base } = plan.settings;
    if (command === 'preview') {
      updateConfig({ base, outDir: folderUrl(out) });
      return;
    }
    if (command === 'build') checkOutput(out, 'site', localInputs(plan));

    // A restart of the dev server comes here again.
    await stop();
    scratch = createScratch(join(root, '.astro'));
    const [dataDir, staged] = [join(scratch.path, 'data'), join(scratch.path, 'dist')];
    const data = new SiteData(plan, dataDir);
    if (command === 'dev') {
      addWatchFile(plan.project.configFile);
      watcher = await updateOnChange(data.inputs, () => data.update().catch(reportFailedUpdate));
    }
    await data.update();
    process.env.WINREF_DATA = dataDir;
    // Astro empties its output folder first, so it gets another one, and the last site stays whole.
    updateConfig({ outDir: folderUrl(staged), cacheDir: folderUrl(join(scratch.path, 'cache')) });
    publish = async (): Promise<void> => {
      await publishSite(staged, out, base);
      inform(`The site is in ${displayPath(out)}.`);
    };
  };

  return {
    name: 'winref',
    hooks: {
      'astro:config:setup': async (setup): Promise<void> => {
        await setUp(setup);
        // Added now, it comes after the site's own integration, which writes the search index.
        const hooks = { 'astro:build:done': (): Promise<void> => publish().finally(stop) };
        setup.updateConfig({ integrations: [{ name: 'winref:publish', hooks }] });
      },
      'astro:server:done': stop,
    },
  };
}
