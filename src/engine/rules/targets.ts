import { quote } from '../parse/fields.ts';
import type { Run } from '../run.ts';
import { type Device, isRunning } from '../state.ts';

/** The step's targets that are in the state it needs. There must be one. */
export function devicesFor(run: Run, state: string, test: (device: Device) => boolean): Device[] {
  const devices = run.targets.filter(test);
  if (devices.length > 0) return devices;
  const { target, action } = run.step;
  const problem = target ? `${quote(target.name)} is not ${state}` : `no device is ${state}`;
  throw run.impossible(`${problem}, so "${action}" cannot happen.`, 'Put a "start" step before it.');
}

export const startedTargets = (run: Run): Device[] => devicesFor(run, 'started', isRunning);
