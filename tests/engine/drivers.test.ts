import { describe, expect, test } from 'vitest';
import { simulate } from '../../src/engine/index.ts';
import { calls, failing, lastStep, run, single, who } from './support.ts';

const NAMED = single({ driver: 'sensor' });
const TWINS = ['left', 'right'].map((name) => ({ name, driver: 'sensor' }));
const ENDS = ['Unload', 'CleanupCallback', 'DestroyCallback'];
const entryFails = (role, more = {}) => ({ do: 'start', fail: { role, callback: 'DriverEntry', ...more } });
const aboutDrivers = (trace) => lastStep(trace).flatMap(({ callback, subject }) => (subject ? callback : []));

describe('G1: DriverEntry', () => {
  test("precedes each driver's first device-add", () => {
    const trace = run({ ...NAMED, lowerFilters: [{ driver: 'shim' }], upperFilters: [{ driver: 'shim' }] }, ['start']);
    expect(calls(trace, 'DriverEntry', 'DeviceAdd')).toEqual([
      'dev.lower-filter-1 DriverEntry',
      'dev.lower-filter-1 DeviceAdd',
      'dev.fdo DriverEntry',
      'dev.fdo DeviceAdd',
      'dev.upper-filter-1 DeviceAdd',
    ]);
  });

  test('has no promised place among the device-adds of the drivers below', () => {
    const trace = run({ ...NAMED, lowerFilters: [{ driver: 'low' }], upperFilters: [{ driver: 'high' }] }, ['start']);
    const entries = lastStep(trace).filter(({ callback }) => callback === 'DriverEntry');
    expect(entries.map(({ subject, certainty }) => `${subject} ${certainty}`)).toEqual([
      'low guaranteed',
      'sensor possible',
      'high possible',
    ]);
  });

  test('runs once for two devices', () => expect(who(run(TWINS, ['start']), 'DriverEntry')).toEqual(['left.fdo']));

  test('is not shown for a driver without a name', () => {
    expect(aboutDrivers(run(single(), ['start']))).toEqual([]);
    expect(() => run(single(), [entryFails('fdo')])).toThrow(/only for a driver that has a name/);
  });
});

describe('G2: the unload', () => {
  test.each(['remove', 'unplug', 'eject', 'setFailed'])('follows the last destroy of "%s"', (step) => {
    const ends = lastStep(run(NAMED, ['start', step])).filter(({ role }) => role === 'fdo');
    expect(ends.slice(-4).map(({ callback, subject }) => [callback, subject])).toEqual([
      ['EvtDestroyCallback', undefined],
      ['EvtDriverUnload', 'sensor'],
      ['EvtCleanupCallback', 'sensor'],
      ['EvtDestroyCallback', 'sensor'],
    ]);
  });

  test('waits for the last device, and names that one', () => {
    expect(who(run(TWINS, ['start', 'unplug left']), 'Unload')).toEqual([]);
    expect(who(run(TWINS, ['start', 'unplug left', 'unplug right']), 'Unload')).toEqual(['right.fdo']);
  });

  test('waits for the handle that holds a removal back', () => {
    const device = { ...NAMED, openHandle: true };
    expect(who(run(device, ['start', 'unplug']), 'Unload')).toEqual([]);
    expect(who(run(device, ['start', 'unplug', 'close']), 'Unload')).toEqual(['dev.fdo']);
  });

  test("of a bus driver waits for its children's PDOs", () => {
    const bus = { name: 'bus', driver: 'hub', children: [{ name: 'cam', driver: 'cam', pdo: { driver: 'hub' } }] };
    expect(who(run(bus, ['start']), 'DriverEntry')).toEqual(['bus.fdo', 'cam.fdo']);
    expect(who(run(bus, ['start', 'remove']), 'Unload')).toEqual(['cam.fdo', 'bus.fdo']);
  });

  test.each(['shutdown', 'sleep', 'rebalance'])('does not follow "%s"', (step) => {
    expect(aboutDrivers(run(NAMED, ['start', step]))).toEqual([]);
  });

  test('is undone by a later device', () => {
    expect(aboutDrivers(run(NAMED, ['start', 'remove', 'start']))).toEqual(['DriverEntry']);
  });

  test('follows a failed start, and is inferred to follow a failed device-add', () => {
    const unloadAfter = (callback) =>
      lastStep(run(NAMED, [failing('start', `dev.fdo ${callback}`)])).find((e) => e.callback === 'EvtDriverUnload');
    expect(unloadAfter('PrepareHardware').certainty).toBe('guaranteed');
    expect(unloadAfter('EvtDriverDeviceAdd').certainty).toBe('inferred');
  });

  test('leaves the driver no way to drop a reference', () => {
    const steps = [{ do: 'start' }, { do: 'reference', object: 'P' }, { do: 'unplug' }];
    const devices = [{ ...NAMED, objects: [{ name: 'P' }] }];
    expect(simulate({ devices, steps }).diagnostics[0].hazard.kind).toBe('leaked-reference');
    expect(() => simulate({ devices, steps: [...steps, { do: 'dereference', object: 'P' }] })).toThrow(/unloaded/);
  });
});

describe('G3: a failed DriverEntry', () => {
  test('gets no device-add and no unload', () => {
    expect(calls(run(NAMED, [entryFails('fdo')]), 'DriverEntry', 'DeviceAdd', ...ENDS)).toEqual([
      'dev.fdo DriverEntry!',
    ]);
  });

  test('has its driver object deleted if it made one', () => {
    const trace = run(NAMED, [entryFails('fdo', { afterCreate: true })]);
    expect(aboutDrivers(trace)).toEqual(['DriverEntry', 'EvtCleanupCallback', 'EvtDestroyCallback']);
  });

  test("keeps the device from starting, even if it is a filter's", () => {
    const trace = run({ ...NAMED, upperFilters: [{ driver: 'shim' }] }, [entryFails('upper-filter-1')]);
    expect(calls(trace, 'PrepareHardware', 'Unload')).toEqual(['dev.fdo Unload']);
    expect(lastStep(trace).at(-1).certainty).toBe('inferred');
  });

  test('is tried again for the next device', () => {
    const start = { do: 'start', fail: { device: 'left', callback: 'DriverEntry' } };
    expect(calls(run(TWINS, [start]), 'DriverEntry')).toEqual(['left.fdo DriverEntry!', 'right.fdo DriverEntry']);
  });
});
