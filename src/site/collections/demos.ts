import { CALLBACK_NAMES, ScenarioError, simulate } from '../../engine/index.ts';
import { suggest } from '../../engine/parse/fields.ts';
import type { Demo } from '../../model/demo.ts';
import type { ApiRecord } from '../../model/record.ts';
import type { DemoData } from '../demo/lanes.ts';
import { type Links, linksFor } from '../demo/links.ts';
import { pack } from '../demo/packed.ts';
import { pageNames } from '../demo/page-names.ts';
import { demoSlug } from '../demo/slug.ts';
import { type Run, runsOf, traceRuns } from '../demo/variants.ts';
import { apiForName } from './apis.ts';
import { getDemoLinks, TRACED_NAMES } from './demo-links.ts';
import { entriesOf } from './entries.ts';
import type { Listing } from './listing.ts';
import { memo } from './memo.ts';
import { getSettings } from './site.ts';

/** A scenario file that is known to run. */
export interface CheckedDemo extends Pick<Demo, 'topic' | 'description' | 'apis' | 'order' | 'show'> {
  id: string;
  /** Its folder under `demos/`. */
  slug: string;
  title: string;
  question: string;
  runs: Run[];
  traced: DemoData['runs'];
  /** Only those that its traces can show. */
  links: Links;
  /** The JSON that its player fetches. */
  tracesFile: string;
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
    const { topic, description, apis, order, show } = demo;
    const title = demo.title?.trim() || id;
    const question = demo.question?.trim() || title;
    const traced = traceRuns(runs);
    const links = linksFor(
      traced.map(({ trace }) => trace),
      allLinks,
    );
    const tracesFile = JSON.stringify(pack(dataOf({ title, traced, show, links }, [])));
    const slug = demoSlug(id);
    return { id, slug, title, question, topic, description, apis, order, show, runs, traced, links, tracesFile };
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

/** What a view needs of a demo, on a page that is about the `marked` names. */
export function dataOf(
  { title, traced, show, links }: Pick<CheckedDemo, 'title' | 'traced' | 'show' | 'links'>,
  marked: string[],
): DemoData {
  return { title, runs: traced, show, marked, links };
}

/** The callbacks and functions that a demo is about. */
export function tracedNamesOf({ apis }: CheckedDemo): string[] {
  const pages = new Set(apis.flatMap(pageNames));
  return TRACED_NAMES.filter((traced) => pageNames(traced).some((name) => pages.has(name)));
}

/** Those of a demo's APIs that have a page in this build. */
export async function pagesOf({ apis }: CheckedDemo): Promise<Listing[]> {
  const found = await Promise.all(apis.flatMap(pageNames).map(apiForName));
  return [...new Set(found.filter((api) => api !== undefined))];
}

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
