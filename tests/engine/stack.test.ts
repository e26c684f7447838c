import { describe, expect, test } from 'vitest';
import { calls, callsOn, DOWN, failing, lastStep, QUIESCE, run, single, UP, who } from './support.ts';

const filtered = single({ lowerFilters: [{}], upperFilters: [{}, {}] });
const BOTTOM_UP = ['dev.pdo', 'dev.lower-filter-1', 'dev.fdo', 'dev.upper-filter-1', 'dev.upper-filter-2'];
const TOP_DOWN = [...BOTTOM_UP].reverse();
const turns = (list) => list.map((call) => call.split(' ')[0]).filter((object, at, all) => object !== all[at - 1]);

describe('order inside one stack', () => {
  test('start and wake go bottom up', () => {
    expect(who(run(filtered, ['start']), 'PrepareHardware')).toEqual(BOTTOM_UP);
    expect(turns(calls(run(filtered, ['start', 'sleep', 'wake'])))).toEqual(BOTTOM_UP);
  });

  test.each([
    ['remove', 'QueryRemove'],
    ['remove', 'ReleaseHardware'],
    ['rebalance', 'QueryStop'],
    ['rebalance', 'ReleaseHardware'],
    ['sleep', 'D0Exit'],
    ['unplug', 'SurpriseRemoval'],
  ])('%s brings %s top down', (step, callback) => {
    expect(who(run(filtered, ['start', step]), callback)).toEqual(TOP_DOWN);
  });

  test('each driver finishes a request before the next begins, and each request is its own pass', () => {
    const removal = calls(run(filtered, ['start', 'remove']));
    expect(removal.slice(0, 5)).toEqual(TOP_DOWN.map((object) => `${object} QueryRemove`));
    expect(turns(removal.slice(5).filter((call) => !call.endsWith('DestroyCallback')))).toEqual(TOP_DOWN);
    expect(calls(run(single(), ['start', 'unplug']), 'SelfManagedIoFlush', 'SelfManagedIoCleanup')).toEqual([
      'dev.fdo SelfManagedIoFlush',
      'dev.pdo SelfManagedIoFlush',
      'dev.fdo SelfManagedIoCleanup',
      'dev.pdo SelfManagedIoCleanup',
    ]);
  });

  test('a plug-in interleaves the PDO and the FDO', () => {
    expect(calls(run(single(), ['start'])).slice(0, 8)).toEqual([
      'dev.pdo ChildListCreateDevice',
      'dev.pdo ResourcesQuery',
      'dev.pdo ResourceRequirementsQuery',
      'dev.fdo DeviceAdd',
      'dev.fdo FilterRemoveResourceRequirements',
      'dev.fdo FilterAddResourceRequirements',
      'dev.fdo RemoveAddedResources',
      'dev.pdo PrepareHardware',
    ]);
  });

  test('an FDO or a filter is destroyed only after it has passed the remove request down', () => {
    const ends = (step) =>
      calls(run(single({ upperFilters: [{}] }), ['start', step]), 'CleanupCallback', 'DestroyCallback');
    const cleanups = ['dev.upper-filter-1 CleanupCallback', 'dev.fdo CleanupCallback'];
    const destroys = ['dev.fdo DestroyCallback', 'dev.upper-filter-1 DestroyCallback'];
    expect(ends('unplug')).toEqual([...cleanups, 'dev.pdo CleanupCallback', 'dev.pdo DestroyCallback', ...destroys]);
    expect(calls(run(single({ upperFilters: [{}] }), ['start', 'remove'])).slice(-2)).toEqual(destroys);
  });

  test("only a request that races an idle power-down gets the FDO's calls for power-managed queues", () => {
    const certainties = (...steps) =>
      lastStep(run(single(), ['start', ...steps]))
        .filter(({ role, callback }) => role === 'fdo' && /^EvtIo(?:Stop|Resume)$/.test(callback))
        .map(({ certainty }) => certainty);
    expect(certainties('idle')).toEqual(['possible']);
    expect(certainties('idle', 'wake')).toEqual(['possible']);
    expect(certainties('idle', 'sleep', 'wake')).toEqual(['possible']);
    expect(certainties('idle', 'unplug')).toEqual(['possible', 'guaranteed']);
    expect(certainties('idle', 'wake', 'sleep')).toEqual(['guaranteed']);
  });

  test("the bus is armed inside the FDO's list, at one possible place", () => {
    const trace = run(single({ wake: true }), ['start', 'sleep']);
    expect(calls(trace).slice(1, 4)).toEqual(['dev.fdo IoStop', 'dev.pdo EnableWakeAtBus', 'dev.fdo ArmWakeFromSx']);
    expect(lastStep(trace)[2].certainty).toBe('possible');
  });

  test('a failed power transition does not stop the rest of the stack', () => {
    expect(calls(run(single(), ['start', 'sleep', failing('wake', 'dev.pdo D0Entry')]), 'D0Entry')).toEqual([
      'dev.pdo D0Entry!',
      'dev.fdo D0Entry',
    ]);
    expect(calls(run(single(), ['start', failing('sleep', 'dev.fdo D0Exit')]), 'D0Exit')).toEqual([
      'dev.fdo D0Exit!',
      'dev.pdo D0Exit',
    ]);
  });
});

describe('one driver', () => {
  test('gets only what it registered, and an unregistered callback counts as success', () => {
    const device = single({ callbacks: ['EvtDeviceD0Exit', 'EvtDeviceSelfManagedIoRestart', 'EvtIoResume'] });
    const trace = run(device, ['start', 'sleep', 'wake']);
    expect(trace.events.filter((event) => event.role === 'fdo').map((event) => event.callback)).toEqual([
      'EvtDriverDeviceAdd',
      'EvtDeviceD0Exit',
      'EvtDeviceSelfManagedIoRestart',
    ]);
  });

  test('gets a call for each interrupt and request, and none for what it lacks', () => {
    const sleeping = (settings) => callsOn(run(single(settings), ['start', 'sleep']), 'dev.fdo');
    expect(sleeping({ interrupts: 2, dmaEnablers: 0, pendingRequests: 0 })).toEqual([
      'SelfManagedIoSuspend',
      'D0ExitPreInterruptsDisabled',
      'InterruptDisable',
      'InterruptDisable',
      'D0Exit',
    ]);
    expect(sleeping({ pendingRequests: 3 }).filter((name) => name === 'IoStop')).toHaveLength(3);
  });

  test('is told the power state', () => {
    const states = run(single(), ['start', 'sleep', 'wake', 'remove'])
      .events.filter((event) => event.role === 'fdo' && /D0E(ntry|xit)$/.test(event.callback))
      .map((event) => event.arguments);
    expect(states).toEqual([
      { PreviousState: 'WdfPowerDeviceD3Final' },
      { TargetState: 'WdfPowerDeviceD3' },
      { PreviousState: 'WdfPowerDeviceD3' },
      { TargetState: 'WdfPowerDeviceD3Final' },
    ]);
  });

  test('is woken once it has agreed to be removed while idle', () => {
    expect(calls(run(single(), ['start', 'idle', 'remove']), 'QueryRemove', 'D0Entry', 'D0Exit')).toEqual([
      'dev.fdo QueryRemove',
      'dev.pdo D0Entry',
      'dev.fdo D0Entry',
      'dev.pdo QueryRemove',
      'dev.fdo D0Exit',
      'dev.pdo D0Exit',
    ]);
  });

  test('is told of its own wake signal before it is disarmed', () => {
    const trace = run(single({ wake: true }), ['start', 'idle', { do: 'wake', signal: 'dev' }]);
    const rest = ['WakeFromS0Triggered', 'DisarmWakeFromS0', 'IoResume', 'SelfManagedIoRestart'];
    expect(callsOn(trace, 'dev.fdo')).toEqual([...UP, ...rest]);
  });

  test('pulled out while armed is not disarmed, but its bus stops listening', () => {
    const trace = run(single({ wake: true }), ['start', 'idle', 'unplug']);
    expect(callsOn(trace, 'dev.fdo').slice(0, 2)).toEqual(['SurpriseRemoval', 'ReleaseHardware']);
    expect(callsOn(trace, 'dev.pdo').slice(0, 3)).toEqual(['SurpriseRemoval', 'DisableWakeAtBus', 'ReleaseHardware']);
  });

  test('pulled out during system sleep has an inferred trace', () => {
    const certainties = lastStep(run(single(), ['start', 'sleep', 'unplug'])).map((event) => event.certainty);
    expect(new Set(certainties)).toEqual(new Set(['inferred']));
  });

  test('is not released at shutdown', () => {
    expect(callsOn(run(single(), ['start', 'shutdown']), 'dev.fdo')).toEqual([...QUIESCE, ...DOWN]);
  });

  test('is not asked when the framework vetoes for it', () => {
    expect(calls(run(single({ staticStopRemove: true }), ['start', 'remove']))).toEqual([]);
    const trace = run(single(), ['start', 'specialFile', 'rebalance']);
    expect(calls(trace)).toEqual([]);
    expect(trace.diagnostics).toMatchObject([{ kind: 'veto', step: 2 }]);
  });

  test('gets its resource callbacks again in a rebalance only when the step asks', () => {
    const again = (step) => calls(run(single(), ['start', step]), 'RemoveAddedResources', 'PrepareHardware');
    expect(again('rebalance')).toHaveLength(2);
    expect(again({ do: 'rebalance', refilterResources: true })[0]).toBe('dev.fdo RemoveAddedResources');
  });

  test('is ejected after its release, and keeps its PDO if that fails', () => {
    const end = (step) => calls(run(single(), ['start', step]), 'ReleaseHardware', 'Eject', 'DestroyCallback').slice(1);
    const removed = ['dev.pdo ReleaseHardware', 'dev.fdo DestroyCallback'];
    expect(end('eject')).toEqual([...removed, 'dev.pdo Eject', 'dev.pdo DestroyCallback']);
    expect(end(failing('eject', 'dev.pdo Eject'))).toEqual([...removed, 'dev.pdo Eject!']);
  });

  test('of UMDF 1 with an interrupt gets the interrupt calls around its power calls', () => {
    const device = single({ framework: 'UMDF1', hardwareInterface: 'IPnpCallbackHardware2', interrupts: 1 });
    expect(callsOn(run(device, ['start', 'sleep']), 'dev.fdo')).toEqual([...QUIESCE, ...DOWN.slice(3)]);
    expect(callsOn(run(device, ['start']), 'dev.fdo').slice(2, 5)).toEqual(UP.slice(0, 3));
  });

  test('of UMDF 1 gets the arguments of its hardware interface', () => {
    const names = (hardwareInterface) =>
      run(single({ framework: 'UMDF1', hardwareInterface }), ['start', 'remove'])
        .events.filter((event) => event.callback.startsWith(`${hardwareInterface}::`))
        .map((event) => Object.keys(event.arguments));
    expect(names('IPnpCallbackHardware')).toEqual([['pWdfDevice'], ['pWdfDevice']]);
    expect(names('IPnpCallbackHardware2')).toEqual([
      ['pWdfDevice', 'pWdfResourcesRaw', 'pWdfResourcesTranslated'],
      ['pWdfDevice', 'pWdfResourcesTranslated'],
    ]);
  });
});
