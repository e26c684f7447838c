// The site that tests/site/records.ts gives, under the base /deep/docs/.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { follow, launchBrowser } from '../support/browser.ts';
import { serveSite, tempFolder } from '../support/site.ts';
import { faultsOf, resultsOf, violations } from './checks.ts';
import { dataFiles, HOSTILE } from './records.ts';
import { renderSite } from './render.ts';

const BASE = '/deep/docs/';
let folder, site, browser, page, plain;

beforeAll(async () => {
  // Splits the full-text index, as a large site does.
  process.env.WINREF_SEARCH_PART_PAGES = '25';
  [folder, browser] = await Promise.all([renderSite(dataFiles, tempFolder()), launchBrowser()]);
  site = await serveSite(folder, BASE);
  page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  plain = await browser.newPage({ javaScriptEnabled: false });
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

const read = (file) => readFileSync(join(folder, file), 'utf8');
const api = (id) => `${BASE}api/${id}/`;
const texts = (selector) => plain.locator(selector).allInnerTexts();
const hrefs = (selector) =>
  plain.locator(selector).evaluateAll((links) => links.map((link) => link.getAttribute('href')));
async function mainText(path) {
  await plain.goto(site.url + path);
  return plain.innerText('main');
}
async function search(parameters) {
  await page.goto(`${site.url}search/?${new URLSearchParams(parameters)}`);
  return resultsOf(page);
}

describe('without JavaScript', () => {
  it('a function shows each part once, and no requirement that it lacks', async () => {
    const text = await mainText('api/kettle/kettleboil/');
    for (const sentence of [
      'Heats the water',
      'Applies to KMDF',
      'Never boil',
      'Available starting',
      'By the kettle works',
    ]) {
      expect(text.split(sentence)).toHaveLength(2);
    }
    expect(text).not.toMatch(/Library|DLL|UMDF|From the attic/);
    expect(await texts('.glance dd')).toEqual(['kettle.h', '<= DISPATCH_LEVEL', '1.11', 'Windows 8']);
    expect((await plain.innerText('#parameter-Seconds dt')).split(/\s+/)).toEqual([
      'Seconds',
      'ULONG',
      '*',
      'out',
      'optional',
    ]);
    expect(await hrefs('.signature a')).toEqual([
      api('kettle/kettle_config'),
      '#parameter-Config',
      '#parameter-Seconds',
    ]);
    expect(await plain.innerText('.signature')).not.toContain('_Must_inspect_result_');
    expect(await texts('pre .k')).toEqual(['if', 'return']);
    expect(await texts('#requirements')).toEqual(['Requirements']);
  });

  it('a borrowed signature says how it differs, and which source gave it', async () => {
    const text = await mainText('api/kettle/kettle_config/');
    expect(text).toMatch(/older edition\s+It comes from archive \(edition of 2019-02-03\)/);
    expect(text).toMatch(/not in the signature: KeepWarm\s.*no longer described: Whistle/);
    expect(text).toMatch(/archive, edition of 2019-02-03\. Gave: signature\..*From the attic/s);
  });

  it('navigation does not grow with a header or with the pages that refer to one', async () => {
    await mainText('api/valves/valveturn30/');
    expect(await hrefs('.nearby li a')).toHaveLength(13);
    await mainText('api/kettle/kettle_config/');
    expect(await hrefs('.link-list a')).toHaveLength(30);
    await follow(plain.locator('text=All 60 pages'));
    expect(await hrefs('.link-list a')).toHaveLength(60);
  });

  it('an interface lists its methods, and a method leads back to it', async () => {
    expect(await mainText('api/kettle/ikettle/')).toMatch(/Deprecated.*New drivers.*IKettle::Pour\s+Tips the kettle/s);
    await follow(plain.locator('.api-list a').first());
    expect(await hrefs('.page-top li a')).toEqual([`${BASE}api/`, api('kettle'), api('kettle/ikettle')]);
  });

  it('a header lists its APIs by kind before a long overview', async () => {
    await mainText('api/kettle/');
    expect((await texts('main h2')).join()).toBe(
      'Interfaces,Functions,Callbacks,Methods,Structures,Enumerations,IOCTLs,Overview',
    );
  });

  it('a guide links the APIs that the build has, and leaves the others as text', async () => {
    expect(await mainText('guides/tea/')).toMatch(/TeapotFill.*cups.*if \(a < b && c\) return NULL;/s);
    expect(await hrefs('.guide a')).toEqual([api('kettle/kettleboil'), api('kettle/kettle_state')]);
    expect(await texts('pre .n')).toEqual(['NULL', '2']);
  });

  it('the report pages its flaws, the unrepaired first', async () => {
    expect(await mainText('report/')).toContain('501 flaws: 500 repaired, 1 not');
    await follow(plain.locator('text=Leaked metadata'));
    expect(await plain.innerText('.flaws')).toMatch(
      /^current\/kettle\/state.md\s+Line 501\s+Dropped "zanzibar" <img.*\s+Not repaired/,
    );
    await follow(plain.locator('[rel=next]').first());
    expect(await plain.locator('.flaws dd').count()).toBe(1);
    expect(await mainText('api/kettle/kettle_state/')).not.toContain('zanzibar');
  });
});

describe('the output', () => {
  it('has no dead link, and none that leaves the base', () => {
    const dead = listFiles(folder)
      .filter((file) => file.endsWith('.html'))
      .flatMap((file) =>
        [...read(file).matchAll(/<[^>]* (?:href|src|action)="([/#][^"]*)"/g)].flatMap(([, address]) => {
          const [path, id] = address.replace(/\?.*|#v=1&.*/, '').split('#');
          const target = path ? path.slice(BASE.length).replace(/(^|\/)$/, '$1index.html') : file;
          const alive = (!path || path.startsWith(BASE)) && existsSync(join(folder, target));
          return alive && (!id || read(target).includes(`id="${id}"`)) ? [] : [`${file}: ${address}`];
        }),
      );
    expect(dead).toEqual([]);
  });

  it('has titles, canonical addresses, a sitemap and Markdown copies', () => {
    const address = `https://example.org${api('kettle/kettleboil')}`;
    const html = read('api/kettle/kettleboil/index.html');
    expect(html).toContain('<title>KettleBoil function (kettle.h) · Kettle reference</title>');
    expect(html).toContain('<meta name="description" content="Heats the water until it boils.">');
    expect(html).toContain(`<link rel="canonical" href="${address}">`);
    expect(read('index.html')).toContain(`<link rel="canonical" href="https://example.org${BASE}">`);
    expect(read('sitemap.xml')).toContain(`<loc>${address}</loc>`);
    expect(read('api/kettle/kettleboil.md')).toContain(
      `[KETTLE_STATE](https://example.org${api('kettle/kettle_state')})`,
    );
    expect(existsSync(join(folder, '.nojekyll'))).toBe(true);
  });

  it('is the same when built again', async () => {
    const again = await renderSite(dataFiles, tempFolder());
    expect(listFiles(again)).toEqual(listFiles(folder));
    expect(listFiles(again).filter((file) => readFileSync(join(again, file), 'utf8') !== read(file))).toEqual([]);
  });
});

describe('search', () => {
  it('works by keyboard alone, from any page', async () => {
    await page.goto(`${site.url}guides/tea/`);
    await page.keyboard.press('/');
    await page.keyboard.type('kettle');
    await page.keyboard.press('Escape');
    expect(await page.isVisible('dialog')).toBe(false);
    await page.keyboard.press('Control+k');
    await page.keyboard.type('valveturn5');
    await expect.poll(() => resultsOf(page).then((results) => results[0])).toBe(api('valves/valveturn5'));
    const second = (await resultsOf(page))[1];
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await page.waitForURL((url) => url.pathname === second);

    await page.goto(`${site.url}search/`);
    await page.keyboard.type('evtboilover');
    await page.keyboard.press('Enter');
    await page.waitForURL((url) => url.pathname === api('kettle/evt_kettle_boil_over'));
  });

  it('finds text with an excerpt, constants and guides', async () => {
    expect(await search({ q: 'limescale' })).toEqual([api('kettle/kettleboil')]);
    expect(await page.innerText('.hit-text mark')).toBe('Limescale');
    expect((await search({ q: 'KettleSimmering' }))[0]).toBe(`${api('kettle/kettle_state')}#member-KettleSimmering`);
    expect(await search({ q: 'oolong', kind: 'guide' })).toEqual([`${BASE}guides/tea/`]);
  });

  it('loads no full text for a name, until the keyboard asks for it', async () => {
    const requests = [];
    const note = (request) => requests.push(request.url());
    page.on('request', note);
    await search({ q: 'KettleBoil' });
    expect(requests.filter((url) => /pagefind|names\.json/.test(url))).toEqual([]);
    page.off('request', note);
    const stops = await page.locator('[data-search-results] :is(a, button):visible').count();
    for (let stop = 0; stop < stops; stop++) await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.innerText('.search-status')).toContain('text on');
  });

  it('does not load Pagefind for a word that no page has', async () => {
    const requests = [];
    const note = (request) => requests.push(request.url());
    page.on('request', note);
    expect(await search({ q: 'xylophone' })).toEqual([]);
    page.off('request', note);
    expect(await page.innerText('.search-status')).toBe('Nothing found.');
    expect(requests.filter((url) => url.includes('/pagefind/') && !/words\/|parts\.json/.test(url))).toEqual([]);
  });

  it('takes an IOCTL number apart', async () => {
    await search({ q: '0x222003' });
    expect(await page.innerText('.decoded')).toMatch(/Function\s+0x800\s+Method\s+METHOD_NEITHER/);
  });

  it('merges the parts of the full-text index', async () => {
    expect(read('pagefind/parts.json')).toBe('3');
    await search({ q: 'stands', header: 'valves.h' });
    expect(await page.innerText('.search-status')).toBe('Text on 60 pages');
  });

  it('finds other forms of a word, but not a word that it merely starts with', async () => {
    expect(await search({ q: 'slowing elements' })).toEqual([api('kettle/kettleboil')]);
    expect(await search({ q: 'forbiddance' })).toEqual([]);
  });

  it('filters by kind, header and framework', async () => {
    expect(await search({ q: 'kettle', kind: 'enum' })).toEqual([api('kettle/kettle_state')]);
    expect(await search({ q: 'stands', framework: 'UMDF 2' })).toEqual([api('kettle/evt_kettle_boil_over')]);
    await search({ q: 'limescale' });
    await page.selectOption('select[name=header]', 'valves.h');
    expect(await resultsOf(page)).toEqual([]);
    expect(page.url()).toContain('header=valves.h');
  });

  it('leaves navigation and the report out', async () => {
    for (const q of ['zanzibar', '"skip to content"', 'playground']) expect(await search({ q })).toEqual([]);
  });

  it('shows further results on request', async () => {
    await search({ q: 'ValveTurn' });
    await page.click('text=More names');
    expect(await page.locator('[aria-label=Names] a').count()).toBe(60);
  });
});

describe('in the browser', () => {
  it('the 404 page follows a Learn path or a name, and suggests for a slip', async () => {
    await page.goto(`${site.url}en-us/windows-hardware/drivers/ddi/kettle/nf-kettle-ikettle-pour#remarks`, {
      waitUntil: 'commit',
    });
    await page.waitForURL(`${site.url}api/kettle/ikettle-pour/#remarks`);
    await page.goto(`${site.url}PKETTLE_CONFIG`, { waitUntil: 'commit' });
    await page.waitForURL(`${site.url}api/kettle/kettle_config/`);
    await page.goto(`${site.url}KettleBiol`);
    expect((await resultsOf(page))[0]).toBe(api('kettle/kettleboil'));
  });

  it('plain text stays text', async () => {
    for (const path of ['api/kettle/ioctl_kettle_descale/', 'api/kettle/', 'search/?q=descale', 'search/?q=vinegar']) {
      await page.goto(site.url + path);
      await expect.poll(() => page.innerText('main')).toContain(HOSTILE.slice(0, 20));
      expect(await page.locator('img').count()).toBe(0);
    }
  });

  it('a header can be filtered', async () => {
    await page.goto(`${site.url}api/kettle/`);
    await page.fill('.list-filter input', 'boilover');
    expect(await page.locator('.api-list a:visible').allInnerTexts()).toEqual(['EVT_KETTLE_BOIL_OVER']);
    expect(await page.isVisible('#functions')).toBe(false);
  });

  it('the signature is copied with its folded lines, and without what is no C', async () => {
    await page.goto(`${site.url}api/kettle/kettleboil/`);
    await page.click('.signature .copy');
    await page.waitForSelector('text=Copied');
    const copied = await page.evaluate('navigator.clipboard.readText()');
    expect(copied.replaceAll('\r', '')).toBe(
      dataFiles['reference/kettle/kettleboil.json'].syntax.replace('[out, optional] ', ''),
    );
  });

  it('a linked name shows its page in brief, until Escape', async () => {
    await page.goto(`${site.url}api/kettle/kettleboil/`);
    await page.hover('text=A puff');
    await page.waitForSelector('[role=tooltip]:has-text("STEAM_X")');
    await page.goto(`${site.url}api/kettle/`);
    await page.keyboard.press('Tab');
    await page.focus('.api-list a:text-is("KettleBoil")');
    expect(await page.innerText('[role=tooltip]:visible')).toMatch(
      /until it boils\.\s+NTSTATUS KettleBoil\(.*IRQL: <= DISPATCH/s,
    );
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press('Escape');
    expect(await page.isVisible('[role=tooltip]')).toBe(false);
    await page.hover('.api-list a:text-is("IOCTL_KETTLE_DESCALE")');
    await page.waitForSelector('[role=tooltip]:has-text("onerror")');
    expect(await page.locator('img').count()).toBe(0);
  });

  it('an anchor of a long list arrives on its page, and the filter reaches every page', async () => {
    for (const anchor of ['STEAM_X', 'error-codes']) {
      await page.goto(`${site.url}constants/steam/#${anchor}`, { waitUntil: 'commit' });
      await page.waitForURL(`${site.url}constants/steam/page.2/#${anchor}`);
      expect(await page.isVisible(':target')).toBe(true);
    }
    await page.fill('.list-filter input', 'steam_b');
    await page.waitForSelector('.list-filter :text-is("1 match")');
    expect(await page.locator('.constant-list li:visible > a').allInnerTexts()).toEqual(['STEAM_B']);
    await page.fill('.list-filter input', '');
    expect(await page.locator('.constant-list li:visible').count()).toBe(12);
    expect(read('constants/steam.md').match(/`STEAM_\w`/g)).toHaveLength(24);
  });

  it('a chosen theme holds on the next page before any script is fetched, but not in print', async () => {
    const tab = await browser.newPage();
    const background = () => tab.evaluate('getComputedStyle(document.body).backgroundColor');
    await tab.goto(site.url);
    const light = await background();
    await tab.click('.theme');
    await tab.route('**/*.js', (route) => route.abort());
    await tab.goto(`${site.url}api/`);
    expect(await background()).not.toBe(light);
    await tab.emulateMedia({ media: 'print' });
    expect(await background()).toBe(light);
  });

  it.each([
    'api/kettle/kettleboil/',
    'api/kettle/kettle_config/',
    'api/kettle/ikettle/',
    'api/kettle/ioctl_kettle_descale/',
    'api/kettle/',
    'api/',
    'referenced-by/kettle/kettle_config/',
    'constants/steam/page.2/',
    'guides/',
    'guides/tea/',
    'report/',
    'report/leaked-metadata/2/',
  ])('%s is accessible, fits 360 px and loads nothing from outside', async (path) => {
    expect(await faultsOf(browser, site.url + path)).toEqual([]);
  });

  it.each(['search/?q=boil', 'search/?q=0x222003', 'KettleBiol'])('%s is too, with its results', async (path) => {
    expect(await faultsOf(browser, site.url + path, resultsOf)).toEqual([]);
  });
});
