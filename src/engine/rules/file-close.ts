import type { Rule } from '../lifetime-types.ts';
import type { CallDetails, Caveat, Run } from '../run.ts';
import { type DeviceObject, type File, isPending, type Request } from '../state.ts';

const DURING_PNP: Caveat = ['possible', 'The close comes on its own thread, so it may come later than this.'];

export const pendingRequestsOf = (file: File): Request[] => file.requests.filter(isPending);

/** A file's cleanup and close take no notice of the device's state, which the reader is told where it matters. */
export function fileCall(file: File, driver: DeviceObject, rule: Rule, reason: string): CallDetails {
  if (driver.power === 'D0') return { subject: file.name, rule, reason };
  const state = driver.hardware === 'released' ? 'The hardware is already released.' : 'The device is in low power.';
  return { subject: file.name, rule: 'B7', reason: `${reason} ${state}` };
}

export function deleteFileObject(run: Run, file: File, driver: DeviceObject, rule: Rule): void {
  run.call(driver, 'CleanupCallback', { subject: file.name, rule, reason: 'The file object is being deleted.' });
  run.call(driver, 'DestroyCallback', { subject: file.name, rule });
}

export function closeFile(run: Run, file: File): void {
  const duringPnp = run.step.action !== 'close' && run.step.names.request === undefined;
  run.withCaveat(duringPnp && DURING_PNP, () => {
    for (const driver of file.drivers) {
      run.call(driver, 'FileClose', fileCall(file, driver, 'B5', 'No handle and no request is left.'));
      if (driver === file.owner) run.change(file, 'closed');
      deleteFileObject(run, file, driver, 'B6');
    }
  });
}
