import { CALLBACK_NAMES, ScenarioError, simulate } from '../../engine/index.ts';
import { suggest } from '../../engine/parse/fields.ts';
import type { Demo } from '../../model/demo.ts';
import type { ApiRecord } from '../../model/record.ts';
import type { DemoData } from '../demo/lanes.ts';
import { type Links, linksFor } from '../demo/links.ts';
import { pageNames } from '../demo/page-names.ts';
import { type Run, runsOf, traceRuns } from '../demo/variants.ts';
import { getDemoLinks, TRACED_NAMES } from './demo-links.ts';
import { entriesOf } from './entries.ts';
import type { Listing } from './listing.ts';
import { memo } from './memo.ts';
import { getSettings } from './site.ts';

/** A scenario file that is known to run. */
export interface CheckedDemo extends Pick<Demo, 'description' | 'apis' | 'order' | 'show'> {
  id: string;
  title: string;
  runs: Run[];
  traced: DemoData['runs'];
  /** Only those that its traces can show. */
  links: Links;
}

function check(id: string, demo: Demo, allLinks: Links): CheckedDemo {
  try {
    simulate(demo);
    const unknown = demo.show.callbacks?.find((name) => !CALLBACK_NAMES.includes(name));
    if (unknown !== undefined) {
      throw new ScenarioError(
        'show.callbacks',
        `"${unknown}" is not a known callback.`,
        suggest(unknown, CALLBACK_NAMES),
      );
    }
    const runs = runsOf(demo);
    const { title = id, description, apis, order, show } = demo;
    const traced = traceRuns(runs);
    const links = linksFor(
      traced.map(({ trace }) => trace),
      allLinks,
    );
    return { id, title, description, apis, order, show, runs, traced, links };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    throw new Error(`scenarios/${id}.json: ${error.message}`);
  }
}

export const getDemos = memo(async (): Promise<CheckedDemo[]> => {
  const links = await getDemoLinks();
  const demos = (await entriesOf('scenarios')).map(({ id, data }) => check(id, data, links));
  return demos.sort((a, b) => a.order - b.order);
});

/** Gives a function that finds the demos of an API's page. */
export async function demoFinder(): Promise<(api: Listing) => CheckedDemo[]> {
  const offered = getSettings().wdf ? await getDemos() : [];
  const demos = offered.map((demo) => ({ demo, pages: new Set(demo.apis.flatMap(pageNames)) }));
  return ({ name, aliases }) =>
    demos.filter(({ pages }) => pages.has(name) || aliases.some((alias) => pages.has(alias))).map(({ demo }) => demo);
}

/** The callbacks or function that a record describes. */
export function callbacksOf({ name, aliases }: ApiRecord): string[] {
  return TRACED_NAMES.filter((callback) =>
    pageNames(callback).some((known) => known === name || aliases.includes(known)),
  );
}
