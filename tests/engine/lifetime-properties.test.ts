import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScenarioError, simulate } from '../../src/engine/index.ts';
import { momentsOf } from '../../src/engine/moments.ts';
import { RULES } from '../../src/site/demo/rules/table.ts';
import { hazardsOf } from './lifetime-support.ts';

const SETTINGS = { seed: 20240302, numRuns: 300 };
const request = fc.constantFrom('R', 'S', 'T');
const file = fc.constantFrom('F', 'G');
const one = (...values) => fc.constantFrom(...values);
const fails = (callback) => one(undefined, undefined, undefined, { device: 'dev', callback });
const send = fc.record({
  do: one('send'),
  request,
  file,
  state: one('queued', 'held', 'cancelable', 'cancelable', 'forwarded'),
});
const step = fc.oneof(
  fc.record({ do: one('open'), device: one('dev'), file, fail: fails('EvtDeviceFileCreate') }),
  fc.record({ do: one('close'), file }),
  send,
  fc.record({ do: one('mark'), request, ex: fc.boolean() }),
  fc.record({ do: one('cancel'), request, deferred: fc.boolean() }),
  fc.record({ do: one('unmark', 'complete'), request }),
  fc.record({ do: one('delete', 'reference', 'reference', 'dereference'), object: one('P', 'A', 'B', 'X', 'Q') }),
  fc.record({ do: one('sleep', 'idle', 'rebalance'), fail: fails('EvtDeviceD0Exit') }),
  fc.record({ do: one('wake', 'wake', 'start'), fail: fails('EvtDeviceD0Entry') }),
  fc.record({ do: one('unplug', 'remove', 'setFailed', 'close', 'wake', 'wake', 'start', 'start') }),
);

/** Draws steps freely and keeps those that are possible. */
function build([draws, filtered, releaseOrder]) {
  const objects = [
    { name: 'P', children: [{ name: 'A', type: 'timer', running: true, children: [{ name: 'X' }] }, { name: 'B' }] },
    { name: 'Q', type: 'workItem' },
  ];
  const dev = { name: 'dev', objects, releaseOrder, upperFilters: filtered ? [{}] : [] };
  const devices = [{ name: 'bus', callbacks: [], pdo: { callbacks: [] }, children: [dev] }];
  const steps = [{ do: 'start' }, { do: 'open', device: 'dev', file: 'F' }];
  let trace = simulate({ devices, steps });
  for (const next of [...draws.flat(), { do: 'unplug' }, { do: 'close' }]) {
    try {
      trace = simulate({ devices, steps: [...steps, next] });
      steps.push(next);
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
    }
  }
  return { steps, trace };
}

const draws = fc.tuple(fc.array(send, { maxLength: 3 }), fc.array(step, { minLength: 8, maxLength: 18, size: 'max' }));
const runs = fc.sample(fc.tuple(draws, fc.boolean(), one('Early', 'AfterDescendants')), SETTINGS).map(build);

/** Calls `check` with the changes of each subject of a kind. */
function forEach(kind, check) {
  for (const { steps, trace } of runs) {
    const changes = trace.lifetimes.filter((change) => change.kind === kind);
    for (const id of new Set(changes.map((change) => change.id))) {
      const own = changes.filter((change) => change.id === id);
      check(own, trace, `${own[0].subject} in ${JSON.stringify(steps)}`);
    }
  }
}

const callBefore = (change, trace) => trace.events[change.after - 1];

test('the random scenarios reach every hazard and rule that they can', () => {
  const kinds = new Set(runs.flatMap(({ trace }) => hazardsOf(trace)));
  expect([...kinds]).toEqual(
    expect.arrayContaining([
      'double-completion',
      'completed-while-cancelable',
      'unmark-after-cancel',
      'use-after-delete',
      'leaked-reference',
    ]),
  );
  const rules = new Set(runs.flatMap(({ trace }) => momentsOf(trace).flatMap(({ event }) => event.rule ?? [])));
  expect([...rules].sort().join(' ')).toBe('A1 A2 A3 A4 A5 A6 A7 A8 B1 B2 B3 B4 B5 B6 B7 C1 C3 C4 C6 C7');
});

test('a request is completed once, and again only where a hazard says so', () => {
  forEach('request', (changes, trace, where) => {
    const completions = changes.filter((change) => change.completedBy);
    const flagged = completions.map(
      (change) => (change.act ?? callBefore(change, trace)).hazard?.kind === 'double-completion',
    );
    expect(flagged, where).toEqual([false, ...completions.slice(1).map(() => true)]);
  });
});

test('no callback names a request that has ended, unless a hazard says so', () => {
  for (const { steps, trace } of runs) {
    const late = trace.events.filter(({ subject, hazard }, index) => {
      const change = subject && trace.lifetimes.findLast((known) => known.subject === subject && known.after <= index);
      return change?.state === 'completed' && !hazard;
    });
    expect(late, JSON.stringify(steps)).toEqual([]);
  }
});

test('cleanup runs once for each object, file object and device, and before its destroy', () => {
  for (const { steps, trace } of runs) {
    const balance = new Map();
    for (const { callback, device, role, subject } of trace.events) {
      const key = `${device} ${role} ${subject}`;
      balance.set(key, (balance.get(key) ?? 0) + ({ EvtCleanupCallback: 1, EvtDestroyCallback: -1 }[callback] ?? 0));
      if (balance.get(key) < 0) expect.fail(`${key} is destroyed with no cleanup in ${JSON.stringify(steps)}`);
    }
  }
  forEach('object', (changes, trace, where) => {
    const { subject } = changes[0];
    const calls = changes.slice(1).flatMap((change) => (change.act ? [] : callBefore(change, trace).callback));
    const leaked = changes.some((change) => change.act?.hazard?.kind === 'leaked-reference');
    expect(calls, where).toEqual(leaked ? ['EvtCleanupCallback'] : ['EvtCleanupCallback', 'EvtDestroyCallback']);
    const made = trace.lifetimes.filter(
      (change) => change.subject === subject && change.state === 'alive' && !change.act,
    );
    const cleanups = trace.events.filter(
      (event) => event.subject === subject && event.callback === 'EvtCleanupCallback',
    );
    expect(cleanups.length, where).toBe(made.length);
  });
});

test('a file closes once, after its requests have ended and before its device is deleted', () => {
  forEach('file', (changes, trace, where) => {
    if (changes[0].state === 'refused') return;
    const closes = changes.filter((change) => change.state === 'closed');
    expect(
      closes.map((change) => callBefore(change, trace).callback),
      where,
    ).toEqual(['EvtFileClose']);
    const [{ id, subject, after }] = closes;
    const opened = changes[0].after;
    const firstClose = trace.events.findIndex(
      (event, at) => at >= opened && event.callback === 'EvtFileClose' && event.subject === subject,
    );
    const requests = trace.lifetimes.filter((change) => change.parent === id);
    const endedInTime = (change) =>
      requests.some((end) => end.id === change.id && end.completedBy && end.after <= firstClose);
    expect(
      requests.filter((change) => !endedInTime(change)),
      where,
    ).toEqual([]);
    const deletions = trace.states.filter(({ device, state }) => device === 'dev' && state === 'deleted');
    expect(
      deletions.filter((change) => change.after > opened && change.after < after),
      where,
    ).toEqual([]);
  });
});

test('each event about a request, file or object cites a rule that the site states', () => {
  const events = runs.flatMap(({ trace }) => momentsOf(trace).map(({ event }) => event));
  const aboutLifetimes = events.filter(({ subject, callback }) => subject && callback !== 'EvtChildListCreateDevice');
  const rules = new Set(aboutLifetimes.map(({ rule }) => rule));
  expect([...rules].filter((rule) => !RULES[rule])).toEqual([]);
});
