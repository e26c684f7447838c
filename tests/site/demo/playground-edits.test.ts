import { describe, expect, test } from 'vitest';
import { simulate } from '../../../src/engine/index.ts';
import { failableNames, optionalNames } from '../../../src/site/demo/playground/edits.ts';
import {
  setDefault,
  setHandler,
  setType,
  withNewQueue,
  withoutQueue,
} from '../../../src/site/demo/playground/queue-edits.ts';
import { renameDeclared, setAction } from '../../../src/site/demo/playground/subject-edits.ts';
import { tidy, withStepsInLine } from '../../../src/site/demo/playground/tidy.ts';
import { runsOf } from '../../../src/site/demo/variants.ts';
import { shippedDemos } from './support.ts';

const SEND = { do: 'send', request: 'R' };
const MAIN = { name: 'main', default: true };

const started = (devices, ...steps) => structuredClone({ devices, steps: [{ do: 'start' }, ...steps] });

function oneDevice(fields, ...steps) {
  const scenario = started([{ name: 'pad', ...fields }], ...steps);
  const [device] = scenario.devices;
  return { scenario, device, queues: device.queues };
}

/** Edits as the form does, and gives the calls about the request R. The scenario must still run. */
function edit(scenario, change = () => {}) {
  withStepsInLine(scenario, change);
  tidy(scenario);
  return simulate(scenario)
    .events.filter(({ subject }) => subject === 'R')
    .map(({ callback }) => callback);
}

describe('queues', () => {
  test('the first is a default queue that gets the requests, which lose their state', () => {
    const { scenario, device } = oneDevice({}, { ...SEND, state: 'queued' });
    expect(edit(scenario, () => Object.assign(device, { queues: withNewQueue([], 'main') }))).toEqual(['EvtIoDefault']);
    expect(withNewQueue(device.queues, 'other')).toEqual([MAIN, { name: 'other' }]);
  });

  test('only a request for the stack with queues loses its state, even if its file alone says which that is', () => {
    const scenario = started(
      [{ name: 'a', upperFilters: [{ queues: [MAIN] }] }, { name: 'b' }],
      { do: 'open', file: 'F', device: 'a' },
      { ...SEND, file: 'F', state: 'queued' },
      { do: 'send', request: 'S', device: 'b', state: 'queued' },
    );
    edit(scenario);
    expect(scenario.steps.slice(2).map(({ state }) => state)).toEqual([undefined, 'queued']);
  });

  test.each([
    ['sequential', { handlers: ['EvtIoRead'] }],
    ['manual', {}],
  ])('a parallel queue that becomes %s keeps what fits', (dispatch, kept) => {
    const { scenario, queues } = oneDevice({
      queues: [{ name: 'q', dispatch: 'parallel', limit: 2, types: ['read'], handlers: ['EvtIoRead'] }],
    });
    edit(scenario, () => Object.assign(queues[0], { dispatch }));
    expect(queues).toEqual([{ name: 'q', dispatch, types: ['read'], ...kept }]);
  });

  test('a new default queue replaces the old one, and gives up its types', () => {
    const { scenario, queues } = oneDevice({ queues: [MAIN, { name: 'q', types: ['read'] }] });
    edit(scenario, () => setDefault(queues, queues[1], true));
    expect(queues).toEqual([{ name: 'main' }, { name: 'q', default: true }]);
  });

  test.each([
    ['KMDF', 'read', 'EvtIoRead'],
    ['UMDF2', 'internalDeviceControl', 'EvtIoInternalDeviceControl'],
  ])('under %s, the type %s moves to a queue and brings %s', (framework, type, handler) => {
    const { scenario, queues } = oneDevice({
      framework,
      queues: [
        { name: 'old', types: [type] },
        { name: 'new', handlers: ['EvtIoWrite'] },
      ],
    });
    edit(scenario, () => setType(queues, queues[1], type, true));
    expect(queues).toEqual([{ name: 'old' }, { name: 'new', types: [type], handlers: ['EvtIoWrite', handler] }]);
  });

  test('a type goes with its handler, and the last handler gives way to EvtIoDefault', () => {
    const { scenario, queues } = oneDevice(
      { queues: [{ name: 'q', types: ['read', 'write'], handlers: ['EvtIoRead', 'EvtIoWrite'] }] },
      SEND,
    );
    expect(edit(scenario, () => setHandler(queues[0], 'EvtIoWrite', false))).toEqual(['EvtIoRead']);
    expect(queues[0].types).toEqual(['read']);
    expect(edit(scenario, () => setHandler(queues[0], 'EvtIoRead', false))).toEqual(['EvtIoDefault']);
  });

  test('a deleted queue takes its steps along, and the last one leaves no list', () => {
    const { scenario, device, queues } = oneDevice(
      { queues: [MAIN, { name: 'q', dispatch: 'manual' }] },
      SEND,
      { do: 'forward', request: 'R', queue: 'q' },
      { do: 'retrieve', queue: 'q' },
      { do: 'stopQueue', queue: 'main' },
    );
    edit(scenario, () => Object.assign(device, { queues: withoutQueue(queues, queues[1]) }));
    expect(scenario.steps.map((step) => step.do)).toEqual(['start', 'send', 'stopQueue']);
    expect(withoutQueue(device.queues, queues[0])).toBeUndefined();
  });

  test('a new name follows into the steps that mean that queue, and says which where it has to', () => {
    const scenario = started(
      [
        { name: 'a', queues: [MAIN] },
        { name: 'b', queues: [{ ...MAIN }, { name: 'own' }] },
      ],
      { do: 'stopQueue', queue: 'main', device: 'a' },
      { do: 'stopQueue', queue: 'main', device: 'b' },
      { do: 'stopQueue', queue: 'own' },
    );
    const [, b] = scenario.devices;
    renameDeclared(scenario, b, 'queue', b.queues[0], 'reads');
    renameDeclared(scenario, b, 'queue', b.queues[1], 'main');
    edit(scenario);
    expect(scenario.steps.slice(1).map(({ device, queue }) => `${device} ${queue}`)).toEqual([
      'a main',
      'b reads',
      'b main',
    ]);
  });
});

describe('drivers', () => {
  test('UMDF 2 keeps its handler for internal requests', () => {
    const handlers = ['EvtIoRead', 'EvtIoInternalDeviceControl'];
    const { scenario, device, queues } = oneDevice({
      queues: [{ name: 'q', types: ['read', 'internalDeviceControl'], handlers }],
    });
    edit(scenario, () => Object.assign(device, { framework: 'UMDF2' }));
    expect(queues).toEqual([{ name: 'q', types: ['read', 'internalDeviceControl'], handlers }]);
  });

  test('UMDF 1 has no queues and no name, nor the steps that need them', () => {
    const { scenario, device } = oneDevice({ driver: 'pad.sys', queues: [MAIN] }, { do: 'purgeQueue', queue: 'main' });
    scenario.steps[0].fail = { role: 'fdo', callback: 'DriverEntry', afterCreate: true };
    edit(scenario, () => Object.assign(device, { framework: 'UMDF1' }));
    expect(scenario).toEqual({
      devices: [{ name: 'pad', framework: 'UMDF1' }],
      steps: [{ do: 'start', fail: { device: 'pad', role: 'fdo', callback: 'IPnpCallback::OnD0Entry' } }],
    });
  });

  test('DriverEntry can fail only in a named driver, whatever else it registers', () => {
    expect(failableNames({ callbacks: [] }, 'fdo')).toEqual(['EvtDriverDeviceAdd']);
    expect(failableNames({ callbacks: [], driver: 'a' }, 'fdo')).toEqual(['EvtDriverDeviceAdd', 'DriverEntry']);
  });

  test('request handlers and DriverEntry are not among the callbacks to choose', () => {
    const asked = ['DriverEntry', 'EvtIoRead', 'EvtIoDefault', 'EvtIoStop', 'EvtDriverUnload'];
    expect(asked.filter((name) => optionalNames({}, 'fdo').includes(name))).toEqual(['EvtIoStop', 'EvtDriverUnload']);
  });
});

describe('steps', () => {
  test.each([
    [['open', 'send', 'mark', 'forward'], { do: 'forward', request: 'R' }],
    [['cancel', 'send'], { do: 'send', request: 'request 1' }],
    [['forward', 'drainQueue'], { do: 'drainQueue', queue: 'main' }],
    [['retrieve', 'interrupt'], { do: 'interrupt' }],
  ])('the actions %j leave only what the last one needs', (actions, expected) => {
    const { scenario } = oneDevice({ queues: [MAIN] }, SEND, { do: 'sleep' });
    for (const action of actions) {
      setAction(scenario, scenario.steps[2], action);
      tidy(scenario);
    }
    expect(scenario.steps[2]).toEqual(expected);
    expect(() => simulate(scenario)).not.toThrow();
  });

  test('a step that waits for its queue outlasts other edits', () => {
    const { scenario, device } = oneDevice({}, { do: 'stopQueue' });
    tidy(scenario);
    expect(() => edit(scenario, () => Object.assign(device, { interrupts: 0 }))).toThrow(/driver's "queues"/);
    edit(scenario, () => Object.assign(device, { queues: withNewQueue([], 'queue 1') }));
    expect(scenario.steps[1]).toEqual({ do: 'stopQueue', queue: 'queue 1' });
  });
});

test('opening a scenario leaves its trace as it was', () => {
  const { scenario: unusual } = oneDevice(
    {
      callbacks: ['DriverEntry', 'EvtIoRead'],
      queues: [],
      upperFilters: [{ queues: [{ name: 'q', dispatch: 'manual', handlers: [], types: ['write'] }] }],
    },
    { ...SEND, type: 'write', length: 0 },
  );
  const shipped = shippedDemos().flatMap(({ demo }) => runsOf(demo).map(({ scenario }) => scenario));
  for (const scenario of [unusual, ...shipped]) {
    const opened = structuredClone(scenario);
    tidy(opened);
    expect(simulate(opened)).toEqual(simulate(scenario));
  }
});
