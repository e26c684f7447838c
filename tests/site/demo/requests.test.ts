import { toHtml } from 'hast-util-to-html';
import { expect, test } from 'vitest';
import { buildLanes } from '../../../src/site/demo/lanes.ts';
import { subjectsView } from '../../../src/site/demo/view/subjects.ts';
import { PARKED, play, queued } from '../../engine/queue-support.ts';

/** What the picture says of each subject, at each row of the trace. */
function pictures(trace) {
  const [lane] = buildLanes({ runs: [{ trace }], show: { fromStep: 1 }, marked: [] }, false);
  return lane.rows.map((_, at) => {
    const lines = toHtml(subjectsView(lane, at + 1)).matchAll(/data-subject="(\w+)".*?demo-state">([^<]*)/g);
    return Object.fromEntries(Array.from(lines, ([, subject, state]) => [subject, state]));
  });
}

const STACK = { ...queued('main', {}, PARKED), upperFilters: [queued('top')] };

test('the picture follows a request through queues and drivers to its end', () => {
  const trace = play(STACK, 'send R', 'forward R', 'forward R parked', 'retrieve parked', 'complete R');
  expect(pictures(trace).map(({ R }) => R)).toEqual([
    'On its way down',
    'Held by upper filter 1',
    'On its way down, sent by upper filter 1',
    'Held by FDO, sent by upper filter 1',
    'Waits in “parked”, sent by upper filter 1',
    'Held by FDO, sent by upper filter 1',
    'On its way up, sent by upper filter 1',
    'Completed',
  ]);
});

test('queues stand from the top of the stack down, and say what holds them back', () => {
  const last = pictures(play(STACK, 'stopQueue parked', 'sleep')).at(-1);
  expect(Object.entries(last)).toEqual([
    ['top', 'Running'],
    ['main', 'Paused'],
    ['parked', 'Stopped'],
  ]);
});
