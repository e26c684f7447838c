import { SystemHalted } from '../errors.ts';
import { quote } from '../parse/fields.ts';
import { type Caveat, objectLabel, type Run } from '../run.ts';
import { bottomUp, type Device, type DeviceObject, isRunning, newObject, subtree, topDown } from '../state.ts';
import { loadDriver, unloadAfterFailedAdd } from './drivers.ts';
import { prepareHardware, releaseHardware } from './hardware.ts';
import { deleteObject, flush } from './io.ts';
import { powerUp } from './object-power.ts';
import { createObjects } from './objects.ts';
import { wakeDevices } from './power.ts';
import { deletePdo, removeStack } from './removal.ts';
import { createQueues } from './requests/queues.ts';

const EARLY_FAILURE: Caveat = [
  'inferred',
  'What follows a failure before PrepareHardware is not documented in detail.',
];

function createObject(run: Run, object: DeviceObject): boolean {
  const isPdo = object.driver.role === 'pdo';
  const { ok, event, failure } = run.call(object, isPdo ? 'ChildListCreateDevice' : 'DeviceAdd');
  const parent = run.deviceOf(object).parent;
  // A scenario lists the callback with the PDO, but it is the bus's FDO that is asked to create one.
  if (isPdo && event && parent) Object.assign(event, { device: parent.name, role: 'fdo', subject: object.deviceName });
  if (failure && !failure.afterCreate) return false;
  for (const { kind, severity, message } of object.driver.setter.problems) {
    run.report(kind, severity, `${objectLabel(object)}: ${message}`);
    if (severity === 'fatal') throw new SystemHalted();
  }
  Object.assign(object, newObject(object.deviceName, object.driver), { exists: true });
  run.recordState(object, 'created');
  object.objects = createObjects(run, object, object.driver.objects);
  object.queues = createQueues(run, object);
  if (!ok) deleteObject(run, object, 'C9');
  return ok;
}

/** Loads the driver if need be, and has it create its device object. */
function attach(run: Run, object: DeviceObject): 'attached' | 'notLoaded' | 'notAdded' {
  if (!loadDriver(run, object)) return 'notLoaded';
  if (createObject(run, object)) return 'attached';
  unloadAfterFailedAdd(run, object);
  return 'notAdded';
}

function addDrivers(run: Run, device: Device): boolean {
  return device.stack.slice(1).every((object) => {
    // Windows goes on without a filter whose device-add fails; UMDF 1 gives up the whole stack.
    const optional = object !== device.fdo && object.driver.framework !== 'UMDF1';
    const outcome = attach(run, object);
    return outcome === 'attached' || (optional && outcome === 'notAdded');
  });
}

export function filterResources(run: Run, device: Device): boolean {
  return (
    topDown(device).every((object) => run.call(object, 'FilterRemoveResourceRequirements').ok) &&
    bottomUp(device).every((object) => run.call(object, 'FilterAddResourceRequirements').ok) &&
    topDown(device).every((object) => run.call(object, 'RemoveAddedResources').ok)
  );
}

/** An object that fails to start releases at once, under either release order. */
export function startObject(run: Run, object: DeviceObject, reason: string): boolean {
  const prepared = prepareHardware(run, object);
  if (prepared && powerUp(run, object, reason)) return true;
  object.failed = true;
  const undocumented = prepared && object.driver.framework === 'UMDF1';
  run.withCaveat(undocumented && ['inferred', 'UMDF 1 does not document the calls after a failed power-up.'], () => {
    const cause = prepared
      ? 'The power-up failed, so the start is undone.'
      : 'It follows even a failed PrepareHardware.';
    releaseHardware(run, object, cause);
    flush(run, object);
  });
  return false;
}

function startDevice(run: Run, device: Device): void {
  const { pdo } = device;
  // A failed device comes back by being enumerated anew; a disabled one keeps its PDO.
  if (device.phase === 'failed') deletePdo(run, device);
  const isNew = !pdo.exists;
  if (isNew && attach(run, pdo) !== 'attached') return;
  pdo.failed = false;
  Object.assign(device, { missing: false, specialFile: false, handleOpen: device.keepsHandle, power: 'working' });
  const described = !isNew || (run.call(pdo, 'ResourcesQuery').ok && run.call(pdo, 'ResourceRequirementsQuery').ok);
  const built = described && addDrivers(run, device) && filterResources(run, device);
  if (
    built &&
    bottomUp(device).every((object) => startObject(run, object, 'It has its resources, and is told to power up.'))
  ) {
    device.phase = 'running';
    run.call(device.fdo, 'RelationsQuery', {
      arguments: { RelationType: 'BusRelations' },
      caveat: ['inferred', 'Windows may ask at other times too.'],
    });
    return;
  }
  // A failed first start brings only a remove request: no query and no surprise removal.
  run.withCaveat(!built && EARLY_FAILURE, () => removeStack(run, device, 'A driver above failed to start.'));
  device.phase = 'failed';
}

export function start(run: Run): void {
  const { target } = run.step;
  if (target?.parent && !isRunning(target.parent)) {
    throw run.impossible(`its parent ${quote(target.parent.name)} is not started.`, 'Start the parent first.');
  }
  const all = subtree(run.targets);
  for (const device of all) device.plugged ||= target ? device === target : device.presentAtFirst;
  const waiting = all.filter((device) => device.plugged && !isRunning(device) && device.phase !== 'removing');
  const parentRuns = (device: Device): boolean => !device.parent || isRunning(device.parent);
  if (!waiting.some(parentRuns)) {
    throw all.some((device) => device.phase === 'removing')
      ? run.impossible('the removal still waits for an open handle.', 'Put a "close" step before it.')
      : run.impossible('there is nothing left to start.', 'Drop the step, or remove or unplug a device first.');
  }
  run.visitTree(waiting, 'parentsFirst', (device) => {
    if (device.parent && parentRuns(device)) wakeDevices(run, [device.parent], 'A child needs it awake first.');
    if (parentRuns(device)) startDevice(run, device);
  });
}
