// A site with articles, built by the command from raw files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { article } from '../normalize/articles/support.ts';
import { page as apiPage, folder } from '../normalize/support.ts';
import { follow, launchBrowser } from '../support/browser.ts';
import { buildSite, serveSite } from '../support/site.ts';
import { faultsOf, resultsOf } from './checks.ts';

const BASE = '/deep/';
const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const LOADING = `Call CrateLift, then read [on](Über%20(v1.2)%20&%20more.md#tail).

![A cart](images/cart.gif)

## Heavy crates

A wheelbarrow will not do. {1 + 1} <Demo />

### Sources

\`\`\`c
int crates = 4;
\`\`\``;
const SOURCE = {
  'carts/toc.yml': '- name: Carts\n  href: index.md\n  items:\n  - name: Loading\n    href: loading.md\n',
  'carts/index.md': article('All about carts'),
  'carts/loading.md': article('Loading a cart', LOADING),
  'carts/Über (v1.2) & more.md': article('Tags \\<b> & more', '## Tail\n\nThe end.'),
  'carts/images/cart.gif': PIXEL,
  'rule.md': article('CartIrql rule (wdm)', 'The **CartIrql** rule is strict.', { 'ms.topic': 'reference' }),
  'twice.md': article('DoubleCompletion rule (kmdf)', 'Complete it once.', { 'ms.topic': 'reference' }),
  'twice-wdm.md': article('DoubleCompletion rule (wdm)', 'Complete an IRP once.', { 'ms.topic': 'reference' }),
  'lift.md': apiPage('NF:crate.CrateLift', '', { 'req.ddi-compliance': 'CartIrql' }),
};
let out, site, browser, page;

beforeAll(async () => {
  [out, browser] = await Promise.all([buildSite(folder(SOURCE), { base: BASE }), launchBrowser()]);
  site = await serveSite(out, BASE);
  page = await browser.newPage();
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const texts = (selector) => page.locator(selector).allInnerTexts();

test('an article has its outline, picture, trail, neighbours and Markdown copy, and its text stays text', async () => {
  await page.goto(`${site.url}docs/carts/loading/`);
  expect(await texts('.outline a')).toEqual(['Heavy crates', 'Sources', 'Sources']);
  expect(await texts('.page-top li')).toEqual(['Articles', 'All about carts', 'Carts']);
  expect(await texts('.nearby [aria-current]')).toEqual(['Loading']);
  expect(await texts('.steps a')).toEqual(['Carts', 'Tags <b> & more']);
  expect(await page.innerText('main')).toContain('{1 + 1} <Demo />');
  expect(await page.getAttribute('main img', 'src')).toMatch(/^\/deep\/assets\//);
  expect(readFileSync(join(out, 'docs/carts/loading.md'), 'utf8')).toContain('[CrateLift](/deep/api/crate/cratelift/)');
  expect(await faultsOf(browser, page.url())).toEqual([]);
});

test('an article with an awkward name can be reached, and so can its copy and its table of contents', async () => {
  await page.goto(`${site.url}docs/carts/loading/`);
  await follow(page.locator('main a:text-is("on")'));
  expect(await texts('h1, :target')).toEqual(['Tags <b> & more', 'Tail']);
  expect((await fetch(new URL(await page.getAttribute('.as-markdown', 'href'), site.url))).status).toBe(200);
  await follow(page.locator('.top-bar a:text-is("Articles")'));
  await follow(page.locator('main a:text-is("All about carts")'));
  expect(await texts('.contents a')).toEqual(['Carts', 'Loading', 'Tags <b> & more']);
});

test('an API lists the articles that name it, and links its rules', async () => {
  await page.goto(`${site.url}api/crate/cratelift/`);
  expect(await texts('section:has(#referenced-by) li')).toEqual(['Loading a cart']);
  expect(await page.getAttribute('.requirements a', 'href')).toBe(`${BASE}api/rules-wdm/cartirql/`);
});

test('a hazard links to those of its rules that the site has', async () => {
  await page.goto(`${site.url}demos/complete/`);
  expect(await texts('.demo-row[data-hazard] .demo-check a')).toEqual(['DoubleCompletion']);
  expect(await page.getAttribute('.demo-check a', 'href')).toBe(`${BASE}api/rules-kmdf/doublecompletion/`);
});

test('search finds an article by its text', async () => {
  await page.goto(`${site.url}search/?q=wheelbarrow`);
  expect(await resultsOf(page)).toEqual([`${BASE}docs/carts/loading/`]);
});
