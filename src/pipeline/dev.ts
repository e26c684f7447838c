import type { Choices } from '../project/choices.ts';
import { inform } from '../system/messages.ts';
import { startAstro } from './astro/renderer.ts';
import { createWorkFolder } from './astro/work-folder.ts';
import { planSite, type SitePlan } from './input/plan.ts';
import { foldersIn, prepareSiteData, reportFailedUpdate, SiteData } from './input/site-data.ts';
import { watchPaths } from './input/watch.ts';
import { type Address, freePort, siteUrl } from './preview.ts';

interface DevServer {
  address: Required<Address>;
  replan: () => Promise<SitePlan>;
  onServing: (url: string) => void;
}

/** Runs until it is interrupted. A changed config starts Astro again on the same port. */
export async function develop(
  operands: string[],
  choices: Choices,
  { host, port }: Address,
  onServing: DevServer['onServing'],
): Promise<never> {
  const replan = (): Promise<SitePlan> => planSite(operands, choices);
  let plan = await replan();
  const address = { host, port: await freePort({ host, port }) };
  for (;;) plan = await serve(plan, { address, replan, onServing });
}

/** Serves one plan, and ends with the next one. */
async function serve(plan: SitePlan, { address, replan, onServing }: DevServer): Promise<SitePlan> {
  const work = createWorkFolder();
  const astro = startAstro<number>(work, 'development');
  const folders = foldersIn(work.root);
  const data = new SiteData(plan, folders);
  const { configFile } = plan.project;
  const watcher = await watchPaths([configFile, ...data.inputs]);
  try {
    await data.update();
    const port = await astro.run({ root: work.root, folders, server: address });
    onServing(siteUrl(address.host, port, plan.settings.base));

    for (;;) {
      const changes = await Promise.race([watcher.changes(), astro.crashed]);
      try {
        if (changes.includes(configFile)) return await tried(await replan());
        await data.update();
      } catch (error) {
        reportFailedUpdate(error);
      }
    }
  } finally {
    astro.stop();
    data.stop();
    await watcher.close();
    work.remove();
  }
}

/** Tries a new plan before the running server is given up for it. */
async function tried(plan: SitePlan): Promise<SitePlan> {
  await prepareSiteData(plan);
  inform('The config has changed: starting again.');
  return plan;
}
