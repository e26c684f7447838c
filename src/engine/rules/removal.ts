import { type Doubt, label, type Run } from '../run.ts';
import { isOpen } from '../subjects.ts';
import { type Device, isRunning, subtree, topDown } from '../tree.ts';
import { releaseHardware } from './hardware.ts';
import { deleteObject, flush } from './io.ts';
import { powerDown } from './object-power.ts';
import { wakeDevices } from './power.ts';
import { devicesFor } from './targets.ts';

type Query = 'QueryRemove' | 'QueryStop';

/** Returns the veto, if there is one. */
function queryStack(run: Run, device: Device, query: Query): string | undefined {
  for (const object of topDown(device)) {
    if (!isRunning(device)) break;
    if (object.driver.staticStopRemove) return `${label(object)} is marked as not stoppable, and is not asked.`;
    if (object === device.fdo && device.specialFile) return `${label(object)} holds a special file, and is not asked.`;
    if (!run.call(object, query).ok) return `${label(object)} refuses.`;
    if (object === device.fdo) wakeDevices(run, [device], 'It has agreed, and must be in D0 for what follows.');
  }
  return undefined;
}

/** Asks the whole subtree, children first. False after a veto, or when the device failed on being woken. */
export function querySubtree(run: Run, top: Device, query: Query): boolean {
  let veto: string | undefined;
  run.pass(subtree([top]).filter(isRunning), 'childrenFirst', (device) => {
    veto ??= queryStack(run, device, query);
  });
  const held = query === 'QueryRemove' && subtree(top.children).find((device) => device.phase === 'removing');
  if (held && isRunning(top)) veto ??= `${held.name} still waits for a handle to close.`;
  const file =
    query === 'QueryRemove' &&
    subtree([top])
      .flatMap(({ fdo }) => fdo.files)
      .find(isOpen);
  if (file && isRunning(top)) veto ??= `Windows refuses, as ${file.name} has not closed (rule B8).`;
  if (veto) run.report('veto', 'note', `${veto} The request is cancelled, and ${top.name} keeps running.`);
  return !veto && isRunning(top);
}

/** The remove request, top down. The PDO stays while its hardware is present. A failing callback is ignored. */
export function removeStack(run: Run, device: Device, reason: string): void {
  for (const object of topDown(device)) {
    powerDown(run, object, 'D3Final', reason);
    releaseHardware(run, object, reason);
    flush(run, object);
    if (object === device.fdo) {
      const children = device.children.filter((child) => child.phase !== 'absent');
      run.pass(children, 'childrenFirst', (child) => deletePdo(run, child));
    }
    if (object !== device.pdo) deleteObject(run, object, 'orderly');
  }
}

export function deletePdo(run: Run, device: Device): void {
  deleteObject(run, device.pdo);
  device.phase = 'absent';
}

function removeSubtree(run: Run, top: Device): boolean {
  if (!querySubtree(run, top, 'QueryRemove')) return false;
  run.pass(subtree([top]).filter(isRunning), 'childrenFirst', (device) => {
    removeStack(run, device, device === top ? 'The device is being removed.' : `It is removed with ${top.name}.`);
    device.phase = 'disabled';
  });
  return true;
}

export function remove(run: Run): void {
  run.pass(devicesFor(run, 'started', isRunning), 'parentsFirst', (device) => removeSubtree(run, device));
}

export function eject(run: Run): void {
  const doubt: Doubt = ['inferred', 'The reference fixes only that D0Exit and ReleaseHardware come first.'];
  run.pass(devicesFor(run, 'started', isRunning), 'parentsFirst', (device) => {
    if (!removeSubtree(run, device) || !run.call(device.pdo, 'Eject', { doubt }).ok) return;
    device.plugged = false;
    run.call(device.pdo, 'ReportedMissing', { doubt });
    deletePdo(run, device);
  });
}

/** A paging, hibernation or dump file. From then on the framework vetoes for the driver. */
export function openSpecialFile(run: Run): void {
  for (const device of devicesFor(run, 'started', isRunning)) {
    const callback = device.fdo.driver.registered.has('UsageNotificationEx')
      ? 'UsageNotificationEx'
      : 'UsageNotification';
    const doubt: Doubt = ['inferred', 'The notice to other drivers and to the parent is not modelled.'];
    if (run.call(device.fdo, callback, { arguments: { IsInNotificationPath: 'TRUE' }, doubt }).ok) {
      device.specialFile = true;
    }
  }
}
