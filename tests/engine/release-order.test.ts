import { describe, expect, test } from 'vitest';
import { AFTER, calls, failing, family, lastStep, pair, run, single, who } from './support.ts';

const WAKE_FAILS = ['start', 'sleep', failing('wake', 'bus.fdo D0Entry')];
const released = (...scenario) => who(run(...scenario), 'ReleaseHardware');
const PARENT_FIRST = ['bus.fdo', 'cam.fdo', 'cam.pdo', 'bus.pdo'];
const CHILD_FIRST = ['cam.fdo', 'cam.pdo', 'bus.fdo', 'bus.pdo'];

describe('Early and AfterDescendants', () => {
  test('the default is Early', () => {
    expect(released(pair(), WAKE_FAILS)).toEqual(PARENT_FIRST);
    expect(run(pair(), WAKE_FAILS)).toEqual(run(pair({ releaseOrder: 'Early' }), WAKE_FAILS));
  });

  test('the setting belongs to one object, and matters only when that object fails', () => {
    expect(released(pair({ pdo: AFTER }, { ...AFTER, pdo: AFTER }), WAKE_FAILS)).toEqual(PARENT_FIRST);
    const hubFails = ['start', 'sleep', failing('wake', 'hub.fdo D0Entry')];
    expect(released(family(AFTER), hubFails)[0]).toBe('hub.fdo');
    const pdoFails = ['start', 'sleep', failing('wake', 'bus.pdo D0Entry')];
    expect(released(pair(AFTER), pdoFails)[0]).toBe('bus.pdo');
    expect(released(pair({ pdo: AFTER }), pdoFails)).toEqual(CHILD_FIRST);
  });

  test.each([{}, AFTER])('a power failure brings a surprise removal of the subtree, children first: %o', (setting) => {
    expect(who(run(pair(setting), WAKE_FAILS), 'SurpriseRemoval')).toEqual(CHILD_FIRST);
  });

  const upward = ['D0Entry', 'EvtInterruptEnable', 'D0EntryPostInterruptsEnabled', 'SelfManagedIoRestart'];
  const downward = ['SelfManagedIoSuspend', 'D0ExitPreInterruptsDisabled', 'EvtInterruptDisable', 'D0Exit'];
  const dma = (...names) => names.map((name) => `EvtDmaEnabler${name}`);
  test.each(
    ['sleep', 'idle'].flatMap((down) => [
      ...[...upward, ...dma('Fill', 'Enable', 'SelfManagedIoStart')].map((name) => [name, [down], 'wake']),
      ...[...downward, ...dma('SelfManagedIoStop', 'Disable', 'Flush')].map((name) => [name, [], down]),
    ]),
  )('it matters when %s fails, after %j, in %s', (callback, before, step) => {
    const steps = ['start', ...before, failing(step, `bus.fdo ${callback}`)];
    expect(released(pair(), steps)).toEqual(PARENT_FIRST);
    expect(released(pair(AFTER), steps)).toEqual(CHILD_FIRST);
  });

  test.each([
    ['orderly removal', ['start', 'remove']],
    ['unplugging', ['start', 'unplug']],
    ['a rebalance', ['start', 'rebalance']],
    ['a failed PrepareHardware', [failing('start', 'bus.fdo PrepareHardware')]],
    ['a failed first D0Entry', [failing('start', 'bus.fdo D0Entry')]],
    ['a failed D0Entry at a restart', ['start', failing('rebalance', 'bus.fdo D0Entry')]],
    ['a failed D0Exit in a removal', ['start', failing('remove', 'bus.fdo D0Exit')]],
    ['a failed D0Exit in a surprise removal', ['start', failing('unplug', 'bus.fdo D0Exit')]],
    ['a failed D0Exit in a stop', ['start', failing('rebalance', 'bus.fdo D0Exit')]],
    ['WdfDeviceSetFailed', ['start', 'setFailed bus']],
  ])('it changes nothing for %s', (_, steps) => {
    const { events } = run(pair(), steps);
    expect(events.some((event) => event.callback === 'EvtDeviceReleaseHardware')).toBe(true);
    expect(run(pair(AFTER), steps).events).toEqual(events);
  });

  test('AfterDescendants is guaranteed to follow every descendant, though they are left at Early', () => {
    const trace = run(family(AFTER), WAKE_FAILS);
    const releases = lastStep(trace).filter((event) => event.callback === 'EvtDeviceReleaseHardware');
    expect(releases).toHaveLength(8);
    expect(releases[6]).toMatchObject({ device: 'bus', role: 'fdo', certainty: 'guaranteed' });
  });

  test.each([
    ['releaseFirst', PARENT_FIRST],
    ['windowsFirst', CHILD_FIRST],
  ])("either outcome of Early's race is one possible order: %s", (race, order) => {
    const trace = run(pair(), WAKE_FAILS, { race });
    expect(who(trace, 'ReleaseHardware')).toEqual(order);
    const own = lastStep(trace).find((event) => event.device === 'bus' && event.callback.endsWith('ReleaseHardware'));
    expect(own.certainty).toBe('possible');
  });

  test('with Early a failed PDO releases ahead of its FDO', () => {
    expect(released(single(), ['start', 'sleep', failing('wake', 'dev.pdo D0Entry')])).toEqual(['dev.pdo', 'dev.fdo']);
  });

  test('UMDF 1 has no shortcut, and its list is inferred', () => {
    const steps = ['start', 'sleep', failing('wake', 'dev.fdo IPnpCallback::OnD0Entry')];
    const trace = run(single({ framework: 'UMDF1' }), steps);
    expect(calls(trace, 'SurpriseRemoval', 'ReleaseHardware')[0]).toBe('dev.fdo SurpriseRemoval');
    expect(lastStep(trace).at(-1).certainty).toBe('inferred');
  });
});

describe('hazards', () => {
  const hazards = (...scenario) =>
    run(...scenario)
      .events.filter((event) => event.hazard)
      .map((event) => `${event.device}.${event.role} ${event.hazard.kind}`);

  test('every descendant that touches hardware after the bus released it is flagged', () => {
    expect(hazards(family(), WAKE_FAILS)).toEqual(
      ['cam', 'hub', 'mic'].flatMap((name) => [`${name}.fdo parent-released`, `${name}.pdo parent-released`]),
    );
  });

  test('there is none with AfterDescendants, when Windows wins, or for a driver that keeps to its own hardware', () => {
    expect(hazards(family(AFTER), WAKE_FAILS)).toEqual([]);
    expect(hazards(family(), WAKE_FAILS, { race: 'windowsFirst' })).toEqual([]);
    expect(hazards(pair({}, { usesParentHardware: false }), WAKE_FAILS)).toEqual(['cam.pdo parent-released']);
  });
});

describe('the setter', () => {
  const outcome = (settings) => {
    const trace = run(pair(settings), WAKE_FAILS);
    const order = who(trace, 'ReleaseHardware')[0] === 'bus.fdo' ? 'Early' : 'AfterDescendants';
    expect(trace.devices[0].stack[1].releaseOrder).toBe(order);
    return [order, ...trace.diagnostics.filter((note) => note.severity !== 'note').map((note) => note.kind)];
  };
  const setter = (...values) => ({ releaseOrderCalls: values.map((value) => ({ value })) });

  test('takes numbers and the full names of the constants', () => {
    expect(outcome({ releaseOrder: 1 })).toEqual(['Early']);
    expect(outcome({ releaseOrder: 2 })).toEqual(['AfterDescendants']);
    expect(outcome({ releaseOrder: 'WdfReleaseHardwareOrderOnFailureAfterDescendants' })).toEqual(['AfterDescendants']);
  });

  test.each(['Invalid', 0, 3])('logs %s and keeps the previous value', (value) => {
    expect(outcome({ releaseOrder: value })).toEqual(['Early', 'invalid-release-order']);
    expect(outcome(setter(2, value))).toEqual(['AfterDescendants', 'invalid-release-order']);
  });

  test('lets the last valid call win', () => expect(outcome(setter(2, 1))).toEqual(['Early']));

  test('stores a negative number, which acts like Early', () => {
    expect(outcome(setter(2, -1))).toEqual(['Early', 'invalid-release-order']);
  });

  test.each(['null', 'afterCreate'])('is fatal with the DeviceInit "%s"', (deviceInit) => {
    const trace = run(pair({ releaseOrderCalls: [{ value: 2, deviceInit }] }), WAKE_FAILS);
    expect(trace.events.at(-1)).toMatchObject({ step: 0, device: 'bus', callback: 'EvtDriverDeviceAdd' });
    expect(trace.diagnostics).toMatchObject([{ kind: 'bug-check', severity: 'fatal', step: 0 }]);
    expect(trace.diagnostics[0].message).toContain('WDF_REQUIRED_PARAMETER_IS_NULL');
  });

  test('cannot change the device through a saved pointer', () => {
    expect(outcome({ releaseOrderCalls: [{ value: 2, deviceInit: 'savedCopy' }] })).toEqual([
      'Early',
      'late-setter-call',
    ]);
  });
});
