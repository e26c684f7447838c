import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { demoSchema } from '../../../src/model/demo.ts';
import { launchBrowser } from '../../support/browser.ts';
import { projectRoot } from '../../support/shared.ts';
import { defaultSite, serveSite } from '../../support/site.ts';

export const FUNCTION_PAGE = 'api/wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure/';

export function shippedDemos() {
  const folder = join(projectRoot, 'content', 'scenarios');
  return readdirSync(folder).map((file) => ({
    file,
    demo: demoSchema.parse(JSON.parse(readFileSync(join(folder, file), 'utf8'))),
  }));
}

/** Has every demo of a page fetch its player, and waits for them. */
export async function touchDemos(page) {
  for (const demo of await page.locator('[data-demo]').all()) await demo.dispatchEvent('pointerover');
  await page.locator('[data-demo]:not([data-ready])').first().waitFor({ state: 'detached' });
}

/** Serves the default site. Every test then also checks that no script failed and no request left the site. */
export function useSite() {
  let browser, server;
  let contexts = [];
  let problems = [];
  beforeAll(async () => {
    server = await serveSite(await defaultSite(), '/repo/');
    browser = await launchBrowser();
  });
  afterEach(async () => {
    await Promise.all(contexts.map((context) => context.close()));
    const found = problems;
    [contexts, problems] = [[], []];
    expect(found).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });
  /** The page's demos are ready to play, unless `untouched` is among the options. */
  return async function open(path, { untouched = false, ...options } = {}, before = () => {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    contexts.push(context);
    const page = await context.newPage();
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.url().includes(server.url) || problems.push(request.url()));
    await before(page);
    await page.goto(new URL(path, server.url).href);
    if (!untouched && options.javaScriptEnabled !== false) await touchDemos(page);
    return page;
  };
}

/** The timeline as `bus EvtDeviceD0Entry`, with ` hazard` after a flagged call. */
export function rowsOf(scope) {
  return scope
    .locator('.demo-row[data-callback]')
    .evaluateAll((rows) =>
      rows.map(({ dataset }) => `${dataset.device} ${dataset.callback}${dataset.hazard ? ' hazard' : ''}`),
    );
}

export async function axeViolations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
  }
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.target} ${node.failureSummary}`));
}

export const sidewaysScroll = (page) =>
  page.evaluate(() => {
    window.scrollTo({ left: 1000, behavior: 'instant' });
    return window.scrollX;
  });
