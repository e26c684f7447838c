import { expect, test } from 'vitest';
import { heard, play } from './queue-support.ts';
import { lastStep } from './support.ts';

const CALLS = ['InterruptIsr', 'InterruptDpc', 'InterruptEnable', 'InterruptDisable', 'D0Entry', 'D0Exit'];
const after = (...steps) => heard(play({}, ...steps), ...CALLS).map((call) => call.replace(/^fdo (Interrupt)?/, ''));
const dpcOf = (trace) => lastStep(trace).find(({ callback }) => callback === 'EvtInterruptDpc');

test('F1: the ISR queues the DPC, which is a work item in UMDF 2', () => {
  expect(after('interrupt')).toEqual(['Isr', 'Dpc']);
  expect(dpcOf(play({}, 'interrupt')).certainty).toBe('guaranteed');
  expect(dpcOf(play({ framework: 'UMDF2' }, 'interrupt')).reason).toContain('work item');
});

test('F2: interrupts share a DPC that has yet to run', () => {
  const { events } = play({}, 'interrupt deferred', 'interrupt deferred', 'interrupt', 'interrupt');
  const order = events.filter(({ step }) => step > 0).map(({ callback }) => callback.replace('EvtInterrupt', ''));
  expect(order).toEqual(['Isr', 'Isr', 'Isr', 'Dpc', 'Isr', 'Dpc']);
});

test('F2: a deferred DPC runs after the next step, or at the end', () => {
  expect(after('interrupt deferred', { do: 'open', file: 'F' }).at(-1)).toBe('Dpc');
  expect(after('interrupt deferred')).toEqual(['Isr', 'Dpc']);
});

test.each(['sleep', 'idle', 'remove', 'unplug', 'shutdown'])('F3: a queued DPC precedes the D0Exit of %s', (step) => {
  expect(after('interrupt deferred', step)).toEqual(['Disable', 'Dpc', 'D0Exit']);
  expect(dpcOf(play({}, 'interrupt deferred', step))).toMatchObject({ certainty: 'possible', rule: 'F3' });
});

test('F3: the interrupt is enabled after D0Entry, and works again then', () => {
  expect(after('sleep', 'wake')).toEqual(['D0Entry', 'Enable']);
  expect(after('sleep', 'wake', 'interrupt')).toEqual(['Isr', 'Dpc']);
});

test.each([
  [{}, ['sleep'], /in low power/],
  [{}, ['idle'], /in low power/],
  [{}, ['unplug'], /is not started/],
  [{ interrupts: 0 }, [], /has no interrupt/],
  [{ callbacks: [] }, [], /has no EvtInterruptIsr/],
  [{ framework: 'UMDF1', interrupts: 1 }, [], /not modelled/],
])('%j cannot interrupt after %j', (device, steps, message) => {
  expect(() => play(device, ...steps, 'interrupt')).toThrow(message);
});
