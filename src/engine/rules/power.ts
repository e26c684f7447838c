import { quote } from '../parse/fields.ts';
import type { Caveat, Run } from '../run.ts';
import { bottomUp, contains, type Device, type DeviceObject, isRunning, subtree, topDown } from '../state.ts';
import { markFailed, powerDown, powerUp } from './object-power.ts';
import { powerManagedRequests } from './requests/queues.ts';
import { releaseEarly, removeAfterPowerFailure } from './surprise.ts';
import { startedTargets } from './targets.ts';
import { armForWake, disarmBus, disarmDevice } from './wake-signal.ts';

const MAY_WAKE: Caveat = ['possible', 'Children of a failed parent may or may not be woken.'];
const MAY_STAY_IDLE: Caveat = [
  'possible',
  'It was idle when the system went to sleep. Unless its idle settings ask for more, it stays so until it is needed.',
];
const NOT_REARMED: Caveat = [
  'inferred',
  'The framework would have woken and disarmed this idle device before the system slept, which is not modelled.',
];

const inLowPower = (device: Device): boolean => isRunning(device) && device.power !== 'working';
const inD0 = (device: Device): boolean => isRunning(device) && device.power === 'working';
const startedBelowTargets = (run: Run): Device[] => subtree(startedTargets(run)).filter(isRunning);

/** The power request succeeds whatever a driver returns, so the rest of the stack still follows. */
function lowerStack(run: Run, device: Device, to: 'idle' | 'asleep'): void {
  const reason = to === 'idle' ? 'The device is idle.' : 'The system goes to sleep.';
  const arm = (): void => armForWake(run, device, to === 'idle' ? 'S0' : 'Sx');
  device.fdo.hasIdled = to === 'idle';
  const results = topDown(device).map((object) =>
    powerDown(run, object, 'D3', reason, object === device.fdo && device.canWake ? arm : undefined),
  );
  device.power = to;
  if (results.every(Boolean)) return;
  releaseEarly(run, device);
  removeAfterPowerFailure(run, device);
}

/** What is in doubt about the wake of a device that was idle when the system went to sleep. */
function sleptIdleCaveat({ power, fdo }: Device): Caveat | false {
  if (power !== 'asleep' || !fdo.hasIdled) return false;
  return fdo.armedFor ? NOT_REARMED : !powerManagedRequests(fdo).length && MAY_STAY_IDLE;
}

function raiseStack(run: Run, device: Device, reason: string): boolean {
  const refused = run.plan.options.childrenOfFailedParent === 'failPowerUp' && device.parent?.fdo.failed;
  const raise = (object: DeviceObject): boolean => {
    if (object === device.pdo && refused) return markFailed(run, object);
    return powerUp(run, object, reason, object === device.fdo ? () => disarmDevice(run, device) : undefined);
  };
  const results = run.withCaveat(run.step.action === 'wake' && sleptIdleCaveat(device), () => {
    disarmBus(run, device);
    return bottomUp(device).map(raise);
  });
  device.power = 'working';
  const ok = results.every(Boolean);
  if (!ok) releaseEarly(run, device);
  return ok;
}

/** Wakes the devices, and before them any ancestor that is in low power. */
export function wakeDevices(run: Run, wanted: Device[], reason: string): void {
  const needed = new Set(wanted);
  for (const device of needed) if (device.parent) needed.add(device.parent);
  const devices = [...needed].filter(inLowPower);
  const asked = new Set(wanted);
  const why = (device: Device): string => (asked.has(device) ? reason : 'A descendant needs it awake first.');
  run.visitTree(devices, 'parentsFirst', (device) => {
    if (!inLowPower(device) || raiseStack(run, device, why(device))) return;
    const below = devices.filter((other) => other !== device && contains(device, other));
    if (run.plan.options.childrenOfFailedParent !== 'stayAsleep') {
      run.withCaveat(MAY_WAKE, () =>
        run.visitTree(below, 'parentsFirst', (other) => raiseStack(run, other, why(other))),
      );
    } else if (below.length) {
      const message = `The descendants of ${device.name} are shown staying in low power. On Windows they may still get D0Entry.`;
      run.report('simplification', 'note', message);
    }
    removeAfterPowerFailure(run, device);
  });
}

/** Only the power-managed queues of the policy owner ask for power. */
export function wakeForRequests(run: Run): void {
  const idlers = [...run.plan.devices.values()].filter((device) => isRunning(device) && device.power === 'idle');
  const wanted = idlers.filter(({ fdo }) => powerManagedRequests(fdo).length > 0);
  wakeDevices(run, wanted, 'A request has arrived for it.');
}

export function sleep(run: Run): void {
  const awake = startedBelowTargets(run).filter((device) => device.power !== 'asleep');
  if (!awake.length) throw run.impossible('it is already asleep.', 'Put a "wake" step before it.');
  run.visitTree(awake.filter(inD0), 'childrenFirst', (device) => lowerStack(run, device, 'asleep'));
  // An idle device is in low power already, and gets no call.
  for (const device of awake) device.power = 'asleep';
}

export function idle(run: Run): void {
  const { target } = run.step;
  const working = startedBelowTargets(run).filter(inD0);
  if (!working.length) throw run.impossible('it is already in low power.', 'Put a "wake" step before it.');
  const busy = target?.children.find(inD0);
  if (busy) {
    const problem = `its child ${quote(busy.name)} is in D0, which keeps it from idling.`;
    throw run.impossible(problem, 'Idle the children first, or leave out "device" to idle the whole tree.');
  }
  const [request] = working.flatMap(({ fdo }) => powerManagedRequests(fdo));
  if (request) {
    const problem = `${quote(request.name)} is pending in a power-managed queue, which keeps its device from idling.`;
    throw run.impossible(problem, 'Complete the request first, or use "sleep".');
  }
  run.visitTree(working, 'childrenFirst', (device) => lowerStack(run, device, 'idle'));
}

export function wake(run: Run): void {
  const { target, signal } = run.step;
  // A named device leaves its idle descendants alone: nothing has asked for them.
  const wanted = startedBelowTargets(run).filter(
    (device) => inLowPower(device) && (!target || device === target || device.power === 'asleep'),
  );
  if (!wanted.length) throw run.impossible('there is nothing to wake.', 'Put a "sleep" or "idle" step before it.');
  if (signal && !(signal.fdo.armedFor && wanted.some((device) => contains(signal, device)))) {
    const problem = `${quote(signal.name)} is not armed, or is not woken by this step.`;
    throw run.impossible(problem, 'Set "wake": true on it, and wake it here.', 'signal');
  }
  wakeDevices(run, wanted, 'It is told to wake.');
}

/** Shutdown ends at D0Exit: nothing is released. */
export function shutdown(run: Run): void {
  run.visitTree(startedBelowTargets(run).filter(inD0), 'childrenFirst', (device) => {
    for (const object of topDown(device)) powerDown(run, object, 'D3Final', 'The system shuts down.');
  });
  run.shutDown = true;
}
