import type { Rule } from '../lifetime-types.ts';
import type { Caveat, Run } from '../run.ts';
import { bottomUp, type Device, type DeviceObject, topDown } from '../state.ts';
import { cleanUpObjects, releaseObjects } from './objects.ts';
import { purgeNamedRequests, resumeNamedRequests, suspendNamedRequests } from './queue.ts';

const RACES_IDLE: Caveat = [
  'possible',
  'A device idles only with no such request pending, so only one that races the power-down gets this.',
];

/** For the calls about the requests of power-managed queues. */
const idleCaveat = ({ hasIdled }: DeviceObject): Caveat | false => hasIdled && RACES_IDLE;

function stopRequests(run: Run, object: DeviceObject, action: 'Suspend' | 'Purge', reason: string): void {
  for (let left = object.hasServed ? object.driver.pendingRequests : 0; left > 0; left--) {
    run.call(object, 'IoStop', { reason, arguments: { ActionFlags: `WdfRequestStopAction${action}` } });
  }
}

function holdRequests(run: Run, object: DeviceObject): void {
  run.withCaveat(idleCaveat(object), () => stopRequests(run, object, 'Suspend', 'A pending request is put on hold.'));
  suspendNamedRequests(run, object);
  object.requestsOnHold = object.hasServed && object.driver.registered.has('IoStop');
}

export function startIo(run: Run, object: DeviceObject): boolean {
  for (let left = object.requestsOnHold ? object.driver.pendingRequests : 0; left > 0; left--) {
    run.withCaveat(idleCaveat(object), () => run.call(object, 'IoResume'));
  }
  object.hasIdled = false;
  resumeNamedRequests(run, object);
  const hadRequests = object.selfManagedIo === 'suspended';
  object.requestsOnHold = false;
  const { ok } = run.call(object, object.selfManagedIo === 'new' ? 'SelfManagedIoInit' : 'SelfManagedIoRestart');
  object.selfManagedIo = ok ? 'running' : 'suspended';
  object.hasServed = ok || (hadRequests && object.hasServed);
  if (!ok) holdRequests(run, object);
  return ok;
}

export function suspendIo(run: Run, object: DeviceObject): boolean {
  const { ok } = run.call(object, 'SelfManagedIoSuspend');
  object.selfManagedIo = 'suspended';
  holdRequests(run, object);
  return ok;
}

/** Does nothing for an object whose I/O never started or is already flushed. */
export function flush(run: Run, object: DeviceObject): void {
  if (object.selfManagedIo !== 'suspended') return;
  purgeNamedRequests(run, object);
  const reason = 'A request of a power-managed queue must end.';
  run.withCaveat(idleCaveat(object), () => stopRequests(run, object, 'Purge', reason));
  run.call(object, 'SelfManagedIoFlush');
  object.selfManagedIo = 'flushed';
  object.requestsOnHold = false;
}

/** All of a deletion that comes before the device object's own destroy callback. */
function cleanUp(run: Run, object: DeviceObject, rule: Rule | undefined): void {
  stopRequests(run, object, 'Purge', 'A request of any other queue must end.');
  if (object.selfManagedIo !== 'new') run.call(object, 'SelfManagedIoCleanup');
  cleanUpObjects(run, object.objects);
  run.call(object, 'CleanupCallback', { rule });
  releaseObjects(run, object.objects);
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
  const abovePdo = bottomUp(device).filter((object) => object !== device.pdo);
  for (const object of topDown(device)) {
    receive(object);
    if (object === device.pdo) continue;
    cleanUp(run, object, removalRule(object));
    markDeleted(run, object);
  }
  for (const object of abovePdo) run.call(object, 'DestroyCallback', { rule: removalRule(object) });
}
