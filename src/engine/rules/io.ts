import type { Run } from '../run.ts';
import type { DeviceObject } from '../state.ts';
import { cleanUpObjects, releaseObjects } from './objects.ts';
import { purgeNamedRequests, resumeNamedRequests, suspendNamedRequests } from './queue.ts';

function stopRequests(run: Run, object: DeviceObject, action: 'Suspend' | 'Purge', reason: string): void {
  for (let left = object.hasServed ? object.driver.pendingRequests : 0; left > 0; left--) {
    run.call(object, 'IoStop', { reason, arguments: { ActionFlags: `WdfRequestStopAction${action}` } });
  }
}

function holdRequests(run: Run, object: DeviceObject): void {
  stopRequests(run, object, 'Suspend', 'A pending request is put on hold.');
  suspendNamedRequests(run, object);
  object.requestsOnHold = object.hasServed && object.driver.registered.has('IoStop');
}

export function startIo(run: Run, object: DeviceObject): boolean {
  for (let left = object.requestsOnHold ? object.driver.pendingRequests : 0; left > 0; left--) {
    run.call(object, 'IoResume');
  }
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
  stopRequests(run, object, 'Purge', 'A request of a power-managed queue must end.');
  run.call(object, 'SelfManagedIoFlush');
  object.selfManagedIo = 'flushed';
  object.requestsOnHold = false;
}

export function deleteObject(run: Run, object: DeviceObject, cause?: 'orderly' | 'failedAdd'): void {
  if (!object.exists) return;
  stopRequests(run, object, 'Purge', 'A request of any other queue must end.');
  if (object.selfManagedIo !== 'new') run.call(object, 'SelfManagedIoCleanup');
  const removalRule = object.driver.objects.length ? 'C7' : undefined;
  const rule = cause === 'failedAdd' ? 'C9' : removalRule;
  cleanUpObjects(run, object.objects);
  run.call(object, 'CleanupCallback', { rule });
  releaseObjects(run, object.objects);
  const late = cause === 'orderly' && object.driver.role !== 'pdo';
  run.call(object, 'DestroyCallback', {
    rule,
    caveat: late ? ['possible', 'It may come after the calls of the drivers below.'] : undefined,
  });
  object.exists = false;
  run.recordState(object, 'deleted');
}
