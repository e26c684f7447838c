import { CALLBACK_NAMES, ScenarioError, simulate } from '../engine/index.ts';
import { DRIVER_CALLS } from '../engine/lifetime-types.ts';
import { momentsOf } from '../engine/moments.ts';
import { suggest } from '../engine/parse/fields.ts';
import type { Demo } from '../model/demo.ts';
import type { ApiRecord } from '../model/record.ts';
import { hrefForName } from './catalog.ts';
import { entriesOf } from './collections.ts';
import type { DemoData } from './demo/lanes.ts';
import { pageNames } from './demo/page-names.ts';
import { type Run, runsOf, traceRuns } from './demo/variants.ts';
import { fact, memo } from './memo.ts';

const TRACED_NAMES = [...CALLBACK_NAMES, ...DRIVER_CALLS];

/** A scenario file that is known to run. */
export interface CheckedDemo extends Pick<Demo, 'description' | 'apis' | 'order' | 'show'> {
  id: string;
  title: string;
  runs: Run[];
  traced: DemoData['runs'];
}

function check(id: string, demo: Demo): CheckedDemo {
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
    return { id, title, description, apis, order, show, runs, traced: traceRuns(runs) };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    throw new Error(`scenarios/${id}.json: ${error.message}`);
  }
}

export const getDemos = memo(async (): Promise<CheckedDemo[]> => {
  const demos = (await entriesOf('scenarios')).map((entry) => check(entry.id, entry.data));
  return demos.sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1));
});

const getDemosByPageName = memo(async (): Promise<Map<string, CheckedDemo[]>> => {
  const byName = new Map<string, CheckedDemo[]>();
  for (const demo of await getDemos()) {
    for (const name of demo.apis.flatMap(pageNames)) byName.set(name, [...(byName.get(name) ?? []), demo]);
  }
  return byName;
});

/** The page of each callback and function that has one in this build. */
export const getCallbackLinks = fact('callback links', async (): Promise<Record<string, string>> => {
  const links: Record<string, string> = {};
  for (const callback of TRACED_NAMES) {
    const href = (await Promise.all(pageNames(callback).map(hrefForName))).find(Boolean);
    if (href) links[callback] = href;
  }
  return links;
});

/** All that a page without a demo needs to know of the scenarios. */
const getPagesWithDemos = fact('demo pages', async (): Promise<Set<string>> => {
  const names = (await entriesOf('scenarios')).flatMap(({ data }) => data.apis.flatMap(pageNames));
  return new Set(names);
});

export async function demosFor({ name, aliases }: ApiRecord): Promise<CheckedDemo[]> {
  const withDemos = await getPagesWithDemos();
  if (![name, ...aliases].some((known) => withDemos.has(known))) return [];
  const byName = await getDemosByPageName();
  const found = new Set([name, ...aliases].flatMap((known) => byName.get(known) ?? []));
  return (await getDemos()).filter((demo) => found.has(demo));
}

/** The callbacks or function that a record describes. */
export function callbacksOf({ name, aliases }: ApiRecord): string[] {
  return TRACED_NAMES.filter((callback) =>
    pageNames(callback).some((known) => known === name || aliases.includes(known)),
  );
}

export async function demoData({ title, traced, show }: CheckedDemo, marked: string[]): Promise<DemoData> {
  const names = new Set(traced.flatMap(({ trace }) => momentsOf(trace).map(({ event }) => event.callback)));
  const links = Object.entries(await getCallbackLinks()).filter(([name]) => names.has(name));
  return { title, runs: traced, show, marked, links: Object.fromEntries(links) };
}
