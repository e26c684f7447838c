import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { launchBrowser } from '../support/browser.ts';
import { defaultSite, serveSite, tempFolder } from '../support/site.ts';
import { faultsOf, resultsOf } from './checks.ts';
import { dataFiles, makeRecord, report } from './records.ts';
import { renderSite } from './render.ts';

const SETTER = 'api/wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure/';
const isGuide = (file) => /^guides\/.+\/index\.html$/.test(file);
let folder, site, browser;

beforeAll(async () => {
  [folder, browser] = await Promise.all([defaultSite(), launchBrowser()]);
  site = await serveSite(folder, '/repo/');
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function openSearch(page, query) {
  await page.keyboard.press('/');
  await page.fill('dialog input', query);
  await page.waitForSelector('dialog [data-search-results] a');
  return resultsOf(page);
}

it('the home page says whose text this is, and leads to a demo', async () => {
  const page = await browser.newPage();
  await page.goto(site.url);
  expect(await page.innerText('main')).toMatch(/written for .*not Microsoft's text/is);
  await page.click('.cards a');
  await page.waitForURL(/\/repo\/api\/.*#demo$/);
  expect(await page.innerText('h2#demo')).toBe('Demo');
});

it('search finds a callback by its role name, and keeps demos out', async () => {
  const page = await browser.newPage();
  await page.goto(site.url + SETTER);
  expect((await openSearch(page, 'EvtDeviceReleaseHardware'))[0]).toBe(
    '/repo/api/wdfdevice/evt_wdf_device_release_hardware/',
  );
  const demoText = 'Edit in the playground';
  const guide = readFileSync(join(folder, listFiles(folder).find(isGuide)), 'utf8');
  for (const html of [guide, await page.content()]) expect(html).toContain(demoText);
  await page.goto(`${site.url}search/?q="${demoText}"`);
  expect(await resultsOf(page)).toEqual([]);
});

it('a page shows a whole function of the example driver, with the call marked', async () => {
  const page = await browser.newPage();
  await page.goto(`${site.url}api/wdfdevice/wdfdevicecreate/`);
  expect(await page.innerText('details.use[open] pre')).toMatch(/^NTSTATUS KettleDeviceAdd\(.*\}\s*$/s);
  expect(await page.innerText('details.use mark')).toBe('WdfDeviceCreate');
  expect(await page.innerText('details.use .credit')).toMatch(/kettle\.c, line \d+/);
});

it('a page loads at most 25 KB gzipped before search is opened', async () => {
  const page = await browser.newPage();
  const bodies = [];
  page.on('response', (response) => bodies.push(response.body()));
  await page.goto(`${site.url}api/wdfdevice/wdfdevicecreate/`, { waitUntil: 'networkidle' });
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body).length);
  expect(sizes.length).toBeGreaterThanOrEqual(3);
  // The rest of the 25 KB is room for Microsoft's longer text.
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(20_000);
});

it.each(['', SETTER, 'playground/', 'demos/', 'demos/unmark-race/', 'ordering-rules/#A3'])(
  '"%s" is accessible, fits 360 px and loads nothing from outside',
  async (path) => {
    expect(await faultsOf(browser, site.url + path)).toEqual([]);
  },
);

it('so are the search dialog and a guide with demos', async () => {
  const guide = listFiles(folder).find(isGuide);
  expect(await faultsOf(browser, site.url + guide.replace('index.html', ''))).toEqual([]);
  expect(await faultsOf(browser, `${site.url}api/`, (page) => openSearch(page, 'release hardware'))).toEqual([]);
});

it('a single page with no origin, guides or flaws makes a whole site', async () => {
  const out = await renderSite(
    {
      'site.json': { title: dataFiles['site.json'].title, base: '/' },
      'report.json': { ...report, flaws: [] },
      'scenarios/plug-in.json': dataFiles['scenarios/plug-in.json'],
      'reference/kettle/kettleboil.json': makeRecord('kettle', 'KettleBoil'),
    },
    tempFolder(),
  );
  const html = (path) => readFileSync(join(out, path, 'index.html'), 'utf8');
  expect(html('')).toContain('1 API in 1 header');
  expect(html('report')).toContain('No flaw was found');
  expect(html('api/kettle/kettleboil')).toContain('<link rel="canonical" href="/api/kettle/kettleboil/">');
  expect(html('api/kettle/kettleboil')).not.toMatch(/localhost|sitemap|Guides/);
  expect(html('api/kettle/kettleboil')).toMatch(/IRQL<\/th><td>not stated/i);
  expect(existsSync(join(out, 'sitemap.xml'))).toBe(false);
});
