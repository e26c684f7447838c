import { describe, expect, test } from 'vitest';
import {
  AFTER,
  calls,
  callsOn,
  DOWN,
  FINAL,
  FLUSH,
  failing,
  lastStep,
  pair,
  QUIESCE,
  run,
  single,
  UP,
  withFailed,
} from './support.ts';

const RELEASE = 'ReleaseHardware';
const SURPRISE = 'SurpriseRemoval';
const DELETED = ['CleanupCallback', 'DestroyCallback'];
const onFdo = (steps, settings = {}) => callsOn(run(single(settings), steps), 'dev.fdo');
const fromFailure = (list) => list.slice(list.findIndex((name) => name.endsWith('!')));

describe('a failed first start', () => {
  test.each(['PrepareHardware', 'D0Entry'])('%s is followed by the release and deletion alone', (callback) => {
    expect(fromFailure(onFdo([failing('start', `dev.fdo ${callback}`)]))).toEqual([
      `${callback}!`,
      RELEASE,
      ...DELETED,
    ]);
  });

  test('brings only a remove request: lower drivers go down after the release, higher ones never prepare', () => {
    const trace = run(single({ upperFilters: [{}] }), [failing('start', 'dev.fdo PrepareHardware')]);
    expect(fromFailure(calls(trace))).toEqual([
      'dev.fdo PrepareHardware!',
      `dev.fdo ${RELEASE}`,
      'dev.upper-filter-1 CleanupCallback',
      'dev.fdo CleanupCallback',
      ...[...QUIESCE, ...DOWN, RELEASE, ...FLUSH].map((name) => `dev.pdo ${name}`),
      'dev.fdo DestroyCallback',
      'dev.upper-filter-1 DestroyCallback',
    ]);
  });

  test('leaves a PDO that is present, until it is reported missing', () => {
    const start = failing('start', 'dev.pdo PrepareHardware');
    expect(fromFailure(callsOn(run(single(), [start]), 'dev.pdo'))).toEqual(['PrepareHardware!', RELEASE]);
    expect(callsOn(run(single(), [start, 'unplug']), 'dev.pdo')).toEqual(DELETED);
  });

  test('in SelfManagedIoInit is flushed and cleaned up, but not suspended', () => {
    expect(fromFailure(onFdo([failing('start', 'dev.fdo SelfManagedIoInit')]))).toEqual([
      'SelfManagedIoInit!',
      ...DOWN,
      RELEASE,
      'SelfManagedIoFlush',
      'SelfManagedIoCleanup',
      ...DELETED,
    ]);
  });

  test.each([
    'dev.pdo EvtChildListCreateDevice',
    'dev.pdo ResourcesQuery',
    'dev.fdo EvtDriverDeviceAdd',
    'dev.fdo RemoveAddedResources',
  ])('in %s never reaches the hardware', (where) => {
    const trace = run(pair(), [failing('start', where.replace('dev', 'bus'))]);
    expect(trace.events.filter((event) => event.failed)).toHaveLength(1);
    expect(calls(trace, 'PrepareHardware', RELEASE)).toEqual([]);
  });

  test('of a filter’s device-add callback drops the filter, but in UMDF 1 the whole stack', () => {
    const prepared = (framework, callback) =>
      calls(
        run(single({ framework, upperFilters: [{}] }), [failing('start', `dev.upper-filter-1 ${callback}`)]),
        'PrepareHardware',
      );
    expect(prepared('KMDF', 'EvtDriverDeviceAdd')).toEqual(['dev.pdo PrepareHardware', 'dev.fdo PrepareHardware']);
    expect(prepared('UMDF1', 'IDriverEntry::OnDeviceAdd')).toEqual([]);
  });
});

describe('partial resources', () => {
  const hardwareCalls = (afterFailedPrepare) =>
    run(single({ resources: ['a', 'b', 'c'], afterFailedPrepare }), [
      failing('start', 'dev.fdo PrepareHardware', { acquired: 2 }),
    ]).events.filter((event) => event.role === 'fdo' && event.callback.endsWith('Hardware'));

  test('are what ReleaseHardware frees', () => {
    const [prepare, release] = hardwareCalls(undefined);
    expect([prepare.acquired, release.freed, release.hazard]).toEqual([['a', 'b'], ['a', 'b'], undefined]);
  });

  test('are a hazard for a driver that frees too much or too little', () => {
    expect(hardwareCalls('freeAll')[1].hazard).toEqual({
      kind: 'never-acquired',
      message: expect.stringMatching(/: c\.$/),
    });
    expect(hardwareCalls('freeNothing')[1].hazard).toEqual({
      kind: 'leak',
      message: expect.stringMatching(/: a, b\.$/),
    });
  });
});

describe('a failed wake or power-down', () => {
  const around = (trace) =>
    fromFailure(calls(trace))
      .filter((call) => call.startsWith('bus.fdo') || call === `cam.fdo ${RELEASE}`)
      .map((call) => call.replace('bus.fdo ', ''));
  const CHILD = `cam.fdo ${RELEASE}`;

  test.each([
    ['D0Entry', ['start', 'sleep'], 'wake'],
    ['D0Exit', ['start'], 'sleep'],
  ])('%s: the descendants come after the release with Early, and before it otherwise', (callback, before, step) => {
    const steps = [...before, failing(step, `bus.fdo ${callback}`)];
    expect(around(run(pair(), steps))).toEqual([`${callback}!`, RELEASE, ...FLUSH, CHILD, SURPRISE, ...FINAL]);
    expect(around(run(pair(AFTER), steps))).toEqual([`${callback}!`, CHILD, SURPRISE, RELEASE, ...FLUSH, ...FINAL]);
  });

  test.each(['SelfManagedIoSuspend', 'D0ExitPreInterruptsDisabled', 'D0Exit'])(
    '%s does not cut the way down short, and nothing is retried',
    (callback) => {
      expect(onFdo(['start', failing('sleep', `dev.fdo ${callback}`)])).toEqual([
        ...withFailed([...QUIESCE, ...DOWN], callback),
        ...[RELEASE, ...FLUSH, SURPRISE, ...FINAL],
      ]);
    },
  );

  test.each([
    ['EvtInterruptEnable', ['D0Exit']],
    ['D0EntryPostInterruptsEnabled', DOWN.slice(4)],
    ['EvtDmaEnablerFill', [DOWN[0], ...DOWN.slice(3)]],
    ['EvtDmaEnablerEnable', [DOWN[0], DOWN[1], ...DOWN.slice(3)]],
    ['EvtDmaEnablerSelfManagedIoStart', DOWN],
    ['SelfManagedIoRestart', ['IoStop', ...DOWN]],
  ])('after %s the earlier steps are undone, ending in D0Exit(D3Final)', (callback, undo) => {
    const trace = run(single(), ['start', 'sleep', failing('wake', `dev.fdo ${callback}`)]);
    expect(fromFailure(callsOn(trace, 'dev.fdo')).slice(1, undo.length + 2)).toEqual([...undo, RELEASE]);
    const exit = lastStep(trace).find((event) => event.callback === 'EvtDeviceD0Exit');
    expect(exit.arguments).toEqual({ TargetState: 'WdfPowerDeviceD3Final' });
  });

  test('only the interrupts that were enabled are disabled', () => {
    const steps = ['start', 'sleep', failing('wake', 'dev.fdo EvtInterruptEnable', { occurrence: 2 })];
    expect(fromFailure(onFdo(steps, { interrupts: 3 })).slice(0, 3)).toEqual([
      'InterruptEnable!',
      'InterruptDisable',
      'D0Exit',
    ]);
  });

  test("the PDO powers down before the FDO's early release", () => {
    expect(calls(run(single(), ['start', failing('idle', 'dev.fdo D0Exit')]), 'D0Exit', RELEASE).slice(0, 3)).toEqual([
      'dev.fdo D0Exit!',
      'dev.pdo D0Exit',
      `dev.fdo ${RELEASE}`,
    ]);
  });

  test('failed arming is undone and does not fail the device', () => {
    const arming = (step, where) =>
      fromFailure(calls(run(single({ wake: true }), ['start', failing(step, where)]))).filter((call) =>
        /Wake|Release/.test(call),
      );
    const BUS = 'dev.pdo DisableWakeAtBus';
    expect(arming('sleep', 'dev.fdo ArmWakeFromSx')).toEqual([
      'dev.fdo ArmWakeFromSx!',
      'dev.fdo DisarmWakeFromSx',
      BUS,
    ]);
    expect(arming('idle', 'dev.fdo ArmWakeFromS0')).toEqual(['dev.fdo ArmWakeFromS0!', BUS]);
    expect(arming('sleep', 'dev.pdo EnableWakeAtBus')).toEqual(['dev.pdo EnableWakeAtBus!', BUS]);
  });

  test('starting the device again makes a fresh stack', () => {
    const trace = run(single(), ['start', failing('sleep', 'dev.fdo D0Exit'), 'start']);
    expect(callsOn(trace, 'dev.pdo').slice(0, 5)).toEqual([...FINAL, 'ChildListCreateDevice']);
    expect(calls(trace, 'SelfManagedIoInit')).toHaveLength(2);
  });
});

describe('children of a parent that failed to wake', () => {
  const steps = ['start', 'sleep', failing('wake', 'bus.fdo D0Entry')];

  test('stay in low power by default, which is labelled as a simplification', () => {
    const trace = run(pair(), steps);
    expect(callsOn(trace, 'cam.fdo')).toEqual([SURPRISE, RELEASE, ...FLUSH, ...FINAL]);
    expect(trace.diagnostics).toMatchObject([{ kind: 'simplification' }]);
  });

  test.each([{}, AFTER])('may still wake, and then follow the list for D0: %o', (setting) => {
    expect(callsOn(run(pair(setting), steps, { childrenOfFailedParent: 'wake' }), 'cam.fdo')).toEqual([
      ...[...UP, 'IoResume', 'SelfManagedIoRestart'],
      ...[SURPRISE, ...QUIESCE, ...DOWN, RELEASE, ...FLUSH, ...FINAL],
    ]);
  });

  test('may fail their own power-up without D0Entry, and then follow their own setting', () => {
    const first = (pdo) =>
      callsOn(run(pair(AFTER, { pdo }), steps, { childrenOfFailedParent: 'failPowerUp' }), 'cam.pdo')[0];
    expect([first({}), first(AFTER)]).toEqual([RELEASE, SURPRISE]);
  });
});

describe('a failure in a removal or a rebalance', () => {
  test.each(['D0Exit', RELEASE])('%s does not stop a removal', (callback) => {
    for (const step of ['remove', 'unplug']) {
      expect(onFdo(['start', failing(step, `dev.fdo ${callback}`)])).toEqual(
        withFailed(onFdo(['start', step]), callback),
      );
    }
  });

  test.each(['D0Exit', RELEASE])('%s in the stop fails the device: no restart, and no second release', (callback) => {
    expect(onFdo(['start', failing('rebalance', `dev.fdo ${callback}`)])).toEqual(
      withFailed(['QueryStop', ...QUIESCE, ...DOWN, RELEASE, ...FLUSH, SURPRISE, ...FINAL], callback),
    );
  });

  test.each(['PrepareHardware', 'D0Entry'])('%s in the restart brings a surprise removal', (callback) => {
    const trace = run(pair(), ['start', failing('rebalance', `bus.fdo ${callback}`)]);
    expect(fromFailure(callsOn(trace, 'bus.fdo'))).toEqual([`${callback}!`, RELEASE, ...FLUSH, SURPRISE, ...FINAL]);
    expect(callsOn(trace, 'cam.fdo')).toEqual([
      'QueryStop',
      ...QUIESCE,
      ...DOWN,
      RELEASE,
      SURPRISE,
      ...FLUSH,
      ...FINAL,
    ]);
  });

  test('a failing release is ignored in the teardown after another failure', () => {
    const wake = failing('wake', 'dev.fdo D0Entry');
    const both = { do: 'wake', fail: [wake.fail, failing('wake', `dev.fdo ${RELEASE}`).fail] };
    expect(onFdo(['start', 'sleep', both])).toEqual(withFailed(onFdo(['start', 'sleep', wake]), RELEASE));
  });
});

describe('STATUS_NOT_SUPPORTED', () => {
  const warnings = (trace) => trace.diagnostics.filter((note) => note.kind === 'status-not-supported');

  test.each([
    [[], 'start', 'PrepareHardware'],
    [['start'], 'rebalance', RELEASE],
    [['start'], 'remove', 'QueryRemove'],
    [['start'], 'rebalance', 'QueryStop'],
  ])('after %j, in %s, from %s gets its diagnostic and is an ordinary failure', (before, step, callback) => {
    const withStatus = (status) => run(single(), [...before, failing(step, `dev.fdo ${callback}`, { status })]);
    const trace = withStatus('STATUS_NOT_SUPPORTED');
    expect(warnings(trace)).toHaveLength(1);
    expect(trace.events.find((event) => event.failed).status).toBe('STATUS_NOT_SUPPORTED');
    expect(calls(trace)).toEqual(calls(withStatus(undefined)));
    expect(warnings(withStatus(undefined))).toEqual([]);
    expect(warnings(withStatus('0xC00000BB'))).toHaveLength(1);
  });

  test('is allowed from other callbacks', () => {
    expect(warnings(run(single(), [failing('start', 'dev.fdo D0Entry', { status: 'STATUS_NOT_SUPPORTED' })]))).toEqual(
      [],
    );
  });

  test('is recognized as an HRESULT, with no claim about what UMDF 1 does', () => {
    const status = 'HRESULT_FROM_NT(STATUS_NOT_SUPPORTED)';
    const start = failing('start', 'dev.fdo IPnpCallbackHardware::OnPrepareHardware', { status });
    expect(warnings(run(single({ framework: 'UMDF1' }), [start]))[0].message).toContain('not documented');
  });
});
