import { describe, expect, test } from 'vitest';
import { formatTrace } from '../../src/engine/index.ts';
import { hazardsOf } from './lifetime-support.ts';
import { heard, lastWords, PARKED, placeOf, play, queued } from './queue-support.ts';

const MAIN = queued('main');
const READS_ONLY = { handlers: ['EvtIoRead'] };
const IN_CONTEXT = { extraCallbacks: ['EvtIoInCallerContext'] };
const UNMANAGED = { powerManaged: false };

describe('D1: which queue a request reaches', () => {
  const device = queued('main', {}, { name: 'writes', types: ['write'] });

  test('the one for its type, or else the default one', () => {
    const trace = play(device, 'send W write', 'send R');
    expect([placeOf(trace, 'W'), placeOf(trace, 'R')]).toEqual(['held fdo writes', 'held fdo main']);
  });

  test.each([[[]], [[{ name: 'writes', types: ['write'] }]]])('with neither, it fails', (queues) => {
    const trace = play({ queues, pdo: queued('bus') }, 'send R');
    expect([heard(trace), placeOf(trace, 'R')]).toEqual([[], 'completed by framework']);
    expect(lastWords(trace)).toContain('STATUS_INVALID_DEVICE_REQUEST');
  });

  test.each([
    ['no queue', {}],
    ['no handler in its default queue', queued('top', READS_ONLY)],
  ])('a filter with %s passes it down', (_, filter) => {
    expect(heard(play({ ...MAIN, upperFilters: [filter] }, 'send W write'))).toEqual(['fdo IoDefault W']);
  });

  test('a filter keeps all that reaches a manual default queue', () => {
    const trace = play({ ...MAIN, upperFilters: [queued('top', { dispatch: 'manual' })] }, 'send W write');
    expect(placeOf(trace, 'W')).toBe('queued upper-filter-1 top');
  });

  test('a filter whose device-add failed is not in the way', () => {
    const start = { do: 'start', fail: { role: 'upper-filter-1', callback: 'EvtDriverDeviceAdd' } };
    const trace = play({ ...MAIN, upperFilters: [queued('top')] }, 'unplug', start, 'send R');
    expect(heard(trace)).toEqual(['fdo IoDefault R']);
  });
});

describe('D2: EvtIoInCallerContext', () => {
  const device = { ...MAIN, ...IN_CONTEXT };

  test('comes before the handler', () => {
    expect(heard(play(device, 'send R'))).toEqual(['fdo IoInCallerContext R', 'fdo IoDefault R']);
  });

  test.each(['sleep', 'stopQueue main', 'drainQueue main'])('comes after "%s" too', (step) => {
    expect(heard(play(device, step, 'send R'))).toEqual(['fdo IoInCallerContext R']);
  });

  test('counts as having seen the request', () => {
    expect(heard(play(device, 'sleep', 'send R', 'cancel R'))).toEqual(['fdo IoCanceledOnQueue R']);
    expect(heard(play(MAIN, 'sleep', 'send R', 'cancel R'))).toEqual([]);
  });

  test('is followed by D1', () => {
    const filtered = play({ ...MAIN, upperFilters: [IN_CONTEXT] }, 'send R');
    expect(heard(filtered)).toEqual(['upper-filter-1 IoInCallerContext R', 'fdo IoDefault R']);
    expect(placeOf(play({ queues: [], ...IN_CONTEXT }, 'send R'), 'R')).toBe('completed by driver');
  });
});

describe('D3: which handler runs', () => {
  test.each([
    ['read', 'IoRead'],
    ['write', 'IoWrite'],
    ['deviceControl', 'IoDeviceControl'],
    ['internalDeviceControl', 'IoInternalDeviceControl'],
  ])('%s goes to its own, or else to EvtIoDefault', (type, handler) => {
    const own = queued('main', { handlers: ['EvtIoDefault', `Evt${handler}`] });
    expect(heard(play({ ...own, callbacks: [] }, `send R ${type}`))).toEqual([`fdo ${handler} R`]);
    expect(heard(play(MAIN, `send R ${type}`))).toEqual(['fdo IoDefault R']);
  });

  test('with neither, the request fails when its turn comes', () => {
    const steps = ['send R', 'send W write'];
    expect(placeOf(play(queued('main', READS_ONLY), ...steps), 'W')).toBe('queued fdo main');
    expect(placeOf(play(queued('main', READS_ONLY), ...steps, 'complete R'), 'W')).toBe('completed by framework');
  });

  test.each(['read', 'write'])('an empty %s succeeds unseen when its turn comes', (type) => {
    const steps = ['send A', `empty Z ${type}`, 'send B'];
    expect(placeOf(play(MAIN, ...steps), 'Z')).toBe('queued fdo main');
    const trace = play(MAIN, ...steps, 'complete A');
    expect([heard(trace), placeOf(trace, 'Z')]).toEqual([['fdo IoDefault B'], 'completed by framework']);
  });

  test('an empty request is presented if the queue allows it, or if it is a control request', () => {
    expect(heard(play(queued('main', { allowZeroLength: true }), 'empty Z read'))).toEqual(['fdo IoDefault Z']);
    expect(heard(play(MAIN, 'empty Z deviceControl'))).toEqual(['fdo IoDefault Z']);
  });

  test('retrieving passes over an empty request', () => {
    const trace = play(queued('main', { dispatch: 'manual' }), 'empty Z read', 'send R', 'retrieve main');
    expect([placeOf(trace, 'Z'), placeOf(trace, 'R')]).toEqual(['completed by framework', 'held fdo main']);
  });

  test.each([
    ['KMDF', 'internalDeviceControl', 'EvtIoInternalDeviceControl', 'guaranteed'],
    ['UMDF2', 'internalDeviceControl', 'EvtIoInternalDeviceControl', 'inferred'],
    ['UMDF2', 'internalDeviceControl', 'EvtIoDefault', 'inferred'],
    ['UMDF2', 'deviceControl', 'EvtIoDefault', 'guaranteed'],
  ])('under %s, that %s reaches %s is %s', (framework, type, callback, certainty) => {
    const { events } = play({ framework, ...queued('main', { handlers: [callback] }) }, `send R ${type}`);
    expect(events.at(-1)).toMatchObject({ callback, subject: 'R', certainty });
  });

  test('only a driver sends an internal request', () => {
    const text = formatTrace(play(MAIN, 'send R internalDeviceControl', 'cancel R'));
    expect(text).toMatch(/dev +\[client\] IoCallDriver \(R\).*dev +\[client\] IoCancelIrp \(R\)/s);
  });
});

describe('D4: when a queue presents', () => {
  const statesAfter = (fields, ...steps) => {
    const trace = play(queued('main', fields), 'send A', 'send B', 'send C', ...steps);
    return ['A', 'B', 'C'].map((name) => placeOf(trace, name).split(' ')[0]).join(' ');
  };

  test.each([
    [{}, 'held queued queued'],
    [{ dispatch: 'parallel' }, 'held held held'],
    [{ dispatch: 'parallel', limit: 2 }, 'held held queued'],
    [{ dispatch: 'manual' }, 'queued queued queued'],
  ])('%j leaves three requests %s', (fields, states) => expect(statesAfter(fields)).toBe(states));

  test('the driver retrieves the oldest, with no callback', () => {
    expect(statesAfter({ dispatch: 'manual' }, 'retrieve main')).toBe('held queued queued');
    expect(heard(play(queued('main', { dispatch: 'manual' }), 'send A', 'retrieve main'))).toEqual([]);
  });

  test('what is retrieved from a sequential queue holds its next request back too', () => {
    expect(statesAfter({}, 'retrieve main', 'complete A')).toBe('completed held queued');
  });

  test.each([
    [{ dispatch: 'parallel', limit: 1 }, 'send C', 'STATUS_INVALID_DEVICE_STATE'],
    [{ dispatch: 'manual' }, 'sleep', 'STATUS_WDF_PAUSED'],
    [{ dispatch: 'manual' }, 'stopQueue main', 'STATUS_WDF_PAUSED'],
  ])('nothing is retrieved from %j after "%s"', (fields, step, status) => {
    const trace = play(queued('main', fields), 'send A', 'send B', step, 'retrieve main');
    expect(placeOf(trace, 'B')).toBe('queued fdo main');
    expect(lastWords(trace)).toContain(status);
  });

  test('nothing is retrieved from an empty queue', () => {
    expect(lastWords(play(MAIN, 'retrieve main'))).toContain('STATUS_NO_MORE_ENTRIES');
  });
});

describe('D5: what makes room', () => {
  const device = queued('main', READS_ONLY, { name: 'second' }, PARKED);

  test('completing, for the oldest request', () => {
    expect(heard(play(device, 'send A', 'send B', 'send C', 'complete A'))).toEqual(['fdo IoRead B']);
  });

  test('a cancel callback that completes', () => {
    const trace = play(device, 'send A', 'send B', 'mark A', 'cancel A');
    expect(heard(trace)).toEqual(['fdo RequestCancel A', 'fdo IoRead B']);
  });

  test('forwarding, after the new queue has presented the request', () => {
    expect(heard(play(device, 'send A', 'send B', 'forward A second'))).toEqual(['fdo IoDefault A', 'fdo IoRead B']);
  });

  test('a request that was cancelled while held is cancelled in the queue that it is forwarded to', () => {
    expect(heard(play(device, 'send A', 'cancel A', 'forward A second'))).toEqual(['fdo IoCanceledOnQueue A']);
  });

  test('not a forward that the new queue refuses', () => {
    const trace = play(device, 'send A', 'send B', 'drainQueue parked', 'forward A parked');
    expect([heard(trace), placeOf(trace, 'A')]).toEqual([[], 'held fdo main']);
    expect(lastWords(trace)).toContain('STATUS_WDF_BUSY');
  });

  test('forwarding a request that has ended is a hazard', () => {
    expect(hazardsOf(play(device, 'send A', 'complete A', 'forward A parked'))).toEqual(['use-after-delete']);
  });
});

describe('D6: queues and power', () => {
  test('a power-managed queue presents nothing in low power, even when there is room', () => {
    expect(heard(play(MAIN, 'send A', 'send B', 'sleep', 'complete A'))).toEqual([]);
  });

  test('a power-up resumes all held requests, presents the waiting ones, and then restarts self-managed I/O', () => {
    const device = queued('main', {}, { name: 'writes', types: ['write'] });
    const trace = play(device, 'send W write', 'sleep', 'send R', 'wake');
    expect(heard(trace, 'D0Entry', 'SelfManagedIoRestart')).toEqual([
      'fdo D0Entry',
      'fdo IoResume W',
      'fdo IoDefault R',
      'fdo SelfManagedIoRestart',
    ]);
  });

  test("a filter's queue is not power-managed unless it says so", () => {
    const asleep = (fields) => heard(play({ upperFilters: [queued('top', fields)] }, 'sleep', 'send R'));
    expect([asleep({}), asleep({ powerManaged: true })]).toEqual([['upper-filter-1 IoDefault R'], []]);
  });

  test('another queue gets no EvtIoStop for a sleep', () => {
    expect(heard(play(queued('main', UNMANAGED), 'send R', 'sleep'))).toEqual([]);
  });

  test('another queue works on after a surprise removal, while a power-managed one fails requests', () => {
    const device = { ...queued('main', {}, { name: 'writes', types: ['write'], ...UNMANAGED }), openHandle: true };
    const trace = play(device, 'unplug', 'send R', 'send W write');
    expect([placeOf(trace, 'R'), placeOf(trace, 'W')]).toEqual(['completed by framework', 'held fdo writes']);
  });

  test('a removal purges power-managed queues before the flush, and the others after it', () => {
    const device = queued('main', {}, { name: 'writes', types: ['write'], ...UNMANAGED });
    const trace = play(device, 'send R', 'send W write', 'mark W', 'remove');
    expect(heard(trace, 'ReleaseHardware', 'SelfManagedIoFlush', 'SelfManagedIoCleanup')).toEqual([
      'fdo IoStop R',
      'fdo ReleaseHardware',
      'fdo IoStop R',
      'fdo SelfManagedIoFlush',
      'fdo RequestCancel W',
      'fdo SelfManagedIoCleanup',
    ]);
  });

  test('a request held from another queue holds back the close, and so the remove request', () => {
    const steps = [{ do: 'open', file: 'F' }, { do: 'send', request: 'R', file: 'F' }, 'unplug', 'close'];
    const device = queued('main', UNMANAGED);
    expect(hazardsOf(play(device, ...steps))).toEqual(['close-blocked']);
    expect(heard(play(device, ...steps, 'complete R'), 'SelfManagedIoCleanup').at(-1)).toBe('fdo SelfManagedIoCleanup');
  });

  test('without EvtIoStop, the last purge waits for a held request', () => {
    const device = { ...queued('main', UNMANAGED), callbacks: ['EvtDeviceSelfManagedIoCleanup'] };
    expect(hazardsOf(play(device, 'send R', 'remove'))).toEqual(['removal-blocked']);
    const trace = play(device, 'send R', 'remove', 'complete R');
    expect(heard(trace, 'SelfManagedIoCleanup')).toEqual(['fdo SelfManagedIoCleanup']);
  });

  test("a PDO's queue accepts requests again once its device is enabled again", () => {
    const device = { ...MAIN, pdo: queued('bus') };
    expect(heard(play(device, 'remove', 'start', 'send R', 'forward R'))).toEqual(['pdo IoDefault R']);
  });

  test('a stack that lists queues has no nameless requests unless it asks for them', () => {
    const stops = (device) => play(device, 'sleep').events.filter(({ callback }) => callback === 'EvtIoStop').length;
    expect([stops(MAIN), stops({ ...MAIN, pendingRequests: 2 })]).toEqual([0, 2]);
  });
});

describe('D7: what keeps a device awake', () => {
  const filtered = { ...MAIN, upperFilters: [queued('top', { powerManaged: true })] };

  test.each([{}, { dispatch: 'manual' }])("a request of the policy owner's power-managed queue %j", (fields) => {
    expect(() => play(queued('main', fields), 'send R', 'idle')).toThrow(/keeps its device from idling/);
  });

  test('such a request wakes an idle device', () => {
    expect(heard(play(MAIN, 'idle', 'send R'), 'D0Entry', 'SelfManagedIoRestart')).toEqual([
      'fdo D0Entry',
      'fdo IoDefault R',
      'fdo SelfManagedIoRestart',
    ]);
  });

  test('and so does one that is forwarded there', () => {
    const trace = play(queued('main', UNMANAGED, PARKED), 'idle', 'send R', 'forward R parked');
    expect(heard(trace, 'D0Entry')).toEqual(['fdo D0Entry']);
  });

  test('but not a sleeping system', () => expect(heard(play(MAIN, 'sleep', 'send R'), 'D0Entry')).toEqual([]));

  test('a wake that fails purges the request', () => {
    const trace = play(MAIN, 'idle', { do: 'send', request: 'R', fail: { callback: 'EvtDeviceD0Entry' } });
    expect([placeOf(trace, 'R'), trace.diagnostics]).toEqual(['completed by framework', []]);
  });

  test('a request of another queue does neither', () => {
    const device = queued('main', UNMANAGED);
    expect(heard(play(device, 'send R', 'idle'), 'D0Exit')).toEqual(['fdo D0Exit']);
    expect(heard(play(device, 'idle', 'send R'), 'D0Entry')).toEqual(['fdo IoDefault R']);
  });

  test("nor does a request of a filter's power-managed queue", () => {
    expect(heard(play(filtered, 'send R', 'idle'))).toEqual(['upper-filter-1 IoStop R']);
    const stuck = play(filtered, 'idle', 'send R');
    expect([heard(stuck, 'D0Entry'), placeOf(stuck, 'R')]).toEqual([[], 'queued upper-filter-1 top']);
  });
});

describe('D8: stopping, starting, draining and purging', () => {
  const device = queued('main', { dispatch: 'parallel', limit: 2 });
  const busy = ['send held', 'send marked', 'mark marked', 'send waiting'];

  test('a stopped queue accepts requests, and presents them when it is started', () => {
    expect(placeOf(play(MAIN, 'stopQueue main', 'send R'), 'R')).toBe('queued fdo main');
    expect(heard(play(MAIN, 'stopQueue main', 'send R', 'startQueue main'))).toEqual(['fdo IoDefault R']);
  });

  test('a stop outlasts a sleep', () => {
    expect(heard(play(MAIN, 'stopQueue main', 'send R', 'sleep', 'wake'))).toEqual([]);
  });

  test('a drained queue fails new requests, and still presents its own', () => {
    const trace = play(device, ...busy, 'drainQueue main', 'send late', 'complete held');
    expect([heard(trace), placeOf(trace, 'late')]).toEqual([['fdo IoDefault waiting'], 'completed by framework']);
  });

  test('a purge cancels the queued requests, then the marked ones, and leaves the rest without EvtIoStop', () => {
    const trace = play(device, ...busy, 'purgeQueue main');
    expect(heard(trace)).toEqual(['fdo RequestCancel marked']);
    expect(trace.lifetimes.filter(({ completedBy }) => completedBy).map(({ subject }) => subject)).toEqual([
      'waiting',
      'marked',
    ]);
    expect(placeOf(trace, 'held')).toBe('held fdo main');
  });

  test('a request that is marked after a purge is cancelled at once', () => {
    const steps = ['send R', 'purgeQueue main'];
    expect(heard(play(MAIN, ...steps, 'mark R'))).toEqual(['fdo RequestCancel R', 'fdo IoQueueState main']);
    expect(lastWords(play(MAIN, ...steps, 'mark R ex'))).toContain('Returns STATUS_CANCELLED');
    expect(placeOf(play(MAIN, ...steps, 'startQueue main', 'mark R'), 'R')).toBe('cancelable fdo main');
  });

  test.each([
    ['startQueue main', 'held fdo main'],
    ['stopQueue main', 'queued fdo main'],
  ])('after a purge, "%s" accepts requests again', (step, place) => {
    expect(placeOf(play(MAIN, 'purgeQueue main', step, 'send R'), 'R')).toBe(place);
  });

  test('a drain does not start a stopped queue', () => {
    expect(heard(play(MAIN, 'stopQueue main', 'send R', 'drainQueue main'))).toEqual([]);
  });

  test('a queue that a removal has purged cannot be started', () => {
    const trace = play({ ...MAIN, openHandle: true }, 'unplug', 'startQueue main', 'send R');
    expect(placeOf(trace, 'R')).toBe('completed by framework');
  });
});

describe('D9: EvtIoQueueState', () => {
  const DONE = 'fdo IoQueueState main';

  test.each(['stopQueue', 'drainQueue', 'purgeQueue'])('follows %s at once for an empty queue', (action) => {
    expect(heard(play(MAIN, `${action} main`))).toEqual([DONE]);
  });

  test('follows a stop once nothing is held, whatever waits', () => {
    const steps = ['send A', 'send B', 'stopQueue main'];
    expect([heard(play(MAIN, ...steps)), heard(play(MAIN, ...steps, 'complete A'))]).toEqual([[], [DONE]]);
  });

  test('follows a drain once nothing waits either', () => {
    const steps = ['send A', 'send B', 'drainQueue main', 'complete A'];
    expect(heard(play(MAIN, ...steps))).toEqual(['fdo IoDefault B']);
    expect(heard(play(MAIN, ...steps, 'complete B'))).toEqual([DONE]);
  });

  test('follows a purge once the unmarked request is completed', () => {
    expect(heard(play(MAIN, 'send A', 'send B', 'purgeQueue main', 'complete A'))).toEqual([DONE]);
  });

  test('comes once, and not for a start or a driver without it', () => {
    expect(heard(play(MAIN, 'send A', 'drainQueue main', 'purgeQueue main', 'complete A'))).toEqual([DONE]);
    expect(heard(play(MAIN, 'startQueue main'))).toEqual([]);
    expect(heard(play({ ...MAIN, callbacks: [] }, 'stopQueue main'))).toEqual([]);
  });
});

test.each([
  [{ queues: [{ name: 'a' }, { name: 'a' }] }, [], 'devices[0].queues[1].name'],
  [{ ...MAIN, pdo: MAIN }, [], 'devices[0].pdo.queues[0].name'],
  [queued('a', {}, { name: 'b', default: true }), [], 'devices[0].queues[1].default'],
  [queued('a', { types: ['read'] }), [], 'devices[0].queues[0].types'],
  [{ queues: ['a', 'b'].map((name) => ({ name, types: ['read'] })) }, [], 'devices[0].queues[1].types'],
  [{ queues: [{ name: 'a', types: ['write'], ...READS_ONLY }] }, [], 'devices[0].queues[0].types'],
  [queued('a', { limit: 2 }), [], 'devices[0].queues[0].limit'],
  [queued('a', { dispatch: 'parallel', limit: 0 }), [], 'devices[0].queues[0].limit'],
  [queued('a', { dispatch: 'manual', ...READS_ONLY }), [], 'devices[0].queues[0].handlers'],
  [queued('a', { handlers: [] }), [], 'devices[0].queues[0].handlers'],
  [queued('a', { handlers: ['EvtIoStop'] }), [], 'devices[0].queues[0].handlers[0]'],
  [{ ...MAIN, framework: 'UMDF1' }, [], 'devices[0].queues'],
  [{ pdo: MAIN, framework: 'UMDF1' }, [], 'devices[0]'],
  [{ ...MAIN, ...IN_CONTEXT, framework: 'UMDF2' }, [], 'devices[0].extraCallbacks[0]'],
  [MAIN, [{ do: 'send', request: 'R', state: 'held' }], 'steps[1].state'],
  [MAIN, [{ do: 'send', request: 'R', length: -1 }], 'steps[1].length'],
  [MAIN, ['stopQueue mian'], 'steps[1].queue'],
  [MAIN, ['unplug', 'stopQueue main'], 'steps[2].queue'],
  [MAIN, ['send R', 'forward R main'], 'steps[2].queue'],
  [{ ...MAIN, pdo: queued('bus') }, ['send R', 'forward R bus'], 'steps[2].queue'],
  [MAIN, ['send R', { do: 'forward', request: 'R', queue: 'main', forget: true }], 'steps[2].forget'],
  [MAIN, ['send R', 'mark R', 'forward R'], 'steps[3].request'],
  [MAIN, ['send A', 'send B', 'complete B'], 'steps[3].request'],
  [{ ...MAIN, pdo: queued('bus') }, ['send R', 'forward R', 'forward R'], 'steps[3].request'],
  [{}, ['send R', 'forward R'], 'steps[2].request'],
  [IN_CONTEXT, ['send R'], 'steps[1].request'],
])('%j with %j is refused at %s', (device, steps, field) => {
  expect(() => play(device, ...steps)).toThrow(expect.objectContaining({ field }));
});
