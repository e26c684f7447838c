import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../../src/engine/index.ts';
import { demoSchema } from '../../../src/model/demo.ts';
import { toFragment } from '../../../src/site/demo/share.ts';
import { axeViolations, FUNCTION_PAGE, rowsOf, sidewaysScroll, useSite } from './support.ts';

const open = useSite();
const group = (page, name) => page.getByRole('group', { name, exact: true });
const choose = (scope, name, label) => scope.getByRole('combobox', { name, exact: true }).selectOption({ label });
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const problem = (page) => page.getByRole('alert').textContent();
const hazards = async (page) => (await rowsOf(page)).filter((row) => row.endsWith(' hazard')).length;

describe('the playground', () => {
  test('shows a trace without JavaScript', async () => {
    expect(await hazards(await open('playground/', { javaScriptEnabled: false }))).toBe(2);
  });

  test('an edited scenario reopens from its link, and downloads, as the same trace', async () => {
    const page = await open('playground/');
    await press(group(page, 'camera'), 'Add child');
    await page.keyboard.type('lëns 📷');
    await group(page, 'bus').getByLabel('Name').fill('hub');
    await choose(group(page, 'lëns 📷'), 'Framework', 'UMDF 1');
    await choose(page, 'Siblings go', 'In reverse');
    await choose(page, 'Failing callback', 'EvtInterruptEnable');
    await page.getByLabel('All callbacks').check();
    const rows = await rowsOf(page);
    expect(rows).toContain('lëns 📷 IPnpCallbackHardware::OnReleaseHardware hazard');

    await press(page, 'Copy link');
    const reopened = await open(await page.getByLabel('Link to this scenario').inputValue());
    await reopened.getByLabel('All callbacks').check();
    expect(await rowsOf(reopened)).toEqual(rows);

    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
    const saved = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect(demoSchema.parse(saved).version).toBe(1);
    expect(
      simulate(saved).events.map((event) => `${event.device} ${event.callback}${event.hazard ? ' hazard' : ''}`),
    ).toEqual(rows);
  });

  test('the hazard goes with AfterDescendants, and the focus stays on the control', async () => {
    const page = await open('playground/');
    await group(page, 'bus').getByLabel('Release order').focus();
    await page.keyboard.press('ArrowDown');
    expect(await hazards(page)).toBe(0);
    await page.keyboard.press('ArrowUp');
    expect(await hazards(page)).toBe(2);
  });

  test('a demo opens in it with its comparison', async () => {
    const page = await open(FUNCTION_PAGE);
    await page.getByRole('link', { name: 'Edit in the playground' }).click();
    await page.locator('.playground [data-lane=AfterDescendants]').waitFor();
    expect(await page.locator('.demo-verdict').allTextContents()).toEqual(['2 hazards', 'No hazard']);
  });

  test('steps follow the tree when a device changes framework or goes', async () => {
    const page = await open('playground/');
    await choose(page, 'Failing device', 'mic');
    await choose(group(page, 'mic'), 'Framework', 'UMDF 1');
    expect(await page.locator('[data-failed]').getAttribute('data-callback')).toBe('IPnpCallback::OnD0Entry');
    await press(group(page, 'mic'), 'Delete');
    expect([await problem(page), await page.locator('[data-failed]').count()]).toEqual(['', 0]);
  });

  test('an impossible step is explained in place of the trace, until it is mended', async () => {
    const page = await open('playground/');
    await choose(group(page, 'Step 0'), 'Action', 'Idle');
    expect(await problem(page)).toMatch(/^steps\[0\]\.do: no device is started/);
    expect(await page.locator('.demo-lane:visible').count()).toBe(0);
    await page.reload();
    await choose(group(page, 'Step 0'), 'Action', 'Start');
    expect([await problem(page), await hazards(page)]).toEqual(['', 2]);
  });

  test('every example runs', async () => {
    const page = await open('playground/');
    const outcomes = await page.getByLabel('Start from an example').evaluate((list) =>
      [...list.options].slice(0, -1).map(({ value }) => {
        list.value = value;
        list.dispatchEvent(new Event('change'));
        return (
          document.querySelector('#problem').textContent || document.querySelectorAll('[data-callback]').length > 0
        );
      }),
    );
    expect(new Set(outcomes)).toEqual(new Set([true]));
  });

  test('opens a file as Windows saves it, and keeps the text of a bad one', async () => {
    const page = await open('playground/');
    const upload = (buffer) =>
      page.locator('[type=file]').setInputFiles({ name: 'mine.json', mimeType: 'application/json', buffer });
    await upload(Buffer.from('\ufeff{"devices":[{"name":"disk"}],\r\n"steps":[{"do":"start"}]}', 'utf16le'));
    await group(page, 'disk').waitFor();
    await upload(Buffer.from('{"devices":[{"nmae":"disk"}]}'));
    await expect.poll(() => problem(page)).toMatch(/^In mine\.json, devices\[0\]\.nmae: /);
    expect(await page.getByLabel('Scenario file').inputValue()).toContain('nmae');
  });

  test('text from a link stays text, in the trace and in a message', async () => {
    const name = '<img src=x onerror="window.ran=1">';
    const devices = [{ name, resources: [name], releaseOrder: 9 }];
    const page = await open(`playground/${toFragment({ devices, steps: [{ do: 'start', device: name }] })}`);
    expect(await page.locator('.demo-card .demo-device').textContent()).toBe(name);
    await page.evaluate((hash) => location.assign(hash), toFragment({ devices, steps: [{ do: name }] }));
    await expect.poll(() => problem(page)).toContain('<img src=x');
    expect(await page.evaluate(() => [window.ran, document.querySelector('main img')])).toEqual([undefined, null]);
  });

  test('a link that is cut short says so', async () => {
    const page = await open(`playground/${toFragment({ devices: [{ name: 'a' }], steps: [] }).slice(0, -6)}`);
    expect(await problem(page)).toContain('cut short');
  });

  test.each(['light', 'dark'])(
    'passes axe and fits 360 px in the %s theme, with its panels open',
    async (colorScheme) => {
      const page = await open('playground/', { colorScheme });
      for (const summary of ['More settings', 'Its FDO', 'Registered callbacks', 'Edit as JSON'])
        await page.getByText(summary).first().click();
      await group(page, 'mic').getByLabel('Name').fill('W'.repeat(64));
      await press(page, 'Copy link');
      expect(await axeViolations(page)).toEqual([]);
      await page.setViewportSize({ width: 360, height: 740 });
      expect(await sidewaysScroll(page)).toBe(0);
    },
  );
});
