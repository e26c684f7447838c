import type { Rule } from '../lifetime-types.ts';
import type { Run } from '../run.ts';
import { bottomUp, type Device, type DeviceObject, topDown } from '../state.ts';
import { unloadUnusedDrivers } from './drivers.ts';
import { cleanUpObjects, releaseObjects } from './objects.ts';
import { purgeQueues, resumeQueues, suspendQueues } from './requests/power.ts';
import { reopenQueues, setUnnamedRequests } from './requests/queues.ts';

export function startIo(run: Run, object: DeviceObject): boolean {
  const before = object.selfManagedIo;
  if (before === 'flushed') reopenQueues(run, object);
  resumeQueues(run, object);
  object.hasIdled = false;
  const { ok } = run.call(object, before === 'new' ? 'SelfManagedIoInit' : 'SelfManagedIoRestart');
  object.selfManagedIo = ok ? 'running' : 'suspended';
  if (before !== 'suspended') setUnnamedRequests(run, object, ok);
  if (!ok) suspendQueues(run, object);
  return ok;
}

export function suspendIo(run: Run, object: DeviceObject): boolean {
  const { ok } = run.call(object, 'SelfManagedIoSuspend');
  object.selfManagedIo = 'suspended';
  suspendQueues(run, object);
  return ok;
}

/** Does nothing for an object whose I/O never started or is already flushed. */
export function flush(run: Run, object: DeviceObject): void {
  if (object.selfManagedIo !== 'suspended') return;
  purgeQueues(run, object, true);
  run.call(object, 'SelfManagedIoFlush');
  object.selfManagedIo = 'flushed';
}

/** All of a deletion that comes before the device object's own destroy callback. */
function cleanUp(run: Run, object: DeviceObject, rule: Rule | undefined): void {
  purgeQueues(run, object, false);
  if (object.selfManagedIo !== 'new') run.call(object, 'SelfManagedIoCleanup');
  cleanUpObjects(run, object.objects);
  run.call(object, 'CleanupCallback', { rule });
  releaseObjects(run, object.objects);
  for (const queue of object.queues) run.change(queue, 'destroyed');
}

function markDeleted(run: Run, object: DeviceObject): void {
  object.exists = false;
  run.recordState(object, 'deleted');
}

const removalRule = ({ driver }: DeviceObject): Rule | undefined => (driver.objects.length ? 'C7' : undefined);

export function deleteObject(run: Run, object: DeviceObject, rule = removalRule(object)): void {
  if (!object.exists) return;
  cleanUp(run, object, rule);
  run.call(object, 'DestroyCallback', { rule });
  markDeleted(run, object);
}

/** The remove request, top down. Each driver above the PDO passes it on before its device object is destroyed. */
export function passRemoveDown(run: Run, device: Device, receive: (object: DeviceObject) => void): void {
  const stack = bottomUp(device);
  const abovePdo = stack.filter((object) => object !== device.pdo);
  for (const object of topDown(device)) {
    receive(object);
    if (object === device.pdo) continue;
    cleanUp(run, object, removalRule(object));
    markDeleted(run, object);
  }
  for (const object of abovePdo) run.call(object, 'DestroyCallback', { rule: removalRule(object) });
  unloadUnusedDrivers(run, stack);
}
