import { describe, expect, test } from 'vitest';
import { LIMITS, simulate } from '../../src/engine/index.ts';
import { hazardsOf, play, told, without } from './lifetime-support.ts';
import { lastStep } from './support.ts';

const TREE = { objects: [{ name: 'P', children: [{ name: 'A', children: [{ name: 'X' }] }, { name: 'B' }] }] };
const ONE = { objects: [{ name: 'P' }] };
const cleanups = (names) => [...names].map((name) => `CleanupCallback ${name} C1`);
const destroys = (names) => [...names].map((name) => `DestroyCallback ${name} C3`);
const nested = (depth) => Array.from({ length: depth }).reduce((children, _, at) => [{ name: `o${at}`, children }], []);

describe('the rules', () => {
  test('C1 and C3: all cleanups, then all destroys, children first', () => {
    expect(told(play(['delete P'], TREE))).toEqual([...cleanups('XABP'), ...destroys('XABP')]);
    expect(told(play(['delete A', 'delete P'], TREE))).toEqual([...cleanups('BP'), ...destroys('BP')]);
    expect(told(play(['delete P'], { ...TREE, ...without('EvtCleanupCallback') }))).toEqual(destroys('XABP'));
  });

  test('C2: the order of siblings is marked as not promised', () => {
    const sure = (trace) => lastStep(trace).flatMap((event) => (event.certainty === 'guaranteed' ? event.subject : []));
    expect(sure(play(['delete P'], TREE))).toEqual(['P', 'P']);
    expect(sure(play(['delete A'], TREE))).toEqual(['X', 'A', 'X', 'A']);
  });

  test('C4: a reference delays the destroy alone, so that a child outlasts its parent', () => {
    expect(told(play(['reference A', 'delete P'], TREE))).toEqual([...cleanups('XABP'), ...destroys('XBP')]);
    const steps = ['reference A', 'reference A', 'delete P', 'dereference A'];
    expect(told(play(steps, TREE))).toEqual([]);
    expect(told(play([...steps, 'dereference A'], TREE))).toEqual(['DestroyCallback A C4']);
    expect(told(play(['reference A', 'dereference A'], TREE))).toEqual([]);
  });

  test('C4: a reference outlasts the device, and its restart', () => {
    const trace = play(['reference P', 'unplug', 'start', 'dereference P'], ONE);
    expect([told(trace), hazardsOf(trace)]).toEqual([['DestroyCallback P C4'], []]);
  });

  test.each([
    ['timer', 'TimerFunc'],
    ['workItem', 'WorkItem'],
  ])('C6: a running %s ends before its cleanup, which on removal is too late for the hardware', (type, callback) => {
    const device = { objects: [{ name: 'T', type, running: true }] };
    const deleted = play(['delete T'], device);
    expect([told(deleted).slice(0, 2), hazardsOf(deleted)]).toEqual([[`${callback} T C6`, 'CleanupCallback T C6'], []]);
    expect(hazardsOf(play(['unplug'], device))).toEqual(['runs-after-release']);
    expect(hazardsOf(play(['unplug'], { objects: [{ name: 'T', type }] }))).toEqual([]);
  });

  test('C7: a removal cleans up the children, then the device, and then destroys', () => {
    expect(told(play(['remove'], { ...ONE, pendingRequests: 1 }), 'IoStop', 'SelfManagedIoCleanup').slice(-6)).toEqual([
      'IoStop',
      'SelfManagedIoCleanup',
      'CleanupCallback P C1',
      'CleanupCallback C7',
      'DestroyCallback P C3',
      'DestroyCallback C7',
    ]);
  });

  test.each(['EvtDriverDeviceAdd', 'EvtChildListCreateDevice'])('C9: %s fails after WdfDeviceCreate', (callback) => {
    const device = callback === 'EvtDriverDeviceAdd' ? ONE : { pdo: ONE };
    const start = (afterCreate) =>
      simulate({ devices: [{ name: 'dev', ...device }], steps: [{ do: 'start', fail: { callback, afterCreate } }] });
    expect(told(start(true))).toEqual([
      'CleanupCallback P C1',
      'CleanupCallback C9',
      'DestroyCallback P C3',
      'DestroyCallback C9',
    ]);
    expect(told(start(false))).toEqual([]);
  });
});

test.each([
  [['delete P', 'delete P'], ['use-after-delete']],
  [['delete P', 'reference X'], ['use-after-delete']],
  [['remove', 'dereference B'], ['use-after-delete']],
  [['reference A', 'delete P'], ['leaked-reference']],
  [['reference A', 'unplug'], ['leaked-reference']],
  [['reference A'], []],
])('%j has the hazards %j', (steps, hazards) => expect(hazardsOf(play(steps, TREE))).toEqual(hazards));

test.each([
  [['dereference P'], ONE, /^steps\[1\]\.object: "P" has no reference/],
  [['delete Q'], ONE, /^steps\[1\]\.object: no object is named "Q"/],
  [['delete P'], { ...ONE, children: [{ name: 'cam', ...ONE }] }, /"P" is a name on several devices/],
  [['delete P'], { children: [{ name: 'cam', present: false, ...ONE }] }, /"P" does not exist yet/],
  [[], { ...ONE, pdo: ONE }, /pdo\.objects\[0\]\.name: two objects/],
  [[], { objects: [{ name: 'P', running: true }] }, /objects\[0\]\.running: /],
  [[], { ...ONE, framework: 'UMDF1' }, /objects: .*not modelled/],
  [[{ do: 'sleep', fail: { callback: 'EvtDeviceD0Exit', afterCreate: true } }], {}, /fail\.afterCreate: /],
])('%j on %j is refused', (steps, device, message) => expect(() => play(steps, device)).toThrow(message));

test('a tree may be as deep as the limit, and no larger', () => {
  expect(told(play(['remove'], { objects: nested(LIMITS.objects) }))).toHaveLength(2 * LIMITS.objects + 2);
  expect(() => play([], { objects: nested(LIMITS.objects + 1) })).toThrow(/limit of 1000 objects/);
});
