import type { Caveat, Run } from '../run.ts';
import type { Device } from '../state.ts';

const AFTER_FAILED_ARMING: Caveat = ['inferred', 'The reference says which calls follow failed arming, but not when.'];

/** Failed arming does not fail the device: it powers down unarmed. */
export function armForWake(run: Run, { pdo, fdo }: Device, from: 'S0' | 'Sx'): void {
  const caveat: Caveat = ['possible', 'It may come before or after the arming of the device.'];
  if (run.call(pdo, 'EnableWakeAtBus', { caveat }).ok) {
    const armed =
      from === 'Sx' && fdo.driver.registered.has('ArmWakeFromSxWithReason')
        ? run.call(fdo, 'ArmWakeFromSxWithReason', {
            arguments: { DeviceWakeEnabled: 'TRUE', ChildrenArmedForWake: 'FALSE' },
          })
        : run.call(fdo, `ArmWakeFrom${from}`);
    if (armed.ok) {
      pdo.armedFor = from;
      fdo.armedFor = from;
      return;
    }
    if (from === 'Sx' || fdo.driver.framework === 'UMDF1') {
      run.call(fdo, `DisarmWakeFrom${from}`, { reason: 'Arming failed and is undone.', caveat: AFTER_FAILED_ARMING });
    }
  }
  run.call(pdo, 'DisableWakeAtBus', { reason: 'Arming failed and is undone.', caveat: AFTER_FAILED_ARMING });
}

export function disarmBus(run: Run, { pdo }: Device): void {
  if (pdo.armedFor) run.call(pdo, 'DisableWakeAtBus');
  pdo.armedFor = undefined;
}

export function disarmDevice(run: Run, device: Device): void {
  const from = device.fdo.armedFor;
  if (!from) return;
  if (run.step.signal === device) run.call(device.fdo, `WakeFrom${from}Triggered`);
  run.call(device.fdo, `DisarmWakeFrom${from}`);
  device.fdo.armedFor = undefined;
}
