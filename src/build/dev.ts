import type { Flags } from '../cli/commands.ts';
import { describeError } from '../cli/errors.ts';
import { log, printText } from '../cli/terminal.ts';
import { openSources } from '../config/sources.ts';
import { localInputs, planSite, type SitePlan } from './plan.ts';
import { type Address, freePort, siteUrl } from './serve.ts';
import { contentFolders, readSiteContent, type SiteContent, writeSettings, writeSiteContent } from './site-data.ts';
import { startAstro, startNormalizer } from './stages.ts';
import { type Watcher, watchPaths } from './watch.ts';
import { copySite, createWorkFolder } from './work-folder.ts';

/** Runs until it is interrupted. A changed config starts a new session on the same port. */
export async function develop(operands: string[], flags: Flags, address: Address): Promise<never> {
  let plan = await planSite(operands, flags);
  const server = { host: address.host, port: await freePort(address) };
  for (;;) plan = await session(plan, flags, server, () => planSite(operands, flags));
}

/** Serves one plan, and ends with the next one. */
async function session(
  plan: SitePlan,
  flags: Flags,
  server: Required<Address>,
  replan: () => Promise<SitePlan>,
): Promise<SitePlan> {
  const work = createWorkFolder();
  const astro = startAstro(work.dataDir, 'development');
  let watcher: Watcher | undefined;
  try {
    const { configFile } = plan.project;
    const sources = await openSources(plan.sources, flags);
    watcher = await watchPaths([configFile, ...localInputs(plan), ...contentFolders(plan.own)]);

    let content: SiteContent | undefined;
    const update = async (): Promise<void> => {
      const normalizer = startNormalizer();
      const input = { sources, dataDir: work.dataDir, cacheDir: plan.settings.cacheDir };
      const { summary } = await normalizer.run(input).finally(normalizer.stop);
      const previous = content;
      content = await readSiteContent(plan.own);
      writeSiteContent(work.dataDir, content, previous);
      log(`Read ${summary}.`);
    };

    copySite(work);
    await update();
    writeSettings(work.dataDir, plan.settings);
    const port = await astro.run({ root: work.root, server });
    printText(`Serving ${siteUrl(server.host, port ?? server.port, plan.settings.base)} (Ctrl+C stops it)`);

    for (;;) {
      const changes = await Promise.race([watcher.changes(), astro.crashed]);
      try {
        if (changes.includes(configFile)) return await checked(await replan(), flags);
        await update();
      } catch (error) {
        log(`winref: ${describeError(error)}\nStill serving the last good version.`);
      }
    }
  } finally {
    astro.stop();
    await watcher?.close();
    work.remove();
  }
}

/** Tries a new plan before the running server is given up for it. */
async function checked(plan: SitePlan, flags: Flags): Promise<SitePlan> {
  await readSiteContent(plan.own);
  const sources = await openSources(plan.sources, flags);
  const normalizer = startNormalizer();
  await normalizer.run({ sources, cacheDir: plan.settings.cacheDir }).finally(normalizer.stop);
  log('The config has changed: starting again.');
  return plan;
}
