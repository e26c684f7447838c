import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScenarioError, simulate } from '../../src/engine/index.ts';
import { momentsOf } from '../../src/engine/moments.ts';

const SETTINGS = { seed: 20240303, numRuns: 300 };
const HANDLER = /^EvtIo(Read|Write|Default|(Internal)?DeviceControl)$/;
const IN_HAND = ['held', 'cancelable', 'cancelPending', 'cancelling'];
const QUEUES = ['top', 'main', 'writes', 'parked', 'bus'];

const one = (...values) => fc.constantFrom(...values);
const sometimes = (value) => one(undefined, undefined, undefined, value);
const request = one('A', 'B', 'C', 'D');
const fails = (callback) => sometimes({ device: 'dev', callback });
const send = fc.record({
  do: one('send'),
  device: one('dev'),
  request,
  file: sometimes('F'),
  type: one('read', 'read', 'write', 'deviceControl'),
  length: sometimes(0),
});
const forward = fc.record({ do: one('forward'), request, forget: sometimes(true) });
const start = fc.record({ do: one('start'), fail: fails('DriverEntry') });
const step = fc.oneof(
  send,
  send,
  forward,
  forward,
  fc.record({ do: one('forward'), request, queue: one('parked', 'writes', 'main') }),
  fc.record({ do: one('mark', 'unmark', 'complete', 'complete'), request }),
  fc.record({ do: one('cancel'), request, deferred: sometimes(true) }),
  fc.record({ do: one('retrieve', 'stopQueue', 'startQueue', 'drainQueue', 'purgeQueue'), queue: one(...QUEUES) }),
  fc.record({ do: one('interrupt'), device: one('dev'), deferred: fc.boolean() }),
  fc.record({ do: one('sleep', 'idle', 'rebalance'), fail: fails('EvtDeviceD0Exit') }),
  fc.record({ do: one('wake'), fail: fails('EvtDeviceSelfManagedIoRestart') }),
  start,
  fc.record({ do: one('unplug', 'remove', 'close', 'start', 'start'), device: one('dev', 'dev', 'twin') }),
  fc.record({ do: one('reference', 'dereference'), object: one('P') }),
);

const queue = (name, fields) =>
  fc
    .tuple(
      one({}, {}, { dispatch: 'parallel', limit: 2 }, { dispatch: 'parallel' }),
      one(true, true, false),
      one(['EvtIoDefault'], ['EvtIoRead', 'EvtIoWrite']),
    )
    .map(([dispatch, powerManaged, handlers]) => ({ name, ...dispatch, powerManaged, handlers, ...fields }));
const stack = fc.record({
  top: queue('top', { default: true }),
  main: queue('main', { default: true }),
  writes: queue('writes', { types: ['write'] }),
  bus: queue('bus', { default: true }),
  extraCallbacks: sometimes(['EvtIoInCallerContext']),
  filterDriver: one('shim', 'sensor'),
});

/** Draws steps freely and keeps those that are possible. */
function build([{ top, main, writes, bus, extraCallbacks, filterDriver }, draws, restart]) {
  const parked = { name: 'parked', dispatch: 'manual', powerManaged: true };
  const dev = {
    name: 'dev',
    driver: 'sensor',
    queues: [main, writes, parked],
    objects: [{ name: 'P' }],
    extraCallbacks,
    pdo: { queues: [bus] },
    upperFilters: [{ driver: filterDriver, queues: [top] }],
  };
  const devices = [dev, { name: 'twin', driver: 'sensor', dmaEnablers: 0 }];
  const steps = [{ do: 'start' }, { do: 'open', device: 'dev', file: 'F' }];
  let trace = simulate({ devices, steps });
  for (const next of [...draws.flat(), { do: 'unplug' }, { do: 'close' }, ...restart]) {
    try {
      trace = simulate({ devices, steps: [...steps, next] });
      steps.push(next);
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
    }
  }
  const specs = Object.fromEntries([top, main, writes, bus, parked].map((spec) => [spec.name, spec]));
  const requests = trace.lifetimes.filter(({ kind }) => kind === 'request');
  return { trace, specs, requests, filterDriver, where: JSON.stringify({ devices, steps }) };
}

const draws = fc.tuple(
  fc.array(fc.oneof(send, forward), { minLength: 4, maxLength: 8 }),
  fc.array(step, { minLength: 12, maxLength: 20, size: 'max' }),
);
const runs = fc.sample(fc.tuple(stack, draws, fc.array(start, { maxLength: 1 })), SETTINGS).map(build);
const isPresentation = (change, { events }) => !change.act && HANDLER.test(events[change.after - 1].callback);

test('the random scenarios reach every rule from D to G', () => {
  const rules = new Set(runs.flatMap(({ trace }) => momentsOf(trace).flatMap(({ event }) => event.rule ?? [])));
  expect(
    [...rules]
      .filter((rule) => rule >= 'D')
      .sort()
      .join(' '),
  ).toBe('D1 D2 D3 D4 D5 D6 D7 D8 D9 E1 E2 E3 E4 F1 F2 F3 G1 G2 G3');
});

test('a request is completed at most once, unless a hazard says otherwise, and nothing else follows', () => {
  for (const { trace, requests, where } of runs) {
    for (const own of Map.groupBy(requests, ({ id }) => id).values()) {
      const afterTheEnd = own.filter((_, at) => own.slice(0, at).some(({ completedBy }) => completedBy));
      const isFlagged = (change) => (change.act ?? trace.events[change.after - 1]).hazard;
      expect(
        afterTheEnd.filter((change) => change.completedBy && !isFlagged(change)),
        where,
      ).toEqual([]);
      expect(
        afterTheEnd.filter(({ state }) => state !== 'completed'),
        where,
      ).toEqual([]);
    }
  }
});

test('a request is in one place at a time: only a driver that has it is called about it', () => {
  for (const { trace, requests, where } of runs) {
    trace.events.forEach(({ subject, callback, role, hazard }, at) => {
      const known = requests.findLast((change) => change.subject === subject && change.after <= at);
      if (!known || hazard) return;
      const context = `event ${at} of ${where}`;
      if (HANDLER.test(callback) || callback === 'EvtIoInCallerContext') {
        expect(['descending', 'queued', 'forwarded'], context).toContain(known.state);
        if (known.state !== 'descending') expect(role, context).toBe(known.role);
        expect(known.senders ?? [], context).not.toContain(role);
      } else if (callback === 'EvtRequestCompletionRoutine') {
        expect([known.state, known.senders.at(-1)], context).toEqual(['ascending', role]);
      } else if (/Stop|Resume/.test(callback) && known.senders?.includes(role)) {
        expect(known.state, context).not.toBe('completed');
      } else if (callback !== 'EvtIoCanceledOnQueue' || known.state !== 'descending') {
        expect([role, known.state], context).toEqual([known.role, expect.not.stringMatching(/completed|queued/)]);
      }
    });
  }
});

test('a queue presents only while it has room, so a sequential one never has two presented', () => {
  let presented = 0;
  for (const { trace, specs, requests, where } of runs) {
    // For each request, the queue that each driver holds it from.
    const holds = new Map();
    for (const change of requests) {
      const { id, role, queue: name, state, senders = [] } = change;
      if (IN_HAND.includes(state) && isPresentation(change, trace)) {
        const others = [...holds].filter(([other, from]) => other !== id && Object.values(from).includes(name));
        const { dispatch = 'sequential', limit = Infinity } = specs[name];
        expect(others.length, where).toBeLessThan({ sequential: 1, parallel: limit, manual: 0 }[dispatch]);
        presented++;
      }
      const above = Object.fromEntries(senders.map((sender) => [sender, holds.get(id)[sender]]));
      holds.set(id, IN_HAND.includes(state) ? { ...above, [role]: name } : above);
    }
  }
  expect(presented).toBeGreaterThan(500);
});

test('a power-managed queue presents nothing outside D0', () => {
  for (const { trace, specs, requests, where } of runs) {
    const presentations = requests.filter((change) => IN_HAND.includes(change.state) && isPresentation(change, trace));
    for (const { after, role } of presentations.filter((change) => specs[change.queue].powerManaged)) {
      const last = trace.events
        .slice(0, after)
        .findLast((event) => event.device === 'dev' && event.role === role && /D0Entry$|Suspend$/.test(event.callback));
      expect([last.callback, last.failed], where).toEqual(['EvtDeviceD0Entry', undefined]);
    }
  }
});

test('nothing of a driver runs before its DriverEntry, or after its unload but its own cleanup and destroy', () => {
  let unloads = 0;
  for (const { trace, filterDriver, where } of runs) {
    const loaded = new Set();
    const calls = momentsOf(trace).filter(({ change }) => !change || change.act.actor === 'driver');
    for (const { callback, role, subject, failed } of calls.map(({ event }) => event)) {
      const driver = { fdo: 'sensor', 'upper-filter-1': filterDriver }[role];
      if (!driver) continue;
      const isOwnEnd = subject === driver && /Callback$/.test(callback);
      expect(loaded.has(driver), `${callback} in ${where}`).toBe(callback !== 'DriverEntry' && !isOwnEnd);
      if (callback === 'DriverEntry' && !failed) loaded.add(driver);
      if (callback === 'EvtDriverUnload') unloads += Number(loaded.delete(driver));
    }
  }
  expect(unloads).toBeGreaterThan(200);
});

test('no request is left once every device is gone', () => {
  for (const { trace, requests, where } of runs) {
    const isGone = trace.states.findLast(({ device, role }) => device === 'dev' && role === 'pdo').state === 'deleted';
    if (!isGone) continue;
    const latest = [...new Map(requests.map((change) => [change.id, change])).values()];
    expect(
      latest.filter(({ state }) => state !== 'completed'),
      where,
    ).toEqual([]);
  }
});
