import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toHtml } from 'hast-util-to-html';
import { describe, expect, test } from 'vitest';
import { simulate } from '../../../src/engine/index.ts';
import { momentsOf } from '../../../src/engine/moments.ts';
import { checksOf } from '../../../src/site/demo/hazard-checks.ts';
import { linksFor } from '../../../src/site/demo/links.ts';
import { splitAtCitations } from '../../../src/site/demo/rules/citations.ts';
import { RULES } from '../../../src/site/demo/rules/table.ts';
import { demoView } from '../../../src/site/demo/view/demo.ts';
import { listFiles } from '../../../src/system/files.ts';
import { projectRoot } from '../../support/shared.ts';
import { useSite } from './support.ts';

const open = useSite();
const UNMARK_PAGE = 'api/wdfrequest/wdfrequestunmarkcancelable/';
const citedIn = (text) => splitAtCitations(text).flatMap(({ rule }) => rule ?? []);
const traceOf = (steps, fields = {}) =>
  simulate({ devices: [{ name: 'pad', ...fields }], steps: [{ do: 'start' }, ...steps] });
const htmlOf = (trace, links, show = {}) =>
  toHtml(demoView({ title: '', runs: [{ trace }], show, marked: [], links: linksFor([trace], links) }));

describe('rules', () => {
  test.each([
    ['Rule A3: it is so (rule C2).', ['A3', 'C2']],
    ['By rules A1, A2 and A3, in D0 or D3.', ['A1', 'A2', 'A3']],
    ['Under rule D6, D3 holds it back. There is no rule A33.', ['D6']],
  ])('"%s" cites %j', (sentence, rules) => {
    expect(citedIn(sentence)).toEqual(rules);
    expect(
      splitAtCitations(sentence)
        .map(({ text }) => text)
        .join(''),
    ).toBe(sentence);
  });

  test('the table has each one that the engine or another rule cites', () => {
    const engine = join(projectRoot, 'src', 'engine');
    const texts = listFiles(engine).map((file) => readFileSync(join(engine, file), 'utf8'));
    const cited = [...texts, ...Object.values(RULES).map(({ says }) => says)].flatMap(citedIn);
    expect(cited).toEqual(expect.arrayContaining(['B8', 'C2']));
    expect(cited.filter((rule) => !RULES[rule])).toEqual([]);
  });

  test('one in a diagnostic is a link', () => {
    const trace = traceOf([{ do: 'open', file: 'F' }, { do: 'remove' }]);
    expect(htmlOf(trace, { B8: { href: '#B8' } })).toContain('(<a href="#B8">rule B8</a>)');
  });

  test('without JavaScript, the keyboard leads from a demo to the sentence and its source', async () => {
    const page = await open(UNMARK_PAGE, { javaScriptEnabled: false });
    await page.getByRole('link', { name: 'Rule A5' }).first().press('Enter');
    await page.waitForURL('**/repo/ordering-rules/#A5');
    expect(await page.innerText('.rule:target')).toContain(RULES.A5.says);
    expect(await page.getAttribute('.rule:target .rule-sources a', 'href')).toMatch(/github\.com.*fxioqueue\.cpp$/);
    expect(await page.locator('.rule').evaluateAll((all) => all.map(({ id }) => id))).toEqual(Object.keys(RULES));
  });

  test('the player and the playground link those of a caveat too', async () => {
    const objects = [{ name: 'parent', children: [{ name: 'a' }, { name: 'b' }] }];
    const page = await open('playground/');
    await page.getByText('Edit as JSON').click();
    const steps = [{ do: 'start' }, { do: 'delete', object: 'parent' }];
    await page.getByLabel('Scenario file').fill(JSON.stringify({ devices: [{ name: 'pad', objects }], steps }));
    await page.getByRole('button', { name: 'Apply' }).click();
    await page.locator('.demo-row[data-subject=b] .demo-why').first().click();
    const links = await page.locator('.demo-place a').evaluateAll((all) => all.map((a) => a.getAttribute('href')));
    expect(links).toEqual(['/repo/ordering-rules/#C2', '/repo/ordering-rules/#C1']);
  });
});

describe('a hazard', () => {
  const on = (action, fields = {}) => ({ do: action, request: 'R', ...fields });
  const [held, marked] = [on('send'), on('send', { state: 'cancelable' })];
  const [complete, unmark, claim] = [on('complete'), on('unmark'), on('cancel', { deferred: true })];
  const deletion = { do: 'delete', object: 'O' };
  const noIoStop = { callbacks: ['EvtDeviceD0Exit'] };

  test.each([
    ['completing twice', [held, complete, complete], {}, ['DoubleCompletion']],
    ['completing a marked request', [marked, complete], {}, ['ReqNotCanceledLocal']],
    ['ignoring what unmarking returns', [marked, claim, unmark, complete], {}, ['CompleteCanceledReq']],
    ['not unmarking a claimed request', [marked, claim, complete], {}, ['ReqNotCanceledLocal', 'CompleteCanceledReq']],
    ['marking an ended request', [held, complete, on('mark')], {}, ['InvalidReqAccess']],
    ['holding up a sleep', [held, { do: 'sleep' }], noIoStop, ['DRIVER_POWER_STATE_FAILURE']],
    ['unmarking after the cancel', [marked, on('cancel'), unmark], {}, []],
    ['unmarking an ended request', [marked, unmark, complete, unmark], {}, []],
    ['deleting an object twice', [deletion, deletion], { objects: [{ name: 'O' }] }, []],
    ['completing twice in UMDF', [held, complete, complete], { framework: 'UMDF2' }, []],
  ])('of %s falls under the checks that cover it', (_, steps, fields, checks) => {
    const trace = traceOf(steps, fields);
    const first = momentsOf(trace).find(({ event }) => event.hazard);
    expect(checksOf(trace, first)).toEqual(checks);
  });

  test('names its check only when the build has the page', () => {
    const trace = traceOf([held, complete, complete]);
    const links = { DoubleCompletion: { href: '/rule/', note: 'a rule' }, InvalidReqAccess: { href: '/other/' } };
    expect(htmlOf(trace, links)).toContain('See <a href="/rule/">DoubleCompletion</a>, a rule.');
    expect(Object.keys(linksFor([trace], links))).toEqual(['DoubleCompletion']);
    expect(htmlOf(trace, {})).not.toContain('DoubleCompletion');
  });
});

test('EvtIoStop shows its action flags, and no other arguments, unless all are asked for', () => {
  const trace = traceOf([{ do: 'sleep' }]);
  const show = { fromStep: 1, callbacks: ['EvtIoStop', 'EvtDeviceD0Exit'] };
  const argumentsIn = (html) => Array.from(html.matchAll(/<span><b>(\w+)<\/b> <span>(\w+)/g), ([, ...pair]) => pair);
  expect(argumentsIn(htmlOf(trace, {}, show))).toEqual([['ActionFlags', 'WdfRequestStopActionSuspend']]);
  expect(argumentsIn(htmlOf(trace, {}, { ...show, arguments: true })).length).toBeGreaterThan(1);
});
