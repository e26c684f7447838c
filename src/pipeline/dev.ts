import type { Choices } from '../project/choices.ts';
import { openSources } from '../project/sources.ts';
import { describeError } from '../system/errors.ts';
import { inform } from '../system/messages.ts';
import { localInputs, planSite, type SitePlan } from './plan.ts';
import { type Address, freePort, siteUrl } from './serve.ts';
import { contentFolders, readSiteContent, type SiteContent, writeSettings, writeSiteContent } from './site-data.ts';
import { startAstro, startNormalizer } from './stages.ts';
import { type Watcher, watchPaths } from './watch.ts';
import { copySite, createWorkFolder } from './work-folder.ts';

/** Runs until it is interrupted. A changed config starts a new session on the same port. */
export async function develop(
  operands: string[],
  choices: Choices,
  address: Address,
  onServing: (url: string) => void,
): Promise<never> {
  let plan = await planSite(operands, choices);
  const server = { host: address.host, port: await freePort(address) };
  for (;;) plan = await session(plan, choices, server, () => planSite(operands, choices), onServing);
}

/** Serves one plan, and ends with the next one. */
async function session(
  plan: SitePlan,
  choices: Choices,
  server: Required<Address>,
  replan: () => Promise<SitePlan>,
  onServing: (url: string) => void,
): Promise<SitePlan> {
  const work = createWorkFolder();
  const astro = startAstro(work.dataDir, 'development');
  let watcher: Watcher | undefined;
  try {
    const { configFile } = plan.project;
    const sources = await openSources(plan.sources, choices);
    watcher = await watchPaths([configFile, ...localInputs(plan), ...contentFolders(plan.own)]);

    let content: SiteContent | undefined;
    const update = async (): Promise<void> => {
      const normalizer = startNormalizer();
      const input = { sources, dataDir: work.dataDir, cacheDir: plan.settings.cacheDir };
      const { summary } = await normalizer.run(input).finally(normalizer.stop);
      const previous = content;
      content = await readSiteContent(plan.own);
      writeSiteContent(work.dataDir, content, previous);
      inform(`Read ${summary}.`);
    };

    copySite(work);
    await update();
    writeSettings(work.dataDir, plan.settings);
    const port = await astro.run({ root: work.root, server });
    onServing(siteUrl(server.host, port ?? server.port, plan.settings.base));

    for (;;) {
      const changes = await Promise.race([watcher.changes(), astro.crashed]);
      try {
        if (changes.includes(configFile)) return await checked(await replan(), choices);
        await update();
      } catch (error) {
        inform(`winref: ${describeError(error)}\nStill serving the last good version.`);
      }
    }
  } finally {
    astro.stop();
    await watcher?.close();
    work.remove();
  }
}

/** Tries a new plan before the running server is given up for it. */
async function checked(plan: SitePlan, choices: Choices): Promise<SitePlan> {
  await readSiteContent(plan.own);
  const sources = await openSources(plan.sources, choices);
  const normalizer = startNormalizer();
  await normalizer.run({ sources, cacheDir: plan.settings.cacheDir }).finally(normalizer.stop);
  inform('The config has changed: starting again.');
  return plan;
}
