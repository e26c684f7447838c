import { CALLBACK_NAMES, ScenarioError, simulate } from '../../engine/index.ts';
import { DRIVER_CALLS } from '../../engine/lifetime-types.ts';
import { momentsOf } from '../../engine/moments.ts';
import { suggest } from '../../engine/parse/fields.ts';
import type { Demo } from '../../model/demo.ts';
import type { ApiRecord } from '../../model/record.ts';
import type { DemoData } from '../demo/lanes.ts';
import { pageNames } from '../demo/page-names.ts';
import { type Run, runsOf, traceRuns } from '../demo/variants.ts';
import { hrefForName } from './apis.ts';
import { entriesOf } from './entries.ts';
import type { Listing } from './listing.ts';
import { memo } from './memo.ts';
import { getSettings } from './site.ts';

const TRACED_NAMES = [...CALLBACK_NAMES, ...DRIVER_CALLS];

/** A scenario file that is known to run. */
export interface CheckedDemo extends Pick<Demo, 'description' | 'apis' | 'order' | 'show'> {
  id: string;
  title: string;
  runs: Run[];
  traced: DemoData['runs'];
  /** The page of each callback in its traces. */
  links: DemoData['links'];
}

function check(id: string, demo: Demo, allLinks: DemoData['links']): CheckedDemo {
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
    const names = new Set(traced.flatMap(({ trace }) => momentsOf(trace).map(({ event }) => event.callback)));
    const links = Object.fromEntries(Object.entries(allLinks).filter(([name]) => names.has(name)));
    return { id, title, description, apis, order, show, runs, traced, links };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    throw new Error(`scenarios/${id}.json: ${error.message}`);
  }
}

export const getDemos = memo(async (): Promise<CheckedDemo[]> => {
  const links = await getCallbackLinks();
  const demos = (await entriesOf('scenarios')).map(({ id, data }) => check(id, data, links));
  return demos.sort((a, b) => a.order - b.order);
});

/** The page of each callback and function that has one in this build. */
export const getCallbackLinks = memo(async (): Promise<Record<string, string>> => {
  const links: Record<string, string> = {};
  for (const callback of TRACED_NAMES) {
    const href = (await Promise.all(pageNames(callback).map(hrefForName))).find(Boolean);
    if (href) links[callback] = href;
  }
  return links;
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
