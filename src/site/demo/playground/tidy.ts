// Keeps a scenario's parts in line with one another after an edit. A valid scenario keeps its trace.
import { type Callback, callbackNamed, createsObject } from '../../../engine/callbacks.ts';
import type { DeviceSpec, DriverSpec, FailureSpec, Role, Scenario, StepSpec } from '../../../engine/index.ts';
import { allDevices } from '../variants.ts';
import { deviceNamed, failableNames, failuresOf, frameworkOf, namesOf, setFailures, stackOf } from './edits.ts';
import { fitQueue } from './queue-edits.ts';
import { fitSubject, namesOnlyDeclared } from './subject-edits.ts';

const NOT_IN_UMDF1 = ['releaseOrder', 'releaseOrderCalls', 'objects', 'queues', 'driver'] as const;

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
  else for (const key of NOT_IN_UMDF1) delete driver[key];
  const names = namesOf(device, role);
  for (const key of ['callbacks', 'extraCallbacks'] as const) {
    driver[key] &&= driver[key].flatMap((name) => names.get(callbackNamed(name) as Callback) ?? []);
  }
  for (const queue of driver.queues ?? []) fitQueue(queue);
}

function fitDrivers({ devices }: Scenario): void {
  for (const device of allDevices(devices)) {
    for (const [role, driver] of stackOf(device)) fitDriver(device, role, driver);
  }
}

/** After any edit: drops the settings, steps and failures that have lost what they referred to. */
export function tidy(scenario: Scenario): void {
  fitDrivers(scenario);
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

/** Makes a change that may take queues or objects away, and drops the steps that named them. */
export function withStepsInLine(scenario: Scenario, change: () => void): void {
  const wereSound = new Set(scenario.steps.filter((step) => namesOnlyDeclared(scenario, step)));
  change();
  fitDrivers(scenario);
  scenario.steps = scenario.steps.filter((step) => !wereSound.has(step) || namesOnlyDeclared(scenario, step));
}
