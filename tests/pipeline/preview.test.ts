import { once } from 'node:events';
import { fromHtml } from 'hast-util-from-html';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { follow, launchBrowser } from '../support/browser.ts';
import { defaultSite, runCli, startCli } from '../support/site.ts';

const SETTER = 'WdfDeviceInitSetReleaseHardwareOrderOnFailure';

let folder;
let preview;
let url;

beforeAll(async () => {
  folder = await defaultSite();
  preview = startCli(['preview', folder, '--port', '0', '--host', '127.0.0.1']);
  await Promise.race([once(preview.child.stdout, 'data'), preview.ended]);
  expect(preview.output.stdout, preview.output.stderr).toMatch(/ http:\/\/127\.0\.0\.1:\d+\/repo\/ /);
  [url] = /http:\S+/.exec(preview.output.stdout);
});

afterAll(async () => {
  preview.child.kill();
  await preview.ended;
});

const elementsOf = ({ children }) =>
  children.filter(({ type }) => type === 'element').flatMap((node) => [node, ...elementsOf(node)]);

test('a crawl from /repo/ meets no dead link, and reaches every API and guide', async () => {
  const { origin } = new URL(url);
  // Grows while it is walked.
  const referrers = new Map([[url, 'the start']]);
  const dead = [];
  for (const [address, referrer] of referrers) {
    const response = await fetch(address, { redirect: 'manual' });
    const body = await response.text();
    if (response.status !== 200) dead.push(`${response.status} for ${address}, from ${referrer}`);
    if (!response.ok || !response.headers.get('content-type').includes('html')) continue;
    for (const { properties } of elementsOf(fromHtml(body))) {
      const target = new URL(properties.href ?? properties.src ?? properties.action ?? '', address);
      const next = target.origin + target.pathname;
      if (target.origin === origin && !referrers.has(next)) referrers.set(next, address);
    }
  }
  expect(dead).toEqual([]);
  const pages = listFiles(folder).filter((file) => /^(api|guides)\/.*index\.html$/.test(file));
  expect(pages.length).toBeGreaterThan(25);
  expect(pages.filter((file) => !referrers.has(url + file.replace('index.html', '')))).toEqual([]);
});

test('a page is found by its text, and its demo runs under both settings', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  // Words from the prose, so that Pagefind must answer and not the index of names.
  await page.goto(`${url}search/?q=bus+driver+children+failure`);
  await follow(page.locator(`[data-search-results] a[href$="/${SETTER.toLowerCase()}/"]`).first());
  await page.getByRole('heading', { level: 1, name: SETTER }).waitFor();

  const order = async (setting) => {
    await page.getByRole('button', { name: setting, exact: true }).click();
    await page.getByRole('button', { name: setting, exact: true, pressed: true }).waitFor();
    const rows = page.locator('.demo-row[data-callback=EvtDeviceReleaseHardware]');
    return rows.evaluateAll((list) => list.map((row) => row.dataset.device));
  };
  expect(await order('Early')).toEqual(['bus', 'camera', 'mic']);
  expect(await order('AfterDescendants')).toEqual(['camera', 'mic', 'bus']);
});

test.each([
  ['/', 302, '/repo/'],
  ['/repo', 302, '/repo/'],
  ['/repo/api/wdfdevice?a=1', 302, '/repo/api/wdfdevice/?a=1'],
  ['/repo/nowhere/', 404, null],
  ['/repo/%E0%A4%A', 404, null],
  ['/api/wdfdevice/', 404, null],
])('%s is answered with %i', async (path, status, location) => {
  const response = await fetch(new URL(path, url), { redirect: 'manual' });
  expect([response.status, response.headers.get('location')]).toEqual([status, location]);
  if (status === 404) expect(await response.text()).toContain('<main');
});

test('a port that is taken is explained', async () => {
  const { code, stderr } = await runCli(['preview', folder, '--host', '127.0.0.1', '--port', new URL(url).port]);
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('Choose another with --port') });
});
