import { hazard } from '../hazards.ts';
import type { Act, DriverCall, Rule } from '../lifetime-types.ts';
import type { CheckedObject } from '../parse/objects.ts';
import type { Caveat, Run } from '../run.ts';
import type { DeviceObject, TreeObject } from '../state.ts';
import { namedSubject, namedSubjects, refuse, requireLoadedDriver } from './targets.ts';

type DriverAct = Omit<Act, 'actor'> & { name: DriverCall };

const SIBLINGS: Caveat = [
  'possible',
  'Siblings go in the order they were created, which no document promises (rule C2).',
];
const OWN_CALLBACK = { timer: 'TimerFunc', workItem: 'WorkItem', object: undefined } as const;

export function createObjects(
  run: Run,
  owner: DeviceObject,
  specs: CheckedObject[],
  parent?: TreeObject,
): TreeObject[] {
  return specs.map(({ children, ...spec }) => {
    const object = run.addSubject<TreeObject>({
      kind: 'object',
      ...spec,
      owner,
      parent,
      state: 'alive',
      children: [],
      references: 0,
    });
    run.change(object, 'alive');
    object.children = createObjects(run, owner, children, object);
    return object;
  });
}

/** Children first. An object that was deleted earlier has left the tree. */
function walk(run: Run, objects: TreeObject[], visit: (object: TreeObject) => void): void {
  run.withCaveat(objects.length > 1 && SIBLINGS, () => {
    for (const object of objects) {
      walk(run, object.children, visit);
      visit(object);
    }
  });
}

function cleanUp(run: Run, object: TreeObject): void {
  const { owner, name: subject } = object;
  const ownCallback = OWN_CALLBACK[object.type];
  if (ownCallback && object.running) {
    const { event } = run.call(owner, ownCallback, { subject, rule: 'C6' });
    if (event && owner.hardware === 'released') event.hazard = hazard('runs-after-release');
  }
  const reason = ownCallback
    ? 'Its own callback has returned, and will not run again.'
    : 'First pass: children before parents.';
  run.call(owner, 'CleanupCallback', { subject, rule: ownCallback ? 'C6' : 'C1', reason });
  run.change(object, 'deleted');
}

function destroy(run: Run, object: TreeObject, rule: Rule, reason: string): void {
  run.call(object.owner, 'DestroyCallback', { subject: object.name, rule, reason });
  run.change(object, 'destroyed');
}

/** The first pass of a deletion. */
export function cleanUpObjects(run: Run, objects: TreeObject[]): void {
  walk(run, objects, (object) => cleanUp(run, object));
}

/** The second pass: each object drops the reference that it was created with. */
export function releaseObjects(run: Run, objects: TreeObject[]): void {
  walk(run, objects, (object) => {
    if (!object.references) {
      destroy(run, object, 'C3', 'Second pass: no reference is left.');
      return;
    }
    const reason = 'The driver holds a reference, so its destroy callback waits. Its parent does not.';
    object.wait = { actor: 'framework', name: 'keeps', rule: 'C4', reason };
    run.change(object, 'deleted', object.wait);
  });
}

/** Records the driver's call. False for one that finds the object gone. */
function driverCalls(run: Run, object: TreeObject, gone: boolean, act: DriverAct): boolean {
  requireLoadedDriver(run, object);
  const bug = gone && { reason: 'The object is gone.', hazard: hazard('use-after-delete') };
  run.change(object, object.state, { actor: 'driver', ...act, ...bug });
  return !gone;
}

export function deleteTree(run: Run): void {
  const object = namedSubject(run, 'object');
  const act = { name: 'WdfObjectDelete', rule: 'C1', reason: 'It goes with all that is below it.' } as const;
  if (!driverCalls(run, object, object.state !== 'alive', act)) return;
  const siblings = object.parent?.children ?? object.owner.objects;
  siblings.splice(siblings.indexOf(object), 1);
  cleanUpObjects(run, [object]);
  releaseObjects(run, [object]);
}

export function reference(run: Run): void {
  const object = namedSubject(run, 'object');
  const gone = object.state === 'destroyed';
  if (!gone) object.references++;
  driverCalls(run, object, gone, {
    name: 'WdfObjectReference',
    rule: 'C4',
    reason: 'This delays its destroy callback, not its cleanup.',
  });
}

export function dereference(run: Run): void {
  // A reference can outlive its device, and a restart makes a new object of the same name.
  const isHeld = ({ references, orphaned }: TreeObject): boolean => references > 0 && !orphaned;
  const object = namedSubjects(run, 'object').find(isHeld) ?? namedSubject(run, 'object');
  const gone = object.state === 'destroyed';
  if (!gone && !object.references)
    throw refuse(run, 'object', 'has no reference to drop', 'Put a "reference" step before it.');
  if (!gone) object.references--;
  driverCalls(run, object, gone, { name: 'WdfObjectDereference', rule: 'C4', reason: 'The driver drops a reference.' });
  if (object.state === 'deleted' && !object.references) destroy(run, object, 'C4', 'The last reference is gone.');
}
