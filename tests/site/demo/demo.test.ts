import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { axeViolations, FUNCTION_PAGE, rowsOf, sidewaysScroll, useSite } from './support.ts';

const open = useSite();
const RELEASE = 'EvtDeviceReleaseHardware';
const EARLY = ['bus EvtDeviceD0Entry', `bus ${RELEASE}`, `camera ${RELEASE} hazard`, `mic ${RELEASE} hazard`];
const AFTER = ['bus EvtDeviceD0Entry', `camera ${RELEASE}`, `mic ${RELEASE}`, `bus ${RELEASE}`];

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const slider = (page) => page.getByRole('slider');
const stateOf = (page, device) => page.locator(`.demo-card[data-device=${device}] .demo-state`).first().textContent();
const alarms = (page) => page.getByRole('img', { name: 'Hazard' }).count();

describe('the release order demo', () => {
  test.each([FUNCTION_PAGE, 'api/wdfdevice/wdf_release_hardware_order_on_failure/'])(
    'shows both settings side by side without JavaScript on %s',
    async (path) => {
      const page = await open(path, { javaScriptEnabled: false });
      const [early, after] = ['Early', 'AfterDescendants'].map((name) => page.locator(`[data-lane=${name}]`));
      expect([await rowsOf(early), await rowsOf(after)]).toEqual([EARLY, AFTER]);
      expect((await early.boundingBox()).y).toBe((await after.boundingBox()).y);
      expect(
        await page.locator('.demo-difference + .demo-row').evaluateAll((rows) => rows.map((row) => row.dataset.device)),
      ).toEqual(['bus', 'camera']);
      expect(await page.locator('.demo').innerText()).toContain('not observed on Windows');
      expect(await page.locator('.demo button:visible').count()).toBe(0);
    },
  );

  test('stepping brings the hazard with Early, and never with AfterDescendants', async () => {
    const page = await open(FUNCTION_PAGE);
    const walk = async (setting) => {
      await press(page, setting);
      await slider(page).fill('0');
      const seen = [];
      for (let position = 0; position <= 5; position++) {
        seen.push(`${await stateOf(page, 'bus')}${(await alarms(page)) ? ' hazard' : ''}`);
        if (position < 5) await press(page, 'Step');
      }
      return seen;
    };
    expect(await walk('Early')).toEqual([
      'Low power',
      'Failed',
      'Released',
      'Released hazard',
      'Released hazard',
      'Deleted',
    ]);
    expect(await rowsOf(page)).toEqual(EARLY);
    expect(await walk('AfterDescendants')).toEqual(['Low power', 'Failed', 'Failed', 'Failed', 'Released', 'Deleted']);
    expect(await rowsOf(page)).toEqual(AFTER);
  });

  test('plays, pauses and stops at the end', async () => {
    const page = await open(FUNCTION_PAGE, {}, (blank) => blank.clock.install());
    await page.clock.pauseAt(Date.now() + 60_000);
    await press(page, 'Play');
    await page.clock.runFor(2300);
    await press(page, 'Pause');
    await page.clock.runFor(5000);
    expect(await slider(page).inputValue()).toBe('2');
    await press(page, 'Play');
    await page.clock.runFor(10_000);
    expect(await slider(page).inputValue()).toBe('5');
    expect(await page.getByRole('button', { name: 'Play' }).count()).toBe(1);
  });

  test('works by keyboard alone, says where it is, and holds still when asked to', async () => {
    const page = await open(FUNCTION_PAGE, { reducedMotion: 'reduce' });
    const keys = async (...names) => {
      for (const name of names) await page.keyboard.press(name);
    };
    await page.getByRole('button', { name: 'Play' }).focus();
    await keys('Tab', 'Enter', 'Tab', 'Space');
    expect(await page.locator('.demo [role=status]').textContent()).toContain(`Early: camera FDO ${RELEASE}. Hazard.`);
    expect(await page.evaluate(() => document.querySelector('.demo').getAnimations({ subtree: true }).length)).toBe(0);
    await keys('Tab', 'Home', 'ArrowRight');
    expect(await slider(page).getAttribute('aria-valuetext')).toContain('bus FDO EvtDeviceD0Entry fails');
    await keys('Tab', 'Tab', 'Tab', 'Enter');
    expect(await rowsOf(page)).toEqual(AFTER);
    await keys('Tab', 'Space');
    expect((await rowsOf(page))[0]).toBe('bus EvtChildListCreateDevice');
  });

  test('links a callback when the build has its page', async () => {
    const page = await open(FUNCTION_PAGE);
    await page.getByLabel('All callbacks').check();
    expect(await page.locator('[data-callback=EvtDmaEnablerFill]').count()).toBeGreaterThan(0);
    expect(await page.locator('[data-callback=EvtDmaEnablerFill] a').count()).toBe(0);
    await page.locator('[data-callback=EvtDeviceD0Entry] a').first().click();
    await page.waitForURL('**/repo/api/wdfdevice/evt_wdf_device_d0_entry/');
    expect(await page.locator('.demo mark').first().textContent()).toBe('EvtDeviceD0Entry');
  });
});

test.each([
  ['IPnpCallbackHardware', ['pWdfDevice']],
  ['IPnpCallbackHardware2', ['pWdfDevice', 'pWdfResourcesTranslated']],
])('on a phone, the page of %s::OnReleaseHardware shows it clean up', async (name, parameters) => {
  const page = await open(`api/wudfddi/${name.toLowerCase()}-onreleasehardware/`, {
    viewport: { width: 360, height: 740 },
  });
  expect(await rowsOf(page)).toEqual([`sensor ${name}::OnPrepareHardware`, `sensor ${name}::OnReleaseHardware`]);
  expect(await page.locator('.demo-row:has(mark) .demo-arguments b').allTextContents()).toEqual(parameters);
  expect(await page.locator('.demo-resources [data-held]').count()).toBe(2);
  await press(page, 'Step');
  expect(await page.locator('.demo-resources [data-held]').count()).toBe(0);
});

describe('what a page loads', () => {
  async function assets(path) {
    const responses = [];
    const page = await open(path, {}, (blank) => blank.on('response', (response) => responses.push(response)));
    const kept = responses.filter((response) => /\.(js|css)$/.test(response.url()));
    const files = await Promise.all(kept.map(async (response) => [response.url(), await response.text()]));
    return { page, files: new Map(files) };
  }

  test('a page with no demo gets none of it; a demo’s script is at most 10 KB gzipped, the playground’s 43', async () => {
    const plain = await assets('api/wdfdevice/wdfdevicecreate/');
    for (const text of [await plain.page.content(), ...plain.files.values()])
      expect(text).not.toMatch(/demo-(lane|row)|data-demo/);
    for (const [path, limit] of Object.entries({ [FUNCTION_PAGE]: 10_000, 'playground/': 43_000 })) {
      const own = [...(await assets(path)).files].filter(([url]) => url.endsWith('.js') && !plain.files.has(url));
      expect(own.some(([, text]) => text.includes('demo-lane'))).toBe(true);
      expect(own.reduce((sum, [, text]) => sum + gzipSync(text).length, 0)).toBeLessThanOrEqual(limit);
    }
  });

  test('search finds a guide by its prose, and not by the words of its demos', async () => {
    const page = await open('guides/release-order-on-failure/');
    const found = (words) =>
      page.evaluate(async (query) => {
        // As text, so that the test runner leaves the import alone.
        const pagefind = await new Function('return import("/repo/pagefind/pagefind.js")')();
        return (await pagefind.search(query)).results.length;
      }, words);
    expect(await page.locator('main').innerText()).toContain('Siblings and cousins');
    expect(await found('"stays hidden"')).toBe(1);
    expect(await found('"Siblings and cousins"')).toBe(0);
  });
});

describe.each(['light', 'dark'])('in the %s theme', (colorScheme) => {
  test.each([FUNCTION_PAGE, 'guides/umdf1-to-umdf2/'])('%s passes axe and fits 360 px', async (path) => {
    const page = await open(path, { colorScheme, reducedMotion: 'reduce' });
    if (path === FUNCTION_PAGE) expect(await axeViolations(page)).toEqual([]);
    await page.getByRole('button', { name: 'Back' }).first().click();
    await page.setViewportSize({ width: 360, height: 740 });
    expect(await axeViolations(page)).toEqual([]);
    await page.getByLabel('All callbacks').first().check();
    expect(await sidewaysScroll(page)).toBe(0);
  });
});
