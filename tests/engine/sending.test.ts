import { describe, expect, test } from 'vitest';
import { momentsOf } from '../../src/engine/moments.ts';
import { hazardsOf } from './lifetime-support.ts';
import { heard, placeOf, play, queued } from './queue-support.ts';

const TWO = { ...queued('main'), pdo: queued('bus') };
const THREE = { ...TWO, upperFilters: [queued('top')] };
const TO_THE_BOTTOM = ['send R', 'forward R', 'forward R'];

describe('E1: a request that is sent with a completion routine', () => {
  test('keeps its place', () => {
    const trace = play(TWO, 'send A', 'send B', 'forward A');
    expect([heard(trace), placeOf(trace, 'B')]).toEqual([['pdo IoDefault A'], 'queued fdo main']);
    expect(trace.lifetimes.at(-1)).toMatchObject({ subject: 'A', role: 'pdo', queue: 'bus', senders: ['fdo'] });
  });

  test('is stopped and resumed in each driver that has it', () => {
    const steps = ['send R', 'forward R', 'sleep'];
    expect(heard(play(TWO, ...steps))).toEqual(['fdo IoStop R', 'pdo IoStop R']);
    expect(heard(play(TWO, ...steps, 'wake'))).toEqual(['pdo IoResume R', 'fdo IoResume R']);
  });

  test('is flagged as cancelable only for the driver that marked it', () => {
    const stops = play(TWO, 'send R', 'forward R', 'mark R', 'sleep').events.filter((e) => e.callback === 'EvtIoStop');
    expect(stops.map((event) => event.arguments.ActionFlags)).toEqual([
      'WdfRequestStopActionSuspend',
      'WdfRequestStopActionSuspend | WdfRequestStopRequestCancelable',
    ]);
  });

  test('keeps the device from idling', () => {
    expect(() => play(TWO, 'send R', 'forward R', 'idle')).toThrow(/keeps its device from idling/);
  });

  test('holds back the power-down of a sender without EvtIoStop', () => {
    const device = { ...TWO, callbacks: ['EvtDeviceD0Exit', 'EvtRequestCompletionRoutine'] };
    expect(hazardsOf(play(device, 'send R', 'forward R', 'sleep'))).toEqual(['power-blocked']);
    expect(heard(play(device, 'send R', 'forward R', 'sleep', 'complete R'), 'D0Exit')).toEqual([
      'fdo RequestCompletionRoutine R',
      'fdo D0Exit',
    ]);
  });

  test("is cancelled by a purge's EvtIoStop", () => {
    const trace = play(TWO, 'send R', 'forward R', 'mark R', 'unplug');
    expect(heard(trace)).toEqual([
      'fdo IoStop R',
      'fdo IoStop R',
      'pdo RequestCancel R',
      'fdo RequestCompletionRoutine R',
    ]);
    const call = momentsOf(trace).find(({ event }) => event.callback === 'WdfRequestCancelSentRequest');
    expect(call.event.role).toBe('fdo');
  });

  test('holds back the removal if the driver below holds it unmarked', () => {
    const trace = play(TWO, 'send R', 'forward R', 'unplug');
    expect(trace.diagnostics).toMatchObject([{ severity: 'fatal', hazard: { kind: 'removal-blocked' } }]);
    expect(heard(play(TWO, 'send R', 'forward R', 'unplug', 'complete R'), 'SelfManagedIoFlush')).toEqual([
      'fdo RequestCompletionRoutine R',
      'fdo SelfManagedIoFlush',
    ]);
  });
});

describe('E2: completion routines', () => {
  const ROUTINES = ['fdo RequestCompletionRoutine R', 'upper-filter-1 RequestCompletionRoutine R'];

  test('run bottom up, and complete the request once', () => {
    const trace = play(THREE, ...TO_THE_BOTTOM, 'complete R');
    expect(heard(trace)).toEqual(ROUTINES);
    expect(trace.lifetimes.filter(({ completedBy }) => completedBy)).toMatchObject([{ role: 'upper-filter-1' }]);
  });

  test('run for a failure too', () => {
    expect(heard(play({ ...THREE, pdo: {} }, ...TO_THE_BOTTOM))).toEqual(ROUTINES);
  });

  test('run before the queue of the completing driver presents again', () => {
    const device = { ...queued('main'), upperFilters: [queued('top', { dispatch: 'parallel', limit: 2 })] };
    const trace = play(device, 'send A', 'send B', 'send C', 'forward A', 'forward B', 'complete A');
    expect(heard(trace)).toEqual([
      'upper-filter-1 RequestCompletionRoutine A',
      'upper-filter-1 IoDefault C',
      'fdo IoDefault B',
    ]);
  });
});

describe('E3: without a completion routine', () => {
  test('send-and-forget makes room straight after the send', () => {
    expect(heard(play(TWO, 'send A', 'send B', 'forget A'))).toEqual(['pdo IoDefault A', 'fdo IoDefault B']);
  });

  test('the sender hears no more of the request', () => {
    expect(heard(play(TWO, 'send R', 'forget R', 'sleep'))).toEqual(['pdo IoStop R']);
    expect(heard(play(TWO, 'send R', 'forget R', 'complete R'))).toEqual([]);
  });

  test('nor does a filter that passed it down', () => {
    const trace = play({ ...TWO, lowerFilters: [{}] }, 'send R', 'forward R', 'complete R');
    expect(heard(trace)).toEqual(['fdo RequestCompletionRoutine R']);
  });
});

describe('E4: a cancel acts where the request is', () => {
  const ROUTINE = 'fdo RequestCompletionRoutine R';
  const manualBus = { ...TWO, pdo: queued('bus', { dispatch: 'manual' }) };

  test('queued below, it is unseen there although the sender saw it', () => {
    expect(heard(play(manualBus, 'send R', 'forward R', 'cancel R'))).toEqual([ROUTINE]);
  });

  test('marked below, that driver is called', () => {
    expect(heard(play(TWO, 'send R', 'forward R', 'mark R', 'cancel R'))).toEqual(['pdo RequestCancel R', ROUTINE]);
  });

  test('held below, nobody is', () => expect(heard(play(TWO, 'send R', 'forward R', 'cancel R'))).toEqual([]));

  test('a cancel goes down with the request', () => {
    expect(heard(play(manualBus, 'send R', 'cancel R', 'forward R'))).toEqual([ROUTINE]);
    expect(heard(play(TWO, 'send R', 'cancel R', 'forward R', 'mark R'))).toEqual(['pdo RequestCancel R', ROUTINE]);
  });

  test('closing the file cancels it only in the drivers that get the cleanup', () => {
    const steps = [{ do: 'open', file: 'F' }, { do: 'send', request: 'R', file: 'F' }, 'forward R', 'close'];
    expect(placeOf(play(manualBus, ...steps), 'R')).toBe('queued pdo bus');
    const filtered = { ...queued('main', { dispatch: 'manual' }), upperFilters: [queued('top')] };
    expect(heard(play(filtered, ...steps)).slice(0, 4)).toEqual([
      'upper-filter-1 FileCleanup F',
      'fdo FileCleanup F',
      'upper-filter-1 RequestCompletionRoutine R',
      'upper-filter-1 FileClose F',
    ]);
  });
});
