import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { axeViolations, rowsOf, sidewaysScroll, touchDemos, useSite } from './support.ts';

const open = useSite();
const UNMARK_PAGE = 'api/wdfrequest/wdfrequestunmarkcancelable/';

/** Picks a variant by keyboard, and returns what the picture says of the subjects at each position. */
async function walk(page, scenario, variant, subjects) {
  const demo = page.locator(`[data-scenario=${scenario}]`);
  const tabTo = async (control, key) => {
    for (let presses = 0; presses < 12 && !(await control.evaluate((own) => own === document.activeElement)); presses++)
      await page.keyboard.press(key);
  };
  await demo.getByRole('button', { name: 'Play' }).focus();
  await tabTo(demo.getByRole('button', { name: variant, exact: true }), 'Tab');
  await page.keyboard.press('Enter');
  await tabTo(demo.getByRole('slider'), 'Shift+Tab');
  await page.keyboard.press('Home');
  const seen = [];
  for (let left = (await rowsOf(demo)).length; left >= 0; left--) {
    const states = subjects.map((name) => demo.locator(`.demo-layer[data-subject=${name}] .demo-state`).textContent());
    seen.push((await Promise.all(states)).join(' / '));
    if (left) await page.keyboard.press('ArrowRight');
  }
  return { seen, rows: await rowsOf(demo), spoken: await demo.getByRole('slider').getAttribute('aria-valuetext') };
}

describe('by keyboard', () => {
  test('a cancel completes the request, and the late unmark is a hazard', async () => {
    const { seen, spoken } = await walk(await open(UNMARK_PAGE), 'unmark-race', 'Too late', ['read']);
    expect(seen).toEqual(['Held by FDO, cancelable', 'Held by FDO, being cancelled', 'Completed', 'Completed']);
    expect(spoken).toContain('WdfRequestUnmarkCancelable for read. Hazard.');
  });

  test('a file closes once its held request is completed', async () => {
    const page = await open('api/wdfdevice/evt_wdf_file_close/');
    const { seen, rows } = await walk(page, 'file-close', 'Held, then completed', ['client', 'read']);
    expect([seen[0], ...seen.slice(-3)]).toEqual([
      'Open / Held by FDO, cancelable',
      'No handle left / Held by FDO',
      'No handle left / Completed',
      'Closed / Completed',
    ]);
    expect(rows.at(-1)).toBe('sensor EvtFileClose');
  });

  test('a referenced child is destroyed after its parent', async () => {
    const page = await open('api/wdfobject/wdfobjectdelete/');
    const { seen } = await walk(page, 'object-delete', 'Child referenced', ['session', 'buffer']);
    expect([...new Set(seen)]).toEqual([
      'Alive / Alive',
      'Alive / Alive, 1 reference',
      'Alive / Cleaned up, 1 reference',
      'Cleaned up / Cleaned up, 1 reference',
      'Destroyed / Cleaned up, 1 reference',
      'Destroyed / Cleaned up',
      'Destroyed / Destroyed',
    ]);
  });
});

test('without JavaScript, every variant shows its calls, its verdict and its state', async () => {
  const page = await open(UNMARK_PAGE, { javaScriptEnabled: false });
  expect(await page.locator('.demo-verdict').allTextContents()).toEqual([
    'No hazard',
    'No hazard',
    '2 hazards',
    '1 hazard',
  ]);
  expect((await rowsOf(page.locator('[data-lane="Too late"]'))).at(-1)).toBe(
    'sensor WdfRequestUnmarkCancelable hazard',
  );
  expect(await page.locator('.demo-subjects:visible').count()).toBe(4);
});

test.each(['cancelling-requests', 'release-order-on-failure'])(
  'the guide %s loads at most 29 KB gzipped, and no engine even to play',
  async (guide) => {
    const pending = [];
    const page = await open(`guides/${guide}/`, { untouched: true }, (blank) =>
      blank.on('response', (response) => pending.push(response.body())),
    );
    await page.waitForLoadState('networkidle');
    const bodies = await Promise.all(pending);
    expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThanOrEqual(29_000);
    await touchDemos(page);
    expect((await Promise.all(pending)).filter((body) => body.includes('ScenarioError'))).toEqual([]);
  },
);

test.each(['light', 'dark'])('a lifetime demo passes axe and fits 360 px in the %s theme', async (colorScheme) => {
  const page = await open('api/wdfobject/wdfobjectdelete/', {
    colorScheme,
    reducedMotion: 'reduce',
    viewport: { width: 360, height: 740 },
  });
  expect([await axeViolations(page), await sidewaysScroll(page)]).toEqual([[], 0]);
});

test('the playground builds a scenario with a file, a request and an object, and shares it', async () => {
  const page = await open('playground/');
  const group = (name) => page.getByRole('group', { name, exact: true });
  const choose = (scope, name, label) => scope.getByRole('combobox', { name, exact: true }).selectOption({ label });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await page.getByText('Edit as JSON').click();
  await page.getByLabel('Scenario file').fill('{"devices":[{"name":"pad"}],"steps":[{"do":"start"},{"do":"sleep"}]}');
  await press('Apply');
  await choose(group('Step 1'), 'Action', 'Open handle');
  await press('Add a step');
  await choose(group('Step 2'), 'It ends up', 'Held and cancelable');
  await press('Add a step');
  await group('Step 2').getByLabel('Request', { exact: true }).selectText();
  await page.keyboard.type('read');
  for (const summary of ['More settings', 'Its FDO', 'Objects']) await page.getByText(summary, { exact: true }).click();
  await press('Add an object');
  await press('Add a child object');
  await press('Add a step');
  await choose(group('Step 4'), 'Action', 'Delete object');
  await choose(group('Step 4'), 'Object', 'object 1');

  const subjectsOf = (tab) =>
    tab
      .locator('.demo-row[data-subject]')
      .evaluateAll((rows) => rows.map(({ dataset }) => `${dataset.callback} ${dataset.subject}`));
  const rows = await subjectsOf(page);
  expect(rows).toEqual(
    expect.arrayContaining(['EvtDeviceFileCreate file 1', 'EvtRequestCancel read', 'EvtDestroyCallback object 2']),
  );
  await press('Copy link');
  expect(await subjectsOf(await open(await page.getByLabel('Link to this scenario').inputValue()))).toEqual(rows);
});
