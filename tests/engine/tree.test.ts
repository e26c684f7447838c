import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../src/engine/index.ts';
import { calls, failing, family, lastStep, pair, run, who } from './support.ts';

const fdos = (trace, callback) =>
  who(trace, callback)
    .filter((object) => object.endsWith('.fdo'))
    .map((object) => object.split('.')[0]);
const PARENTS_FIRST = ['bus', 'hub', 'cam', 'mic'];
const CHILDREN_FIRST = ['cam', 'hub', 'mic', 'bus'];

describe('order across the tree', () => {
  test('a parent starts before its children', () => {
    expect(fdos(run(family(), ['start']), 'PrepareHardware')).toEqual(PARENTS_FIRST);
    expect(fdos(run(family(), ['start bus']), 'PrepareHardware')).toEqual(PARENTS_FIRST);
  });

  test('a parent whose first start fails has no children', () => {
    const { events } = run(family(), [failing('start', 'hub.fdo PrepareHardware')]);
    expect(new Set(events.map((event) => event.device))).toEqual(new Set(['bus', 'hub', 'mic']));
  });

  test.each([
    ['remove', 'QueryRemove'],
    ['remove', 'ReleaseHardware'],
    ['unplug', 'SurpriseRemoval'],
    ['rebalance', 'QueryStop'],
    ['rebalance', 'ReleaseHardware'],
    ['sleep', 'D0Exit'],
    ['idle', 'D0Exit'],
  ])("%s brings %s to the children's whole stacks first", (step, callback) => {
    expect(who(run(family(), ['start', step]), callback)).toEqual(
      CHILDREN_FIRST.flatMap((name) => [`${name}.fdo`, `${name}.pdo`]),
    );
  });

  test('the whole subtree is asked before anything is removed', () => {
    const asked = calls(run(family(), ['start', 'remove'])).map((call) => call.endsWith('QueryRemove'));
    expect(asked.indexOf(false)).toBe(8);
    expect(asked.lastIndexOf(true)).toBe(7);
  });

  test.each(['remove QueryRemove', 'rebalance QueryStop'])('a veto in %s cancels it all', (words) => {
    const [step, query] = words.split(' ');
    const steps = ['start', failing(step, `hub.fdo ${query}`)];
    expect(calls(run(family(), steps))).toEqual([`cam.fdo ${query}`, `cam.pdo ${query}`, `hub.fdo ${query}!`]);
    expect(fdos(run(family(), [...steps, 'sleep']), 'D0Exit')).toEqual(CHILDREN_FIRST);
  });

  test.each([
    ['removal', ['remove hub']],
    ['unplugging', ['unplug hub']],
    ['failure', ['sleep', failing('wake', 'hub.fdo D0Entry')]],
  ])('%s takes the descendants and leaves the parent and siblings', (_, steps) => {
    expect(fdos(run(family(), ['start', ...steps]), 'DestroyCallback')).toEqual(['cam', 'hub']);
    expect(fdos(run(family(), ['start', ...steps, 'sleep']), 'D0Exit')).toEqual(['mic', 'bus']);
  });

  test("in an orderly removal a child's PDO is deleted between its parent's flush and deletion", () => {
    expect(calls(run(pair(), ['start', 'remove']), 'SelfManagedIoFlush', 'DestroyCallback')).toEqual([
      'cam.fdo SelfManagedIoFlush',
      'cam.pdo SelfManagedIoFlush',
      'cam.fdo DestroyCallback',
      'bus.fdo SelfManagedIoFlush',
      'cam.pdo DestroyCallback',
      'bus.pdo SelfManagedIoFlush',
      'bus.fdo DestroyCallback',
    ]);
  });

  test("a child's PDO is created by a call to its parent's FDO", () => {
    const creations = run(pair(), ['start']).events.filter(({ callback }) => callback === 'EvtChildListCreateDevice');
    expect(creations.map(({ device, role, subject }) => [device, role, subject])).toEqual([
      ['bus', 'pdo', undefined],
      ['bus', 'fdo', 'cam'],
    ]);
  });

  test("a disabled child's PDO is only deleted when its parent goes", () => {
    for (const step of ['remove', 'unplug']) {
      expect(calls(run(pair(), ['start', 'remove cam', step])).filter((call) => call.startsWith('cam'))).toEqual(
        ['IoStop', 'SelfManagedIoCleanup', 'CleanupCallback', 'DestroyCallback'].map((name) => `cam.pdo ${name}`),
      );
    }
  });

  test('a surprise removal flushes everyone, then deletes everyone, children first', () => {
    const order = ['cam.fdo', 'cam.pdo', 'bus.fdo', 'bus.pdo'];
    expect(calls(run(pair(), ['start', 'unplug']), 'SelfManagedIoFlush', 'CleanupCallback')).toEqual([
      ...order.map((object) => `${object} SelfManagedIoFlush`),
      ...order.map((object) => `${object} CleanupCallback`),
    ]);
  });

  test('an open handle postpones deletion, never the release', () => {
    const tree = family({}, { openHandle: true });
    const unplugged = run(tree, ['start', 'unplug']);
    expect(fdos(unplugged, 'ReleaseHardware')).toEqual(CHILDREN_FIRST);
    expect(fdos(unplugged, 'DestroyCallback')).toEqual(['cam', 'mic']);
    const closed = run(tree, ['start', 'unplug', 'close']);
    expect(who(closed, 'DestroyCallback')).toEqual(['hub.pdo', 'hub.fdo', 'bus.pdo', 'bus.fdo']);
  });

  test('parents wake first', () => {
    expect(fdos(run(family(), ['start', 'sleep', 'wake']), 'D0Entry')).toEqual(PARENTS_FIRST);
    expect(fdos(run(family(), ['start', 'sleep', 'wake bus']), 'D0Entry')).toEqual(PARENTS_FIRST);
  });

  test('a child in D0 keeps its parent from idling', () => {
    expect(() => run(pair(), ['start', 'idle bus'])).toThrow(/^steps\[1\]\.device: its child "cam" is in D0/);
    expect(fdos(run(pair(), ['start', 'idle cam', 'idle bus']), 'D0Exit')).toEqual(['bus']);
  });

  test('a waking child wakes its ancestors first, and nobody else', () => {
    expect(fdos(run(family(), ['start', 'idle', 'wake cam']), 'D0Entry')).toEqual(['bus', 'hub', 'cam']);
    expect(fdos(run(family(), ['start', 'idle', 'wake bus']), 'D0Entry')).toEqual(['bus']);
  });

  test('a child that is plugged in later wakes its idle parent', () => {
    const trace = run(pair({}, { present: false }), ['start', 'idle', 'start cam']);
    expect(fdos(trace, 'D0Entry')).toEqual(['bus', 'cam']);
  });

  test('an idle device gets no call when the system sleeps', () => {
    expect(fdos(run(pair(), ['start', 'idle cam', 'sleep']), 'D0Exit')).toEqual(['bus']);
  });

  test('in a rebalance children restart after their parent, which is inferred', () => {
    const trace = run(family(), ['start', 'rebalance']);
    expect(fdos(trace, 'PrepareHardware')).toEqual(PARENTS_FIRST);
    const inferred = lastStep(trace).filter((event) => /PrepareHardware|QueryStop/.test(event.callback));
    expect(new Set(inferred.map((event) => event.certainty))).toEqual(new Set(['inferred']));
  });

  test('the order of siblings can be varied, and is marked as one possible order', () => {
    const trace = run(family(), ['start', 'sleep'], { siblingOrder: 'reversed' });
    expect(fdos(trace, 'D0Exit')).toEqual(['mic', 'cam', 'hub', 'bus']);
    for (const event of lastStep(trace))
      expect(event.certainty).toBe(event.device === 'bus' ? 'guaranteed' : 'possible');
  });

  test('a tree may be as deep as the limit on devices', () => {
    let chain = { name: 'd1' };
    for (let depth = 2; depth <= LIMITS.devices; depth++) chain = { name: `d${depth}`, children: [chain] };
    const released = fdos(run(chain, ['start', 'sleep', 'wake', 'unplug']), 'ReleaseHardware');
    expect(released).toEqual(Array.from({ length: LIMITS.devices }, (_, at) => `d${at + 1}`));
  });
});
