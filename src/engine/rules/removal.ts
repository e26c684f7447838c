import { type Caveat, objectLabel, type Run } from '../run.ts';
import { type Device, isOpen, isRunning, subtree, topDown } from '../state.ts';
import { unloadUnusedDrivers } from './drivers.ts';
import { releaseHardware } from './hardware.ts';
import { deleteObject, flush, passRemoveDown } from './io.ts';
import { powerDown } from './object-power.ts';
import { wakeDevices } from './power.ts';
import { startedTargets } from './targets.ts';

type Query = 'QueryRemove' | 'QueryStop';

/** Returns the veto, if there is one. */
function queryStack(run: Run, device: Device, query: Query): string | undefined {
  for (const object of topDown(device)) {
    if (!isRunning(device)) break;
    if (object.driver.staticStopRemove) return `${objectLabel(object)} is marked as not stoppable, and is not asked.`;
    // A filter counts the file too, so the top driver vetoes.
    if (device.specialFile) return `${objectLabel(object)} holds a special file, and is not asked.`;
    if (!run.call(object, query).ok) return `${objectLabel(object)} refuses.`;
    if (object === device.fdo) wakeDevices(run, [device], 'It has agreed, and must be in D0 for what follows.');
  }
  return undefined;
}

/** Asks the whole subtree, children first. False after a veto, or when the device failed on being woken. */
export function querySubtree(run: Run, top: Device, query: Query): boolean {
  let veto: string | undefined;
  run.visitTree(subtree([top]).filter(isRunning), 'childrenFirst', (device) => {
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
  passRemoveDown(run, device, (object) => {
    powerDown(run, object, 'D3Final', reason);
    releaseHardware(run, object, reason);
    flush(run, object);
    if (object === device.fdo) {
      const children = device.children.filter((child) => child.phase !== 'absent');
      run.visitTree(children, 'childrenFirst', (child) => deletePdo(run, child));
    }
  });
}

export function deletePdo(run: Run, device: Device): void {
  deleteObject(run, device.pdo);
  unloadUnusedDrivers(run, [device.pdo]);
  device.phase = 'absent';
}

function removeSubtree(run: Run, top: Device): boolean {
  if (!querySubtree(run, top, 'QueryRemove')) return false;
  run.visitTree(subtree([top]).filter(isRunning), 'childrenFirst', (device) => {
    removeStack(run, device, device === top ? 'The device is being removed.' : `It is removed with ${top.name}.`);
    device.phase = 'disabled';
  });
  return true;
}

export function remove(run: Run): void {
  run.visitTree(startedTargets(run), 'parentsFirst', (device) => removeSubtree(run, device));
}

export function eject(run: Run): void {
  const caveat: Caveat = ['inferred', 'The reference fixes only that D0Exit and ReleaseHardware come first.'];
  run.visitTree(startedTargets(run), 'parentsFirst', (device) => {
    if (!removeSubtree(run, device) || !run.call(device.pdo, 'Eject', { caveat }).ok) return;
    device.plugged = false;
    run.call(device.pdo, 'ReportedMissing', { caveat });
    deletePdo(run, device);
  });
}

/** A paging, hibernation or dump file. From then on the framework vetoes for the driver. */
export function openSpecialFile(run: Run): void {
  for (const device of startedTargets(run)) {
    const callback = device.fdo.driver.registered.has('UsageNotificationEx')
      ? 'UsageNotificationEx'
      : 'UsageNotification';
    const caveat: Caveat = ['inferred', 'The notice to other drivers and to the parent is not modelled.'];
    if (run.call(device.fdo, callback, { arguments: { IsInNotificationPath: 'TRUE' }, caveat }).ok) {
      device.specialFile = true;
    }
  }
}
