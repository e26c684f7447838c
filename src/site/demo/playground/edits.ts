// What the forms and their edits share: the editor, and what a scenario says of its drivers and failures.
import {
  type Callback,
  callbackNamed,
  callbackNames,
  canFail,
  HANDLERS,
  isExtra,
  REQUIRED,
} from '../../../engine/callbacks.ts';
import type {
  DeviceSpec,
  DriverSpec,
  FailureSpec,
  Framework,
  Role,
  Scenario,
  StepSpec,
} from '../../../engine/index.ts';
import { allDevices, driversOf } from '../variants.ts';

/** What each part of the form is given. */
export interface Editor {
  scenario: Scenario;
  /** The names of the open disclosures. */
  open: Set<string>;
  /** Runs the scenario and redraws the form, with the focus on the named control or where it was. */
  changed(focus?: string): void;
  /** Changes one part of the scenario, and goes on as `changed` does. */
  set<Part extends object>(part: Part, fields: Partial<Part>): void;
}

/** One driver of one device, as its controls see it. */
export interface DriverEditor {
  id: string;
  device: DeviceSpec;
  role: Role;
  driver: DriverSpec;
  /** Changes the driver, and goes on as the editor's `changed` does. */
  set(fields: DriverSpec, focus?: string): void;
}

export const failuresOf = (step: StepSpec): FailureSpec[] => [step.fail ?? []].flat();

export function setFailures(step: StepSpec, failures: FailureSpec[]): void {
  step.fail = failures.length > 1 ? failures : failures[0];
}

export function stackOf(device: DeviceSpec): Map<Role, DriverSpec> {
  const filters = (side: 'lower' | 'upper'): [Role, DriverSpec][] =>
    (device[`${side}Filters`] ?? []).map((filter, at) => [`${side}-filter-${at + 1}`, filter]);
  return new Map([['fdo', device], ['pdo', device.pdo ?? {}], ...filters('lower'), ...filters('upper')]);
}

export function frameworkOf(device: DeviceSpec, role: Role): Framework {
  return role === 'pdo' ? 'KMDF' : (stackOf(device).get(role)?.framework ?? device.framework ?? 'KMDF');
}

export function namesOf(device: DeviceSpec, role: Role): Map<Callback, string> {
  const hardware2 = stackOf(device).get(role)?.hardwareInterface === 'IPnpCallbackHardware2';
  return callbackNames(frameworkOf(device, role), role, hardware2);
}

export const listsQueues = (device: DeviceSpec): boolean => driversOf(device).some(({ queues }) => queues);

/** The callbacks that a driver may register or leave out. Its request handlers belong to its queues. */
export function optionalNames(device: DeviceSpec, role: Role): string[] {
  return [...namesOf(device, role)]
    .filter(([callback]) => !REQUIRED.includes(callback) && !HANDLERS.includes(callback))
    .map(([, name]) => name);
}

export function registeredNames(device: DeviceSpec, role: Role): string[] {
  const { callbacks, extraCallbacks = [] } = stackOf(device).get(role) ?? {};
  return [...namesOf(device, role)]
    .filter(([callback, name]) => {
      const usual = callbacks ? callbacks.includes(name) : !isExtra(callback);
      return usual || extraCallbacks.includes(name) || REQUIRED.includes(callback);
    })
    .map(([, name]) => name);
}

export function failableNames(device: DeviceSpec, role: Role): string[] {
  const showsLoading = stackOf(device).get(role)?.driver !== undefined;
  return registeredNames(device, role)
    .filter((name) => canFail(callbackNamed(name) as Callback))
    .filter((name) => name !== 'DriverEntry' || showsLoading);
}

export function deviceNamed(scenario: Scenario, name: string | undefined): DeviceSpec | undefined {
  return allDevices(scenario.devices).find((device) => device.name === name);
}

export function rename(scenario: Scenario, device: DeviceSpec, name: string): void {
  for (const step of scenario.steps) {
    for (const user of [step, ...failuresOf(step)]) if (user.device === device.name) user.device = name;
    if (step.signal === device.name) step.signal = name;
  }
  device.name = name;
}
