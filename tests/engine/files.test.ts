import { describe, expect, test } from 'vitest';
import { hazardsOf, latest, play, told, without, withRequest } from './lifetime-support.ts';
import { calls, who } from './support.ts';

const FILTERED = { upperFilters: [{}], lowerFilters: [{}] };
const CLOSE = ['FileClose F B5', 'CleanupCallback F B6', 'DestroyCallback F B6'];
const failingOpen = (role) => ({ do: 'open', file: 'F', fail: { role, callback: 'EvtDeviceFileCreate' } });

describe('the rules', () => {
  test('B1: a create goes down to the FDO, and succeeds with no callback', () => {
    expect(who(play(['open F'], FILTERED), 'FileCreate')).toEqual(['dev.upper-filter-1', 'dev.fdo']);
    expect(who(play(['open F'], { upperFilters: [{ callbacks: [] }] }), 'FileCreate')).toEqual(['dev.fdo']);
    const bare = play(['open F'], without('EvtDeviceFileCreate'));
    expect([told(bare), latest(bare, 'F').state]).toEqual([[], 'open']);
  });

  test('B2: a failed create deletes the file objects, with no cleanup or close', () => {
    expect(told(play([failingOpen('fdo')]))).toEqual([
      'FileCreate F B1',
      'CleanupCallback F B2',
      'DestroyCallback F B2',
    ]);
    expect(who(play([failingOpen('fdo')], FILTERED), 'DestroyCallback')).toEqual(['dev.fdo', 'dev.upper-filter-1']);
    expect(calls(play([failingOpen('upper-filter-1')], FILTERED)).join()).not.toContain('fdo');
    expect(told(play([failingOpen('fdo'), 'unplug']), 'DestroyCallback')).toEqual(['DestroyCallback']);
  });

  test('B3: cleanup, then the queued requests of that file alone are cancelled', () => {
    const trace = withRequest('forwarded', ['send S queued', 'open G', 'send T forwarded G', 'close F']);
    expect(told(trace)).toEqual(['FileCleanup F B3', 'IoCanceledOnQueue R A2', ...CLOSE]);
    expect([latest(trace, 'S').state, latest(trace, 'T').state]).toEqual(['completed', 'forwarded']);
  });

  test.each(['held', 'cancelable'])('B4: a %s request is left alone, and the close waits', (state) => {
    const trace = withRequest(state, ['close F']);
    expect([told(trace), latest(trace, 'R').state]).toEqual([['FileCleanup F B3'], state]);
    expect(hazardsOf(trace)).toEqual(['close-blocked']);
  });

  test('B5: the close comes with the end of the last request', () => {
    expect(told(withRequest('held', ['send S cancelable', 'close F', 'complete R']))).toEqual([]);
    const trace = withRequest('held', ['send S cancelable', 'close F', 'complete R', 'cancel S']);
    expect([told(trace), hazardsOf(trace)]).toEqual([['RequestCancel S A3', ...CLOSE], []]);
  });

  test('B6: an upper driver has deleted its file object before a lower one gets the close', () => {
    const closing = (role) => ['FileClose', 'CleanupCallback', 'DestroyCallback'].map((name) => `dev.${role} ${name}`);
    expect(calls(play(['open F', 'close F'], FILTERED))).toEqual([
      'dev.upper-filter-1 FileCleanup',
      'dev.fdo FileCleanup',
      ...closing('upper-filter-1'),
      ...closing('fdo'),
    ]);
  });

  test('B7: cleanup and close come in low power, and after ReleaseHardware', () => {
    const late = ['FileCleanup F B7', 'FileClose F B7', ...CLOSE.slice(1)];
    expect(told(play(['open F', 'idle', 'close F']), 'D0Entry')).toEqual(late);
    expect(told(play(['open F', 'unplug']), 'ReleaseHardware', 'SelfManagedIoCleanup')).toEqual(['ReleaseHardware']);
    expect(told(play(['open F', 'unplug', 'close F']), 'SelfManagedIoCleanup')).toEqual([
      ...late,
      'SelfManagedIoCleanup',
    ]);
  });

  test('B8: an open file vetoes an orderly removal, but not a rebalance', () => {
    const trace = play(['open F', 'remove']);
    expect(told(trace, 'QueryRemove', 'D0Exit')).toEqual(['QueryRemove']);
    expect(trace.diagnostics).toMatchObject([{ kind: 'veto' }]);
    expect(play(['open F', 'rebalance', 'close F', 'remove']).diagnostics).toEqual([]);
  });
});

test('an unplug ends the request that a close was waiting for', () => {
  const trace = withRequest('held', ['close F', 'unplug']);
  expect(told(trace, 'SelfManagedIoCleanup').slice(1, 3)).toEqual(['IoStop R A8', 'FileClose F B7']);
  expect([told(trace, 'SelfManagedIoCleanup').at(-1), hazardsOf(trace)]).toEqual(['SelfManagedIoCleanup', []]);
});

test('a close with no file closes every handle, and a child’s file holds back its parent', () => {
  const open = (file) => ({ do: 'open', device: 'cam', file });
  const bus = { children: [{ name: 'cam', openHandle: true }] };
  expect(who(play([open('F'), open('G'), 'unplug', 'close F'], bus), 'SelfManagedIoCleanup')).toEqual([]);
  const trace = play([open('F'), open('G'), 'unplug', 'close'], bus);
  expect(who(trace, 'FileClose')).toHaveLength(2);
  expect(who(trace, 'SelfManagedIoCleanup')).toEqual(['cam.fdo', 'cam.pdo', 'dev.fdo', 'dev.pdo']);
});

test.each([
  [['open F', 'open F'], {}, /^steps\[2\]\.file: "F" has not closed yet/],
  [['open F', 'close F', 'close F'], {}, /^steps\[3\]\.file: "F" is not open/],
  [['open F', 'close F', 'send R held'], {}, /^steps\[3\]\.file: "F" is not open, so "send"/],
  [[failingOpen('fdo'), 'close G'], {}, /^steps\[2\]\.file: no file is named "G"/],
  [['unplug', 'open F'], {}, /^steps\[2\]\.device: "dev" is not started/],
  [['open F'], { children: [{ name: 'cam' }] }, /^steps\[1\]\.device: there are several devices/],
  [['open F'], { framework: 'UMDF1' }, /UMDF1 are not modelled/],
])('%j on %j is refused', (steps, device, message) => {
  expect(() => play(steps, device)).toThrow(message);
});
