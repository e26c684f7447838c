import { describe, expect, test } from 'vitest';
import { calls, failing, lastStep, run, single } from './support.ts';

const FILTERED = single({ upperFilters: [{}] });
const certainties = (trace) => [...new Set(lastStep(trace).map(({ certainty }) => certainty))];

test.each(['remove', 'rebalance'])('a special file vetoes "%s" before even a filter is asked', (step) => {
  const trace = run(FILTERED, ['start', 'specialFile', step]);
  expect(calls(trace)).toEqual([]);
  expect(trace.diagnostics[0].message).toMatch(/^dev \(upper-filter-1\) holds a special file/);
});

test('a restart that fails low in the stack flushes the drivers above, bottom up, before the surprise removal', () => {
  const trace = run(FILTERED, ['start', failing('rebalance', 'dev.pdo PrepareHardware')]);
  expect(calls(trace, 'SelfManagedIoFlush', 'SurpriseRemoval').slice(0, 4)).toEqual([
    'dev.pdo SelfManagedIoFlush',
    'dev.fdo SelfManagedIoFlush',
    'dev.upper-filter-1 SelfManagedIoFlush',
    'dev.upper-filter-1 SurpriseRemoval',
  ]);
});

describe('a device that was idle when the system slept', () => {
  const steps = ['start', 'idle', 'sleep', 'wake'];

  test('need not wake with it', () => expect(certainties(run(single(), steps))).toEqual(['possible']));

  test('is promised no late disarming', () => {
    expect(certainties(run(single({ wake: true }), steps))).toEqual(['inferred']);
  });

  test('does wake for a request', () => {
    const send = { do: 'send', request: 'R', state: 'queued' };
    const trace = run(single({ pendingRequests: 0 }), ['start', 'idle', 'sleep', send, 'wake']);
    expect(lastStep(trace).find(({ callback }) => callback === 'EvtDeviceD0Entry').certainty).toBe('guaranteed');
  });
});

test('a device is not said to stay idle after failed arming', () => {
  const { diagnostics } = run(single({ wake: true }), ['start', failing('idle', 'dev.fdo ArmWakeFromS0')]);
  expect(diagnostics).toMatchObject([{ kind: 'simplification', message: expect.stringContaining('up again') }]);
});

test('the call after a failed EvtDeviceEnableWakeAtBus says that the sources disagree', () => {
  const trace = run(single({ wake: true }), ['start', failing('sleep', 'dev.pdo EnableWakeAtBus')]);
  expect(lastStep(trace).find(({ callback }) => /DisableWake/.test(callback)).caveat).toContain('but the source');
});
