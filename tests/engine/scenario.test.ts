import { describe, expect, test } from 'vitest';
import { formatTrace, LIMITS, ScenarioError, simulate } from '../../src/engine/index.ts';
import { failing, pair, run, single } from './support.ts';

const CONTRACT = {
  devices: [{ name: 'bus', releaseOrder: 'AfterDescendants', children: [{ name: 'camera' }] }],
  steps: [
    { do: 'start' },
    { do: 'sleep' },
    { do: 'wake', fail: { device: 'bus', role: 'fdo', callback: 'EvtDeviceD0Entry' } },
  ],
};

function errorOf(work) {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(ScenarioError);
    return error;
  }
  throw new Error('The scenario ran.');
}

describe('the contract', () => {
  test('a bare scenario runs, is left as it was, and gives a trace that survives JSON', () => {
    const scenario = structuredClone(CONTRACT);
    const trace = simulate(scenario);
    expect(scenario).toEqual(CONTRACT);
    expect(JSON.parse(JSON.stringify(trace))).toStrictEqual(trace);
    expect(trace.events.find((event) => event.failed)).toMatchObject({
      step: 2,
      device: 'bus',
      role: 'fdo',
      callback: 'EvtDeviceD0Entry',
      status: 'STATUS_UNSUCCESSFUL',
    });
  });

  test("a failure's device and role have defaults", () => {
    const failed = (fail, device) =>
      run(pair(), ['start', 'remove', 'unplug', { do: 'start', device, fail }]).events.find((event) => event.failed);
    expect(failed({ callback: 'EvtDeviceD0Entry' })).toMatchObject({ device: 'bus', role: 'fdo' });
    expect(failed({ callback: 'EvtDeviceResourcesQuery' }, 'bus')).toMatchObject({ device: 'bus', role: 'pdo' });
  });

  test('a field that is null is absent', () => {
    const scenario = { devices: [{ name: 'dev', children: null }], steps: [{ do: 'start', device: null, fail: null }] };
    expect(simulate(scenario)).toEqual(run(single(), ['start']));
  });

  test('any name is a plain name', () => {
    const trace = run({ name: '__proto__', children: [{ name: 'constructor' }] }, ['start', 'remove constructor']);
    expect(trace.events.at(-1).device).toBe('constructor');
  });

  test('the text form shows steps, failures, hazards, doubts and what the model is', () => {
    const text = formatTrace(run(pair(), ['start', 'sleep', failing('wake', 'bus.fdo D0Entry')]));
    expect(text).toMatch(/^Step 2: wake$/m);
    expect(text).toMatch(/^ {4}bus {2}fdo {2}EvtDeviceD0Entry +FAILS with STATUS_UNSUCCESSFUL\./m);
    expect(text).toMatch(/^ {2}~ cam {2}fdo {2}EvtDeviceReleaseHardware .*\n +HAZARD: Touches hardware that bus has/m);
    expect(text).toContain('not observed on Windows');
  });
});

describe('a bad scenario names the field and the fix', () => {
  const failStart = (fail) => [{ do: 'start', fail }];
  const many = (count) => Array.from({ length: count }, (_, at) => ({ name: `d${at}` }));

  test.each([
    [[], ['start'], 'devices', 'Add one'],
    [[single(), single()], [], 'devices[1].name', 'its own name'],
    [{ name: 'a\nb' }, [], 'devices[0].name', 'on one line'],
    [single({ childern: [] }), [], 'devices[0].childern', 'Did you mean "children"?'],
    [pair({}, { releaseOrder: 'afterdescendants' }), [], 'devices[0].children[0].releaseOrder', '"AfterDescendants"?'],
    [single({ framework: 'UMDF1', releaseOrder: 'Early' }), [], 'devices[0].releaseOrder', 'Remove the field'],
    [single({ framework: 'UMDF2', dmaEnablers: 1 }), [], 'devices[0].dmaEnablers', 'Remove the field'],
    [single({ hardwareInterface: 'IPnpCallbackHardware2' }), [], 'devices[0].hardwareInterface', 'Remove the field'],
    [single({ pdo: { framework: 'UMDF2' } }), [], 'devices[0].pdo.framework', 'Remove the field'],
    [pair({ framework: 'UMDF2' }), [], 'devices[0].children', 'Use "KMDF"'],
    [single({ interrupts: 1.5 }), [], 'devices[0].interrupts', 'whole number from 0 to 16'],
    [
      single({ framework: 'UMDF2', callbacks: ['EvtDmaEnablerFill'] }),
      [],
      'devices[0].callbacks[0]',
      'another framework',
    ],
    [single(), ['reboot'], 'steps[0].do', 'start, sleep, wake'],
    [pair(), ['start', 'remove cma'], 'steps[1].device', 'bus, cam'],
    [
      pair(),
      failStart({ device: 'camm', callback: 'EvtDeviceD0Entry' }),
      'steps[0].fail.device',
      'Did you mean "cam"?',
    ],
    [single(), failStart({ callback: 'D0Entry' }), 'steps[0].fail.callback', 'Did you mean "EvtDeviceD0Entry"?'],
    [
      single({ framework: 'UMDF1' }),
      failStart({ callback: 'EvtDeviceD0Entry' }),
      'steps[0].fail.callback',
      'Use "IPnpCallback::OnD0Entry"',
    ],
    [single(), failStart({ role: 'pdo', callback: 'EvtDriverDeviceAdd' }), 'steps[0].fail.callback', 'role "fdo"'],
    [single(), failStart({ role: 'fdo', callback: 'EvtDeviceResourcesQuery' }), 'steps[0].fail.callback', 'role "pdo"'],
    [single(), failStart({ callback: 'EvtDeviceSurpriseRemoval' }), 'steps[0].fail.callback', 'returns a status'],
    [single({ callbacks: [] }), failStart({ callback: 'EvtDeviceD0Entry' }), 'steps[0].fail.callback', 'Add it'],
    [single(), failStart({ role: 'filter', callback: 'EvtDeviceD0Entry' }), 'steps[0].fail.role', 'pdo, fdo'],
    [
      single(),
      failStart({ callback: 'EvtDeviceD0Entry', status: 'STATUS_SUCCESS' }),
      'steps[0].fail.status',
      'failure status',
    ],
    [single(), failStart({ callback: { toString: 1 } }), 'steps[0].fail.callback', 'Use one of'],
    [single(), ['sleep'], 'steps[0].do', '"start" step'],
    [single(), ['start', 'wake'], 'steps[1].do', '"sleep" or "idle"'],
    [single(), ['start', 'start'], 'steps[1].do', 'Drop the step'],
    [single(), ['start', 'sleep', 'sleep'], 'steps[2].do', '"wake" step'],
    [pair(), ['start cam'], 'steps[0].device', 'Start the parent'],
    [pair(), ['start', 'unplug cam', 'remove cam'], 'steps[2].device', '"start" step'],
    [single({ openHandle: true }), ['start', 'unplug', 'start'], 'steps[2].do', '"close" step'],
    [single(), ['start', 'idle', { do: 'wake', signal: 'dev' }], 'steps[2].signal', '"wake": true'],
    [single(), ['start', 'shutdown', 'wake'], 'steps[2].do', 'last step'],
    [{ name: 'bus', children: many(LIMITS.devices) }, [], 'devices', 'Use fewer'],
    [single(), Array(LIMITS.steps + 1).fill('start'), 'steps', 'Use fewer'],
  ])('case %#', (devices, steps, field, fix) => {
    const error = errorOf(() => run(devices, steps));
    expect(error.field).toBe(field);
    expect(error.fix).toContain(fix);
    expect(error.message).toBe(`${field}: ${error.problem} ${error.fix}`);
  });

  test.each([[null], ['text'], [[]], [7]])('%j is no scenario', (value) => {
    expect(errorOf(() => simulate(value)).field).toBe('scenario');
  });

  test('a newer format is refused as such, whatever else it holds', () => {
    expect(errorOf(() => simulate({ version: 2, novel: true })).message).toMatch(
      /^version: .*format 2.* Update winref\.$/,
    );
  });

  test('a trace past the limit is refused', () => {
    const steps = ['start', ...Array(20).fill('rebalance')];
    expect(errorOf(() => run(many(LIMITS.devices), steps)).problem).toContain(`${LIMITS.events} events`);
  });
});

describe('what a failure does to the rest of the scenario', () => {
  test('a failure that is never reached is reported', () => {
    expect(run(single(), ['start', failing('sleep', 'dev.fdo PrepareHardware')]).diagnostics).toMatchObject([
      {
        kind: 'failure-not-reached',
        severity: 'warning',
        step: 1,
        message: expect.stringMatching(/^steps\[1\]\.fail: /),
      },
    ]);
  });

  test('a later step with nothing left to act on is skipped, unless it names its device', () => {
    const start = failing('start', 'dev.fdo D0Entry');
    expect(run(single(), [start, 'sleep']).diagnostics).toMatchObject([{ kind: 'step-skipped', step: 1 }]);
    expect(errorOf(() => run(single(), [start, 'sleep dev'])).field).toBe('steps[1].device');
  });
});
