import { expect, test } from 'vitest';
import { FUNCTION_PAGE, rowsOf, touchDemos, useSite } from './support.ts';

const open = useSite();
const TRACES = '**/traces.json?*';
const isOnDemand = (url) => /traces\.json|player/.test(url);

test('only a demo that is touched fetches the player and its traces', async () => {
  const requests = [];
  const page = await open('guides/release-order-on-failure/', { untouched: true }, (blank) =>
    blank.on('request', (request) => requests.push(request.url())),
  );
  expect(requests.filter(isOnDemand)).toEqual([]);
  await page.locator('[data-scenario=release-order]').getByRole('button', { name: 'Play' }).focus();
  await page.waitForSelector('[data-ready]');
  expect(requests.filter((url) => url.includes('.json'))).toEqual([
    expect.stringMatching(/\/repo\/demos\/release-order\/traces\.json\?\w{8}$/),
  ]);
});

test('what the reader does while they are on their way is done in order', async () => {
  const { promise: released, resolve: release } = Promise.withResolvers();
  const page = await open(FUNCTION_PAGE, { untouched: true }, (blank) =>
    blank.route(TRACES, (route) => released.then(() => route.continue())),
  );
  await page.getByRole('button', { name: 'AfterDescendants' }).click();
  await page.getByRole('slider').fill('0');
  await page.getByRole('button', { name: 'Step' }).dblclick();
  release();
  await page.waitForSelector('[data-ready]');
  expect(await page.getByRole('slider').getAttribute('aria-valuetext')).toBe(
    'AfterDescendants: camera FDO EvtDeviceReleaseHardware.',
  );
});

test.each([1280, 360])('at %i px, their arrival changes nothing on show and keeps the focus', async (width) => {
  const page = await open('demos/unmark-race/', { untouched: true, viewport: { width, height: 800 } });
  const onShow = async () => [await page.innerText('.demo'), await page.getByRole('slider').inputValue()];
  const before = await onShow();
  expect(await page.locator('.demo-lane').count()).toBe(width === 360 ? 1 : 4);
  await page.locator('.demo-place a').first().focus();
  await touchDemos(page);
  expect(await onShow()).toEqual(before);
  expect(await page.locator('.demo-place a:focus').count()).toBe(1);
});

test('a demo whose traces cannot be fetched says so, and keeps its picture', async () => {
  const page = await open(FUNCTION_PAGE, { untouched: true }, (blank) =>
    blank.route(TRACES, (route) => route.fulfill({ status: 404, body: 'Not found' })),
  );
  await page.getByRole('button', { name: 'Step' }).click();
  await page.getByText('This demo could not be loaded').waitFor();
  expect(await rowsOf(page)).toHaveLength(8);
});
