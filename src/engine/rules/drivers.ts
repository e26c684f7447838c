// Loading and unloading, for the drivers that a scenario names.
import type { Rule } from '../lifetime-types.ts';
import type { Caveat, Run } from '../run.ts';
import type { DeviceObject, LoadedDriver } from '../state.ts';

const ANY_ORDER: Caveat = ['possible', 'No order among the drivers of a stack is promised.'];
const MAY_LOAD_SOONER: Caveat = [
  'possible',
  'The docs disagree on whether Windows loads all of a stack’s drivers before it calls the first device-add.',
];
const NEVER_ADDED: Caveat = [
  'inferred',
  'The docs tell of an unload after a removal, but not after a failed device-add.',
];

function deleteDriverObject(run: Run, { owner, name: subject }: LoadedDriver, rule: Rule): void {
  run.call(owner, 'CleanupCallback', { subject, rule, reason: 'The driver object is being deleted.' });
  run.call(owner, 'DestroyCallback', { subject, rule, reason: 'It is the last call that the driver gets.' });
}

function callDriverEntry(run: Run, owner: DeviceObject, name: string): LoadedDriver | undefined {
  // Every driver between the PDO and this one has had its device-add.
  const followsDeviceAdd = run.deviceOf(owner).stack.indexOf(owner) > 1;
  const caveat = followsDeviceAdd ? MAY_LOAD_SOONER : undefined;
  const { event, failure } = run.call(owner, 'DriverEntry', { subject: name, rule: 'G1', caveat });
  const driver = run.addSubject<LoadedDriver>({
    kind: 'driver',
    name,
    owner,
    state: 'loaded',
    deviceObjects: new Set(),
  });
  run.change(driver, failure ? 'refused' : 'loaded');
  if (!failure) return driver;
  if (event) Object.assign(event, { rule: 'G3', reason: 'No device-add and no EvtDriverUnload will follow.' });
  if (failure.afterCreate) deleteDriverObject(run, driver, 'G3');
  return undefined;
}

/** Counts the device object as its driver's, and loads the driver for the first one. False if DriverEntry fails. */
export function loadDriver(run: Run, object: DeviceObject): boolean {
  const { name } = object.driver;
  if (name === undefined) return true;
  const driver = run.loadedDrivers.get(name) ?? callDriverEntry(run, object, name);
  if (!driver) return false;
  run.loadedDrivers.set(name, driver);
  driver.deviceObjects.add(object);
  return true;
}

function unload(run: Run, driver: LoadedDriver): void {
  run.loadedDrivers.delete(driver.name);
  run.call(driver.owner, 'DriverUnload', { subject: driver.name, rule: 'G2' });
  deleteDriverObject(run, driver, 'G2');
  run.change(driver, 'unloaded');
  for (const subject of run.subjects) if (subject.owner.driver.name === driver.name) subject.orphaned = true;
}

/** Unloads each driver whose last device object was one of these, which come in the order of their deletion. */
export function unloadUnusedDrivers(run: Run, objects: DeviceObject[]): void {
  const unused: LoadedDriver[] = [];
  for (const object of objects.filter(({ exists }) => !exists)) {
    const driver = run.loadedDrivers.get(object.driver.name ?? '');
    if (!driver?.deviceObjects.delete(object) || driver.deviceObjects.size > 0) continue;
    driver.owner = object;
    unused.push(driver);
  }
  run.withCaveat(unused.length > 1 && ANY_ORDER, () => {
    for (const driver of unused) unload(run, driver);
  });
}

export function unloadAfterFailedAdd(run: Run, object: DeviceObject): void {
  run.withCaveat(NEVER_ADDED, () => unloadUnusedDrivers(run, [object]));
}
