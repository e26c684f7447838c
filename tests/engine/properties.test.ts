import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ScenarioError, simulate } from '../../src/engine/index.ts';
import { failableNames, stackOf } from '../../src/site/demo/playground/edits.ts';
import { allDevices, underBothOrders } from '../../src/site/demo/variants.ts';
import { short } from './support.ts';

const SETTINGS = { seed: 20240301, numRuns: 500 };
const order = fc.constantFrom('Early', 'AfterDescendants');
const ACTIONS = 'start sleep sleep wake wake wake idle idle remove unplug rebalance eject setFailed close'.split(' ');
const isBus = (event, devices) => event.role === 'fdo' && devices.find(({ name }) => name === event.device).children[0];
/** Where a failure is put: anywhere, or on the calls that the release order is about. */
const FAVOURITES = [
  () => true,
  (event) => /D0Entry$|Hardware$/.test(event.callback),
  (event, devices) => /D0E/.test(event.callback) && isBus(event, devices),
];

const node = fc.record({
  parent: fc.nat(),
  framework: fc.constantFrom('KMDF', 'KMDF', 'UMDF2', 'UMDF1'),
  orders: fc.tuple(order, order, order),
  wake: fc.boolean(),
  openHandle: fc.constantFrom(false, false, false, true),
  interrupts: fc.nat(2),
  pendingRequests: fc.nat(2),
  filter: fc.constantFrom('', '', 'lowerFilters', 'upperFilters'),
});

function plant(nodes) {
  const devices = nodes.map(({ wake, openHandle, interrupts, pendingRequests, orders }, at) => ({
    name: `d${at}`,
    ...{ wake, openHandle, interrupts, pendingRequests },
    pdo: { releaseOrder: orders[0] },
    children: [],
  }));
  const roots = [];
  for (const [at, { parent }] of nodes.entries()) {
    (at && parent % 7 ? devices[parent % at].children : roots).push(devices[at]);
  }
  nodes.forEach(({ framework, orders, filter }, at) => {
    const device = devices[at];
    device.framework = device.children.length ? 'KMDF' : framework;
    if (device.framework !== 'UMDF1') device.releaseOrder = orders[1];
    if (filter) device[filter] = [{ framework: 'KMDF', releaseOrder: orders[2] }];
  });
  return roots;
}

/** Draws steps freely and keeps those that are possible. */
function scenarios(maxFailures) {
  const draw = fc.record({
    action: fc.constantFrom(...ACTIONS),
    target: fc.option(fc.nat(), { freq: 2 }),
    failures: fc.array(fc.tuple(fc.nat(), fc.nat(FAVOURITES.length - 1)), { maxLength: maxFailures }),
  });
  const options = fc.record({
    race: fc.constantFrom('releaseFirst', 'releaseFirst', 'windowsFirst'),
    siblingOrder: fc.constantFrom('listed', 'reversed'),
    childrenOfFailedParent: fc.constantFrom('stayAsleep', 'wake', 'failPowerUp'),
  });
  const parts = [
    fc.array(node, { minLength: 2, maxLength: 7 }),
    fc.array(draw, { minLength: 4, maxLength: 9 }),
    options,
  ];
  return fc.tuple(...parts).map(([nodes, draws, chosen]) => {
    const scenario = { devices: plant(nodes), steps: [], options: chosen };
    const devices = allDevices(scenario.devices);
    const attempt = (step) => {
      try {
        const trace = simulate({ ...scenario, steps: [...scenario.steps, step] });
        scenario.steps.push(step);
        return trace.events.filter((event) => event.step === scenario.steps.length - 1);
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error;
        return [];
      }
    };
    for (const { action, target, failures } of [{ ...draws[0], action: 'start', target: null }, ...draws]) {
      const step = { do: action, device: target === null ? undefined : devices[target % devices.length].name };
      // Failures are picked among the calls that the step makes, so that most of them are reached.
      const failable = attempt(step).filter(({ device, role, callback }) =>
        failableNames(
          devices.find(({ name }) => name === device),
          role,
        ).includes(callback),
      );
      // Most first starts succeed, or little else would be tried.
      if (action === 'start' && !scenario.steps[1] && draws[0].target !== null) continue;
      step.fail = failures.flatMap(([pick, favourite]) => {
        const among = failable.filter((event) => FAVOURITES[favourite](event, devices));
        const { device, role, callback } = among[pick % among.length] ?? {};
        return device ? [{ device, role, callback }] : [];
      });
    }
    attempt({ do: 'unplug' });
    attempt({ do: 'close' });
    return scenario;
  });
}

const withFailures = fc.sample(scenarios(2), SETTINGS).map((scenario) => ({ scenario, trace: simulate(scenario) }));
const objectOf = (event) => `${event.device}.${event.role}`;

function forEachTrace(check) {
  for (const { scenario, trace } of withFailures) {
    try {
      check(trace, scenario);
    } catch (error) {
      error.message += `\nScenario: ${JSON.stringify(scenario)}`;
      throw error;
    }
  }
}

/** Each object's calls to two callbacks as a string: `+` the first, `!` the first failing, `-` the second. */
function pairings({ events }, first, second) {
  const byObject = new Map();
  for (const event of events) {
    const mark = { [first]: event.failed ? '!' : '+', [second]: '-', DestroyCallback: '|' }[short(event.callback)];
    if (mark) byObject.set(objectOf(event), (byObject.get(objectOf(event)) ?? '') + mark);
  }
  return [...byObject.values()];
}

test('the random scenarios reach what the properties are about', () => {
  const having = (test) => withFailures.filter(({ trace }) => trace.events.some(test)).length;
  expect(having((event) => event.failed && short(event.callback) === 'D0Entry')).toBeGreaterThan(25);
  expect(having((event) => event.failed && short(event.callback) === 'PrepareHardware')).toBeGreaterThan(25);
  expect(having((event) => event.hazard)).toBeGreaterThan(15);
  expect(having((event) => event.reason.startsWith('AfterDescendants'))).toBeGreaterThan(25);
});

test('each PrepareHardware has one ReleaseHardware by the time the device is gone', () => {
  forEachTrace((trace) => {
    for (const marks of pairings(trace, 'PrepareHardware', 'ReleaseHardware')) expect(marks).toMatch(/^([+!]-|\|)*$/);
  });
});

test('a failed D0Entry gets no D0Exit, and every other gets one', () => {
  forEachTrace((trace) => {
    for (const marks of pairings(trace, 'D0Entry', 'D0Exit')) expect(marks).toMatch(/^(\+-|!|\|)*$/);
  });
});

test('AfterDescendants never releases before a descendant', () => {
  forEachTrace(({ events }, scenario) => {
    const holding = new Set();
    for (const event of events) {
      if (short(event.callback) === 'PrepareHardware') holding.add(objectOf(event));
      if (short(event.callback) !== 'ReleaseHardware') continue;
      holding.delete(objectOf(event));
      const device = allDevices(scenario.devices).find(({ name }) => name === event.device);
      if (stackOf(device).get(event.role).releaseOrder !== 'AfterDescendants') continue;
      const below = allDevices(device.children).map(({ name }) => name);
      expect([...holding].filter((object) => below.includes(object.split('.')[0]))).toEqual([]);
    }
  });
});

test('with AfterDescendants everywhere there is no hazard', () => {
  forEachTrace((_, scenario) => {
    expect(simulate(underBothOrders(scenario)[1].scenario).events.filter((event) => event.hazard)).toEqual([]);
  });
});

test('every object ends deleted, and every event says why and how surely', () => {
  forEachTrace(({ events, states }) => {
    const last = new Map(states.map((change) => [objectOf(change), change.state]));
    expect([...last].filter(([, state]) => state !== 'deleted')).toEqual([]);
    expect(events.filter((event) => !event.reason || (event.certainty === 'guaranteed') === 'caveat' in event)).toEqual(
      [],
    );
  });
});

test('without a failure the two settings give the same trace', () => {
  const same = fc.property(scenarios(0), (scenario) => {
    const [early, after] = underBothOrders(scenario).map((run) => simulate(run.scenario));
    expect(JSON.stringify([after.events, after.states])).toBe(JSON.stringify([early.events, early.states]));
  });
  fc.assert(same, { ...SETTINGS, numRuns: 150 });
});

test('a mangled scenario gives a trace or a ScenarioError, never a crash', () => {
  const holders = (value) =>
    value && typeof value === 'object' ? [value, ...Object.values(value).flatMap(holders)] : [];
  const mangled = fc.property(
    fc.nat(),
    fc.nat(),
    fc.nat(),
    fc.jsonValue({ maxDepth: 2 }),
    (which, where, key, junk) => {
      const scenario = JSON.parse(JSON.stringify(withFailures[which % withFailures.length].scenario));
      const places = holders(scenario).filter((holder) => Object.keys(holder).length);
      const holder = places[where % places.length];
      holder[Object.keys(holder)[key % Object.keys(holder).length]] = junk;
      try {
        expect(simulate(scenario).version).toBe(1);
      } catch (error) {
        expect(error).toBeInstanceOf(ScenarioError);
      }
    },
  );
  fc.assert(mangled, { ...SETTINGS, numRuns: 1000 });
});
