import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHtml } from 'hast-util-to-html';
import { describe, expect, test } from 'vitest';
import { demoSlug } from '../../../src/site/demo/slug.ts';
import { byTopic } from '../../../src/site/demo/topics.ts';
import { runsOf, traceRuns } from '../../../src/site/demo/variants.ts';
import { sketchView } from '../../../src/site/demo/view/sketch.ts';
import { follow } from '../../support/browser.ts';
import { defaultSite } from '../../support/site.ts';
import { resultsOf } from '../checks.ts';
import { shippedDemos, useSite } from './support.ts';

const open = useSite();
const demos = shippedDemos();
const questions = demos.map(({ demo }) => demo.question ?? demo.title);

test('every shipped demo has a topic, and a question of its own', () => {
  const asked = [...questions, ...demos.map(({ demo }) => demo.topic)];
  expect(asked.filter((question) => !question?.endsWith('?'))).toEqual([]);
  expect(new Set(questions).size).toBe(demos.length);
});

test('a topic stands where its first demo does, and demos without one come last', () => {
  const topics = byTopic([
    { n: 1 },
    { n: 2, topic: 'B' },
    { n: 3, topic: 'A' },
    { n: 4, topic: 'B' },
    { n: 5, topic: ' ' },
  ]);
  expect(topics.map(({ heading, demos }) => `${heading} ${demos.map(({ n }) => n)}`)).toEqual([
    'B 2,4',
    'A 3',
    'Other demos 1,5',
  ]);
});

test('any id gets one plain folder of its own', () => {
  const odd = ['Hub', 'hub/', 'a/b', 'a b', '../up', '..', 'index.html', '50%#?', 'nul', '日本', 'x'.repeat(300)];
  const slugs = ['hub', 'a-b', ...odd].map(demoSlug);
  expect(slugs.slice(0, 2)).toEqual(['hub', 'a-b']);
  expect(slugs.slice(2).filter((slug) => !/^[a-z\d-]{1,80}_[\da-f]{8}$/.test(slug))).toEqual([]);
  expect(new Set(slugs).size).toBe(slugs.length);
});

describe('a sketch', () => {
  const sketchOf = (runs, show = {}) => sketchView({ runs: traceRuns(runs), show, marked: [] });
  const SIGNS = { call: 'o', act: '-', failure: 'x', hazard: '!' };
  const linesOf = (file) => {
    const { demo } = demos.find((known) => known.file === file);
    const { children, properties } = sketchOf(runsOf(demo), demo.show);
    const signOf = (part) => part.value ?? SIGNS[part.properties['data-mark']] ?? '.';
    return [children.map((line) => line.children.map(signOf).join('')).join(' '), properties['aria-label']];
  };

  test('has a track for each driver of each run, and says the same in words', () => {
    expect(linesOf('release-order.json')).toEqual([
      'Early bus xo.. camera ..!. mic ...! AfterDescendants bus x..o camera .o.. mic ..o.',
      'Early: 4 events, 1 failure, 2 hazards. AfterDescendants: 4 events, 1 failure.',
    ]);
  });

  test('shows a crash as a failure', () => {
    expect(linesOf('release-order-setter.json')[0]).toMatch(/Set too late bus x$/);
  });

  test('stays small for a large scenario', () => {
    const devices = Array.from({ length: 50 }, (_, at) => ({ name: `device ${at}` }));
    const html = toHtml(sketchOf([{ scenario: { devices, steps: [{ do: 'start' }] } }]));
    expect(html.match(/<i/g)).toHaveLength(8 * 14);
  });
});

test('without JavaScript, the home page leads through the gallery to a demo and its API', async () => {
  const page = await open('', { javaScriptEnabled: false });
  await follow(page.getByRole('link', { name: 'All demos' }));
  expect((await page.locator('.cards a').allTextContents()).sort()).toEqual(questions.toSorted());
  expect(await page.locator('.cards').getByRole('img').count()).toBe(demos.length);
  await follow(page.getByRole('link', { name: 'Who hears about a cancel?' }));
  expect(await page.locator('.demo-lane').count()).toBe(4);
  await follow(page.locator('#reference + *').getByRole('link', { name: 'EVT_WDF_REQUEST_CANCEL' }));
  expect(page.url()).toContain('/repo/api/wdfrequest/evt_wdf_request_cancel/');
});

test('a demo plays on its own page when the build has none of its APIs', async () => {
  const page = await open('demos/dma/');
  expect(await page.locator('#reference').count()).toBe(0);
  await page.getByRole('button', { name: 'Step' }).click();
  expect(await page.getByRole('slider').inputValue()).toBe('2');
});

test('the playground groups its examples as the gallery does, and links to it', async () => {
  const page = await open('playground/');
  const groups = await page.locator('[name=example] optgroup').evaluateAll((all) => all.map(({ label }) => label));
  await page.getByRole('link', { name: 'gallery of demos' }).click();
  await page.waitForURL('**/repo/demos/');
  expect(await page.locator('main h2').allTextContents()).toEqual(groups);
});

test('the sitemap has the gallery, each demo and the rules', async () => {
  const sitemap = readFileSync(join(await defaultSite(), 'sitemap.xml'), 'utf8');
  const paths = ['demos', 'ordering-rules', ...demos.map(({ file }) => `demos/${file.replace('.json', '')}`)];
  expect(paths.filter((path) => !sitemap.includes(`<loc>https://example.org/repo/${path}/</loc>`))).toEqual([]);
});

describe('search', () => {
  const search = async (query) => resultsOf(await open(`search/?${new URLSearchParams(query)}`));

  test.each([
    ['who hears about a cancel', 'cancel'],
    ['how do I learn why my device is armed', 'wake-with-reason'],
    ['the device is unplugged while I hold a request', 'unplug-while-holding'],
    ["my filter's PrepareHardware fails", 'filter-prepare-fails'],
    ['When does EvtDriverUnload run?', 'load-and-unload'],
  ])('finds a demo by "%s"', async (q, id) => {
    const results = await search({ q });
    expect(results[0]).toBe(`/repo/demos/${id}/`);
  });

  test('can be held to demos, and leaves them out for a name', async () => {
    const found = await search({ q: 'unplugged', kind: 'demo' });
    expect(found).toContain('/repo/demos/surprise-removal/');
    expect(found.filter((address) => !address.includes('/demos/'))).toEqual([]);
    expect(await search({ q: 'WdfRequestUnmarkCancelable' })).toEqual([
      '/repo/api/wdfrequest/wdfrequestunmarkcancelable/',
    ]);
  });
});
