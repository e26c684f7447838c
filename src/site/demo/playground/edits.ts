// Changes to a scenario that must keep its steps in line with its tree.
import {
  type Callback,
  callbackNamed,
  callbackNames,
  canFail,
  createsObject,
  isExtra,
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
import { allDevices } from '../variants.ts';
import { fitSubject } from './subject-edits.ts';

/** What each part of the form is given. */
export interface Editor {
  scenario: Scenario;
  /** The names of the open disclosures. */
  open: Set<string>;
  /** Runs the scenario and redraws the form, with the focus on the named control or where it was. */
  changed(focus?: string): void;
  /** Changes one part of the scenario, and goes on as `changed` does. */
  set<Part extends object>(part: Part, fields: Partial<Part>): void;
  /** Leaves the device controls alone, and keeps the caret, as a name is being typed. */
  typed(): void;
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

export function registeredNames(device: DeviceSpec, role: Role): string[] {
  const { callbacks, extraCallbacks = [] } = stackOf(device).get(role) ?? {};
  return [...namesOf(device, role)]
    .filter(([callback, name]) => {
      const usual = callbacks ? callbacks.includes(name) : !isExtra(callback);
      return usual || extraCallbacks.includes(name) || callback === 'DeviceAdd';
    })
    .map(([, name]) => name);
}

export function failableNames(device: DeviceSpec, role: Role): string[] {
  return registeredNames(device, role).filter((name) => canFail(callbackNamed(name) as Callback));
}

export function deviceNamed(scenario: Scenario, name: string | undefined): DeviceSpec | undefined {
  return allDevices(scenario.devices).find((device) => device.name === name);
}

/** Spells out what a failure leaves to defaults, and renames or replaces a callback that its driver no longer has. */
function fitFailure(scenario: Scenario, step: StepSpec, failure: FailureSpec): boolean {
  const device = deviceNamed(scenario, failure.device ?? step.device ?? scenario.devices[0]?.name);
  if (!device) return false;
  const callback = callbackNamed(failure.callback) as Callback;
  const usualRole = !failure.role && !namesOf(device, 'fdo').has(callback) ? 'pdo' : 'fdo';
  const role = failure.role && stackOf(device).has(failure.role) ? failure.role : usualRole;
  const names = namesOf(device, role);
  const choices = failableNames(device, role);
  const name = [names.get(callback), names.get('D0Entry'), choices[0]].find(
    (known) => known && choices.includes(known),
  );
  if (!name) return false;
  Object.assign(failure, { device: device.name, role, callback: name });
  const resources = stackOf(device).get(role)?.resources?.length ?? 2;
  if (callbackNamed(name) !== 'PrepareHardware' || (failure.acquired ?? 0) > resources) delete failure.acquired;
  if (!createsObject(callbackNamed(name))) delete failure.afterCreate;
  return true;
}

function fitDriver(device: DeviceSpec, role: Role, driver: DriverSpec): void {
  const framework = frameworkOf(device, role);
  if (framework !== 'KMDF') delete driver.dmaEnablers;
  if (framework !== 'UMDF1') delete driver.hardwareInterface;
  else {
    delete driver.releaseOrder;
    delete driver.releaseOrderCalls;
    delete driver.objects;
  }
  const names = namesOf(device, role);
  for (const key of ['callbacks', 'extraCallbacks'] as const) {
    driver[key] &&= driver[key].flatMap((name) => names.get(callbackNamed(name) as Callback) ?? []);
  }
}

/** After any edit: drops the settings, steps and failures that have lost what they referred to. */
export function tidy(scenario: Scenario): void {
  for (const device of allDevices(scenario.devices)) {
    for (const [role, driver] of stackOf(device)) fitDriver(device, role, driver);
  }
  scenario.steps = scenario.steps.filter((step) => step.device === undefined || deviceNamed(scenario, step.device));
  for (const step of scenario.steps) {
    const fitting = failuresOf(step).filter((failure) => fitFailure(scenario, step, failure));
    setFailures(step, fitting);
    if (step.do !== 'wake' || !deviceNamed(scenario, step.signal)?.wake) delete step.signal;
    if (step.do !== 'rebalance') delete step.refilterResources;
    if (step.do === 'shutdown') delete step.device;
    fitSubject(scenario, step);
  }
}

export function rename(scenario: Scenario, device: DeviceSpec, name: string): void {
  for (const step of scenario.steps) {
    for (const user of [step, ...failuresOf(step)]) if (user.device === device.name) user.device = name;
    if (step.signal === device.name) step.signal = name;
  }
  device.name = name;
}
