import type { Caveat, Run } from '../run.ts';
import { type Device, type DeviceObject, isOpen, isRunning, subtree, topDown } from '../state.ts';
import { releaseHardware } from './hardware.ts';
import { deleteObject, flush, passRemoveDown } from './io.ts';
import { markFailed, powerDown } from './object-power.ts';
import { devicesFor, startedTargets } from './targets.ts';

const RACE: Caveat = ['possible', 'With Early, the failed object races the surprise removal.'];
const NO_FIXED_PLACE: Caveat = ['possible', 'Drivers are promised no fixed place for this call.'];
const UMDF1_FAILURE: Caveat = ['inferred', 'UMDF 1 does not document the calls after a power failure.'];
const PULLED_ASLEEP: Caveat = ['inferred', 'Windows notices only on resume, so it may try D0Entry first.'];

const isEarly = ({ driver }: DeviceObject): boolean => driver.framework !== 'UMDF1' && driver.setter.order === 'Early';

/** The whole of Early: an object whose power transition failed tears down without waiting for Windows. */
export function releaseEarly(run: Run, device: Device): void {
  if (run.plan.options.race !== 'releaseFirst') return;
  for (const object of topDown(device).filter((member) => member.failed && isEarly(member))) {
    run.withCaveat(RACE, () => {
      releaseHardware(run, object, 'Early: it does not wait for the surprise removal.');
      flush(run, object);
    });
  }
}

export function removeAfterPowerFailure(run: Run, device: Device): void {
  const failed = device.stack.filter((object) => object.failed);
  const undocumented = failed.some((object) => object.driver.framework === 'UMDF1');
  const caveat = undocumented ? UMDF1_FAILURE : failed.some(isEarly) && RACE;
  surpriseRemove(run, device, 'powerFailure', caveat);
}

function releaseReason(device: Device, object: DeviceObject, top: Device, afterPowerFailure: boolean): string {
  if (device !== top) return `It is surprise-removed with ${top.name}.`;
  if (!afterPowerFailure || !object.failed || object.driver.framework === 'UMDF1') return 'It is surprise-removed.';
  return isEarly(object) ? 'Early, but Windows won the race.' : 'AfterDescendants: it waited for the surprise removal.';
}

/** The first pass, children first, takes every driver as far as its flush; the second deletes. */
export function surpriseRemove(
  run: Run,
  top: Device,
  cause: 'unplugged' | 'failure' | 'powerFailure',
  caveat?: Caveat | false,
): void {
  const all = subtree([top]);
  const reason =
    cause === 'unplugged'
      ? 'The device is gone, with no chance to refuse.'
      : `Windows answers the failure of ${top.name}.`;
  const started = all.filter((device) => isRunning(device) || device.phase === 'stopped');
  run.withCaveat(caveat, () =>
    run.visitTree(started, 'childrenFirst', (device) => {
      for (const object of topDown(device)) {
        run.call(object, 'SurpriseRemoval', { reason, caveat: NO_FIXED_PLACE });
        powerDown(run, object, 'D3Final', 'It was still in D0.');
        releaseHardware(run, object, releaseReason(device, object, top, cause === 'powerFailure'));
        flush(run, object);
      }
      device.phase = 'removing';
    }),
  );
  for (const device of all) device.missing ||= device !== top || cause === 'unplugged';
  run.withCaveat(caveat === RACE ? undefined : caveat, () => sendRemoveRequests(run, top));
}

/** An open handle holds back the remove request of its device, and so those of the ancestors. */
function sendRemoveRequests(run: Run, top: Device): void {
  const left = subtree([top]).filter((device) => device.phase !== 'absent');
  run.visitTree(left, 'childrenFirst', (device) => {
    if (device.phase === 'removing' && (device.handleOpen || device.fdo.files.some(isOpen))) return;
    if (device.children.some((child) => child.phase !== 'absent')) return;
    passRemoveDown(run, device, (object) => {
      if (object === device.pdo && device.missing) deleteObject(run, object);
    });
    device.phase = device.missing ? 'absent' : 'failed';
  });
}

export function unplug(run: Run): void {
  const present = devicesFor(run, 'present', (device) => device.phase !== 'absent' && !device.missing);
  run.visitTree(present, 'parentsFirst', (device) => {
    device.plugged = false;
    run.call(device.pdo, 'ReportedMissing');
    surpriseRemove(run, device, 'unplugged', isRunning(device) && device.power === 'asleep' && PULLED_ASLEEP);
  });
}

/** WdfDeviceSetFailed never takes Early's shortcut. */
export function setFailed(run: Run): void {
  run.visitTree(startedTargets(run), 'parentsFirst', (device) => {
    markFailed(run, device.fdo);
    surpriseRemove(run, device, 'failure');
  });
}

/** Sends the remove requests that were waiting for a file to close. */
export function resumeRemovals(run: Run): void {
  const waiting = subtree(run.plan.roots).filter(
    (device) => device.phase === 'removing' && device.parent?.phase !== 'removing',
  );
  run.visitTree(waiting, 'parentsFirst', (device) => sendRemoveRequests(run, device));
}
