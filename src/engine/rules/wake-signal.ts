import type { Caveat, Run } from '../run.ts';
import type { Device } from '../state.ts';

const AFTER_FAILED_ARMING: Caveat = ['inferred', 'The reference says which calls follow failed arming, but not when.'];
const SOURCES_DISAGREE: Caveat = [
  'inferred',
  'The reference promises this call, but the source makes it only after EvtDeviceEnableWakeAtBus has succeeded.',
];

/** Failed arming does not fail the device: it powers down unarmed. */
export function armForWake(run: Run, { pdo, fdo }: Device, from: 'S0' | 'Sx'): void {
  const caveat: Caveat = ['possible', 'It may come before or after the arming of the device.'];
  const busListens = run.call(pdo, 'EnableWakeAtBus', { caveat }).ok;
  if (busListens) {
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
  run.call(pdo, 'DisableWakeAtBus', {
    reason: 'Arming failed and is undone.',
    caveat: busListens ? AFTER_FAILED_ARMING : SOURCES_DISAGREE,
  });
  if (from === 'S0' && fdo.driver.framework !== 'UMDF1') {
    const message = `${fdo.deviceName} is shown staying idle. After failed arming, the framework powers it up again at once.`;
    run.report('simplification', 'note', message);
  }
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
