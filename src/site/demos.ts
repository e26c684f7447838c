import { getCollection } from 'astro:content';
import { CALLBACK_NAMES, ScenarioError, simulate } from '../engine/index.ts';
import { suggest } from '../engine/parse/fields.ts';
import type { Demo } from '../model/demo.ts';
import type { ApiRecord } from '../model/record.ts';
import { hrefForName } from './catalog.ts';
import type { DemoData, Run } from './demo/lanes.ts';
import { pageNames } from './demo/page-names.ts';
import { runsOf } from './demo/variants.ts';
import { memo } from './memo.ts';

/** A scenario file that is known to run. */
export interface CheckedDemo extends Pick<Demo, 'description' | 'apis' | 'order' | 'show'> {
  id: string;
  title: string;
  runs: Run[];
  /** Every callback in its traces. */
  callbacks: string[];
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
    const callbacks = new Set(runs.flatMap((run) => simulate(run.scenario).events.map((event) => event.callback)));
    const { title = id, description, apis, order, show } = demo;
    return { id, title, description, apis, order, show, runs, callbacks: [...callbacks] };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    throw new Error(`scenarios/${id}.json: ${error.message}`);
  }
}

export const getDemos = memo(async (): Promise<CheckedDemo[]> => {
  const demos = (await getCollection('scenarios')).map((entry) => check(entry.id, entry.data));
  return demos.sort((a, b) => a.order - b.order || (a.id < b.id ? -1 : 1));
});

const getDemosByPageName = memo(async (): Promise<Map<string, CheckedDemo[]>> => {
  const byName = new Map<string, CheckedDemo[]>();
  for (const demo of await getDemos()) {
    for (const name of demo.apis.flatMap(pageNames)) byName.set(name, [...(byName.get(name) ?? []), demo]);
  }
  return byName;
});

/** The page of each callback that has one in this build. */
export const getCallbackLinks = memo(async (): Promise<Record<string, string>> => {
  const links: Record<string, string> = {};
  for (const callback of CALLBACK_NAMES) {
    const href = (await Promise.all(pageNames(callback).map(hrefForName))).find(Boolean);
    if (href) links[callback] = href;
  }
  return links;
});

export async function demosFor({ name, aliases }: ApiRecord): Promise<CheckedDemo[]> {
  const byName = await getDemosByPageName();
  const found = new Set([name, ...aliases].flatMap((known) => byName.get(known) ?? []));
  return found.size ? (await getDemos()).filter((demo) => found.has(demo)) : [];
}

/** The callbacks that a record describes. */
export function callbacksOf({ name, aliases }: ApiRecord): string[] {
  return CALLBACK_NAMES.filter((callback) =>
    pageNames(callback).some((known) => known === name || aliases.includes(known)),
  );
}

export async function demoData({ title, runs, show, callbacks }: CheckedDemo, marked: string[]): Promise<DemoData> {
  const links = Object.entries(await getCallbackLinks()).filter(([callback]) => callbacks.includes(callback));
  return { title, runs, show, marked, links: Object.fromEntries(links) };
}
