import { type Callback, callbackNamed, callbackNames, isExtra } from '../callbacks.ts';
import { ScenarioError } from '../errors.ts';
import type { DriverSpec, Framework, Role } from '../scenario-types.ts';
import { applySetterCalls, type CheckedSetterCall, ORDER_NAMES, type SetterResult } from '../setter.ts';
import { Fields, quote, readChoice, readName, suggest } from './fields.ts';
import { type CheckedObject, readObjects } from './objects.ts';

export const DRIVER_FIELDS = [
  'framework',
  'releaseOrder',
  'releaseOrderCalls',
  'hardwareInterface',
  'callbacks',
  'extraCallbacks',
  'interrupts',
  'dmaEnablers',
  'pendingRequests',
  'resources',
  'afterFailedPrepare',
  'usesParentHardware',
  'staticStopRemove',
  'objects',
] as const satisfies (keyof DriverSpec)[];

/** The fields of a scenario that a driver has in another form. */
type Digested = 'hardwareInterface' | 'releaseOrder' | 'releaseOrderCalls' | 'callbacks' | 'extraCallbacks';

/** A driver with every default filled in. */
export interface Driver extends Required<Omit<DriverSpec, Digested>> {
  role: Role;
  hardware2: boolean;
  /** What its framework offers in its place in the stack. */
  names: Map<Callback, string>;
  registered: Set<Callback>;
  setter: SetterResult;
  objects: CheckedObject[];
}

export function readCallback(
  value: unknown,
  field: string,
  { names, framework, role }: Pick<Driver, 'names' | 'framework' | 'role'>,
): Callback {
  const callback = typeof value === 'string' ? callbackNamed(value) : undefined;
  if (!callback) {
    throw new ScenarioError(field, `${quote(value)} is not a known callback.`, suggest(value, [...names.values()]));
  }
  const ownName = names.get(callback);
  if (ownName === value) return callback;
  const isOnlyOnPdo = callbackNames('KMDF', 'pdo').has(callback) && !callbackNames('KMDF', 'fdo').has(callback);
  let fix = 'Choose another callback, or another framework.';
  if (ownName) fix = `Use ${quote(ownName)}.`;
  else if (role !== 'pdo' && isOnlyOnPdo) fix = 'It belongs to the role "pdo".';
  else if (callbackNames(framework, 'fdo').has(callback)) fix = 'It belongs to the role "fdo".';
  throw new ScenarioError(field, `this ${framework} ${role} has no ${value}.`, fix);
}

function readOrderValue(value: unknown, field: string): number {
  if (typeof value === 'number' && Number.isInteger(value)) return value;
  const short = typeof value === 'string' ? value.replace(/^WdfReleaseHardwareOrderOnFailure(?=.)/, '') : value;
  return ORDER_NAMES.indexOf(readChoice(short, field, ORDER_NAMES));
}

function readSetterCall(value: unknown, field: string): CheckedSetterCall {
  const fields = new Fields(value, field, ['value', 'deviceInit']);
  return {
    value: fields.read('value', readOrderValue),
    deviceInit: fields.choice('deviceInit', ['valid', 'null', 'afterCreate', 'savedCopy']),
  };
}

function readSetter(fields: Fields): SetterResult {
  const first = fields.has('releaseOrder') ? [{ value: fields.read('releaseOrder', readOrderValue) }] : [];
  return applySetterCalls([...first, ...fields.list('releaseOrderCalls', readSetterCall)]);
}

function refuseWhatFrameworkLacks(fields: Fields, framework: Framework, role: Role): void {
  const refuse = (key: string, problem: string): void => {
    if (fields.has(key)) throw fields.error(key, problem, 'Remove the field, or change the framework.');
  };
  if (role === 'pdo' && framework !== 'KMDF') refuse('framework', 'only a KMDF driver can own a PDO.');
  if (framework !== 'KMDF' && fields.get('dmaEnablers')) refuse('dmaEnablers', `${framework} has no DMA.`);
  if (framework === 'UMDF1') {
    refuse('objects', 'the objects of UMDF1 are not modelled.');
    for (const key of ['releaseOrder', 'releaseOrderCalls']) refuse(key, 'UMDF1 has no release order setting.');
  } else refuse('hardwareInterface', 'only UMDF1 has hardware interfaces.');
}

export function readDriver(fields: Fields, role: Role, usualFramework: Framework, objectNames: Set<string>): Driver {
  const framework = fields.choice('framework', ['KMDF', 'UMDF2', 'UMDF1'], usualFramework);
  refuseWhatFrameworkLacks(fields, framework, role);
  const interfaces = ['IPnpCallbackHardware', 'IPnpCallbackHardware2'] as const;
  const hardware2 = fields.choice('hardwareInterface', interfaces) === interfaces[1];
  const names = callbackNames(framework, role, hardware2);
  const listed = (key: string): Callback[] =>
    fields.list(key, (item, at) => readCallback(item, at, { names, framework, role }), 100);
  const usual = fields.has('callbacks') ? listed('callbacks') : [...names.keys()].filter((name) => !isExtra(name));
  return {
    role,
    framework,
    hardware2,
    names,
    // No driver can do without its device-add callback.
    registered: new Set(['DeviceAdd', ...usual, ...listed('extraCallbacks')]),
    setter: readSetter(fields),
    interrupts: fields.count('interrupts', framework === 'UMDF1' ? 0 : 1),
    dmaEnablers: fields.count('dmaEnablers', framework === 'KMDF' ? 1 : 0),
    pendingRequests: fields.count('pendingRequests', 1),
    resources: fields.has('resources') ? [...new Set(fields.list('resources', readName))] : ['registers', 'buffer'],
    afterFailedPrepare: fields.choice('afterFailedPrepare', ['freeHeld', 'freeAll', 'freeNothing']),
    usesParentHardware: fields.flag('usesParentHardware', true),
    staticStopRemove: fields.flag('staticStopRemove'),
    objects: fields.read('objects', readObjects, objectNames),
  };
}
