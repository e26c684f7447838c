import { expect, test } from 'vitest';
import { toFragment } from '../../../src/site/demo/share.ts';
import { faultsOf } from '../checks.ts';
import { useSite } from './support.ts';

const open = useSite();
const MOST_TABS = 20;

/** Works a page with real key presses alone, and counts them. */
function keyboardOf(page) {
  const focused = () =>
    page.evaluate(() => {
      const control = document.activeElement;
      const label = control.labels?.[0];
      return (label?.querySelector('span') ?? label ?? control).textContent.trim();
    });
  const keys = {
    presses: 0,
    async press(key) {
      keys.presses++;
      await page.keyboard.press(key);
    },
    async type(text) {
      keys.presses += text.length;
      await page.keyboard.type(text);
    },
    /** A list forgets its letters after a second, so none waits for a slow machine to answer the one before. */
    async pick(letters) {
      await Promise.all([...letters].map(keys.press));
    },
    /** Tabs to the next control with this label, and presses any further keys there. */
    async tabTo(label, ...further) {
      for (let tabs = 0; tabs < MOST_TABS; tabs++) {
        await keys.press('Tab');
        if ((await focused()) === label) break;
      }
      expect(await focused()).toBe(label);
      for (const key of further) await keys.press(key);
    },
  };
  return keys;
}

async function newScenario() {
  const page = await open('playground/');
  const keys = keyboardOf(page);
  await keys.tabTo('Skip to content', 'Enter');
  await keys.tabTo('New scenario', 'Enter');
  return { page, keys };
}

/** The rows as `FDO EvtIoStop request 1`, with ` fails` after a failing call. */
const timelineOf = (page) =>
  page.locator('.demo-row[data-callback]').evaluateAll((rows) =>
    rows.map((row) => {
      const { callback, subject, failed } = row.dataset;
      const driver = row.querySelector('.demo-device')?.textContent;
      return [driver, callback, subject, failed !== undefined && 'fails'].filter(Boolean).join(' ');
    }),
  );

const scenarioOf = async (page) => JSON.parse(await page.getByLabel('Scenario file').inputValue());

test('the device is unplugged while I hold a request', async () => {
  const { page, keys } = await newScenario();
  await keys.tabTo('Add a queue', 'Enter');
  await keys.tabTo('Add a step', 'Enter');
  await keys.pick('se');
  await keys.tabTo('Add a step', 'Enter');
  await keys.pick('unp');
  expect(await timelineOf(page)).toEqual([
    'EvtDevicePrepareHardware',
    'EvtDeviceD0Entry',
    'ReadFile request 1',
    'EvtIoDefault request 1',
    'EvtDeviceSurpriseRemoval',
    'EvtIoStop request 1',
    'EvtDeviceD0Exit',
    'EvtDeviceReleaseHardware',
    'EvtIoStop request 1',
  ]);
  expect(keys.presses).toBeLessThanOrEqual(45);
});

test('my filter’s PrepareHardware fails', async () => {
  const { page, keys } = await newScenario();
  await keys.tabTo('More settings', 'Enter');
  await keys.tabTo('Upper filters', 'ArrowDown');
  await keys.tabTo('A callback fails', 'Space');
  await keys.tabTo('Driver', 'u');
  expect(await timelineOf(page)).toEqual([
    'FDO EvtDevicePrepareHardware',
    'FDO EvtDeviceD0Entry',
    'upper filter 1 EvtDevicePrepareHardware fails',
    'upper filter 1 EvtDeviceReleaseHardware',
    'FDO EvtDeviceD0Exit',
    'FDO EvtDeviceReleaseHardware',
  ]);
  expect(keys.presses).toBeLessThanOrEqual(35);
});

test('the queue and step forms write what is typed and chosen', async () => {
  const { page, keys } = await newScenario();
  await keys.tabTo('Add a queue', 'Enter');
  await keys.type('main');
  await keys.tabTo('Dispatch', 'ArrowDown');
  await keys.tabTo('Limit', '1', '2', 'x');
  await keys.tabTo('Types and handlers', 'Enter');
  await keys.tabTo('EvtIoWrite', 'Space');
  await keys.tabTo('Add a queue', 'Enter');
  await keys.type('<b>later');
  await keys.tabTo('Dispatch', 'm');
  await keys.tabTo('Add a step', 'Enter');
  await keys.pick('se');
  await keys.tabTo('Type', 'w');
  await keys.tabTo('Length', '8');
  await keys.tabTo('Add a step', 'Enter', 'f');
  await keys.tabTo('Where to', 'ArrowDown', 'End');
  await keys.tabTo('Add a step', 'Enter');
  await keys.pick('ret');
  await keys.tabTo('Add a step', 'Enter', 'f');
  await keys.tabTo('Where to', 'ArrowDown');
  await keys.tabTo('Add a step', 'Enter');
  await keys.pick('in');
  await keys.tabTo('Its DPC overlaps the next step', 'Space');

  const { devices, steps } = await scenarioOf(page);
  expect(devices[0].queues).toEqual([
    { name: 'main', default: true, dispatch: 'parallel', limit: 12, handlers: ['EvtIoDefault', 'EvtIoWrite'] },
    { name: '<b>later', dispatch: 'manual' },
  ]);
  const request = 'request 1';
  expect(steps.slice(1)).toEqual([
    { do: 'send', request, type: 'write', length: 8 },
    { do: 'forward', request, queue: '<b>later' },
    { do: 'retrieve', queue: '<b>later' },
    { do: 'forward', request, forget: true },
    { do: 'interrupt', deferred: true },
  ]);
  expect([await page.getByRole('alert').textContent(), await page.locator('#devices b, #steps b').count()]).toEqual([
    '',
    0,
  ]);
});

test('a driver that is given a name can fail its DriverEntry', async () => {
  const { page, keys } = await newScenario();
  await keys.tabTo('More settings', 'Enter');
  await keys.tabTo('Its FDO', 'Enter');
  await keys.tabTo('Driver name, to show its load and unload');
  await keys.type('pad');
  await keys.tabTo('A callback fails', 'Space');
  await keys.tabTo('Failing callback', 'd');
  await keys.tabTo('After WdfDriverCreate', 'Space');
  expect((await timelineOf(page)).filter((row) => row.includes(' pad'))).toEqual([
    expect.stringContaining('DriverEntry pad fails'),
    expect.stringContaining('EvtCleanupCallback pad'),
    expect.stringContaining('EvtDestroyCallback pad'),
  ]);
});

test('the forms of a stack with queues pass axe, and offer only what the stack can have', async () => {
  const queues = [{ name: 'W'.repeat(64), dispatch: 'parallel', types: ['read'] }];
  const steps = [{ do: 'start' }, { do: 'send', request: 'R' }, { do: 'forward', request: 'R' }];
  const page = await open(
    `playground/${toFragment({ devices: [{ name: 'pad', upperFilters: [{ queues }] }], steps })}`,
  );
  const faults = await faultsOf(page.context().browser(), page.url(), async (tab) => {
    for (const summary of ['More settings', 'Its upper filter 1', 'Types and handlers'])
      await tab.getByText(summary).click();
    expect(await tab.getByLabel('Pending requests').inputValue()).toBe('0');
    expect(await tab.getByLabel('Framework').first().locator('option').allTextContents()).toEqual(['KMDF', 'UMDF 2']);
    expect(await tab.getByLabel('It ends up').count()).toBe(0);
  });
  expect(faults).toEqual([]);
});
