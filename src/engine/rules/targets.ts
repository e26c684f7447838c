// What a step acts on: its devices, or the subject that it names.
import type { ImpossibleStep } from '../errors.ts';
import { quote } from '../parse/fields.ts';
import type { NamedKind } from '../parse/subjects.ts';
import type { Run } from '../run.ts';
import { type Device, isRunning, type Subject } from '../state.ts';

type OfKind<Kind extends NamedKind> = Extract<Subject, { kind: Kind }>;

/** The step's targets that are in the state it needs. There must be one. */
export function devicesFor(run: Run, state: string, test: (device: Device) => boolean): Device[] {
  const devices = run.targets.filter(test);
  if (devices.length > 0) return devices;
  const { target, action } = run.step;
  const problem = target ? `${quote(target.name)} is not ${state}` : `no device is ${state}`;
  throw run.impossible(`${problem}, so "${action}" cannot happen.`, 'Put a "start" step before it.');
}

export const startedTargets = (run: Run): Device[] => devicesFor(run, 'started', isRunning);

/** The error for a step that the state of its subject rules out. */
export function refuse(run: Run, kind: NamedKind, cause: string, fix: string): ImpossibleStep {
  const { names, action } = run.step;
  return run.impossible(`${quote(names[kind])} ${cause}, so "${action}" cannot happen.`, fix, kind);
}

/** Every subject that has had the name which the step gives, oldest first. There is at least one. */
export function namedSubjects<Kind extends NamedKind>(run: Run, kind: Kind): OfKind<Kind>[] {
  const { names, target } = run.step;
  const found = run.subjects.filter(
    (subject): subject is OfKind<Kind> =>
      subject.kind === kind && subject.name === names[kind] && (!target || subject.owner.deviceName === target.name),
  );
  if (!found.length) {
    const cause = target ? `does not exist on ${quote(target.name)}` : 'does not exist yet';
    throw refuse(run, kind, cause, 'Name its own device, and put a "start" step before it.');
  }
  if (new Set(found.map((subject: Subject) => subject.owner.deviceName)).size > 1) {
    throw refuse(run, kind, 'is a name on several devices', 'Add "device" to say which.');
  }
  return found;
}

export const namedSubject = <Kind extends NamedKind>(run: Run, kind: Kind): OfKind<Kind> =>
  namedSubjects(run, kind).at(-1) as OfKind<Kind>;

/** Only a driver that is still in memory can make a call. */
export function requireLoadedDriver(run: Run, { kind, orphaned }: OfKind<NamedKind>): void {
  if (orphaned) throw refuse(run, kind, 'belongs to a driver that is unloaded', 'Put the step before the removal.');
}

/** The started device that a new file or request goes to, or that interrupts. */
export function receivingDevice(run: Run, isReady = isRunning): Device {
  const { target, action } = run.step;
  const { devices, roots } = run.plan;
  const device = target ?? (devices.size === 1 ? roots[0] : undefined);
  const cannot = (cause: string, fix: string): ImpossibleStep =>
    run.impossible(`${cause}, so "${action}" cannot happen.`, fix, 'device');
  if (!device) throw cannot('there are several devices and none is named', 'Add "device" to say which.');
  if (device.fdo.driver.framework === 'UMDF1') {
    throw cannot('the files, requests and interrupts of UMDF1 are not modelled', 'Use "KMDF" or "UMDF2".');
  }
  if (!isReady(device)) throw cannot(`${quote(device.name)} is not started`, 'Put a "start" step before it.');
  return device;
}
