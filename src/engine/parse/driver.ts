import { type Callback, callbackNamed, callbackNames, isExtra } from '../callbacks.ts';
import { ScenarioError } from '../errors.ts';
import { applySetterCalls, ORDER_NAMES, type SetterResult } from '../setter.ts';
import type { DriverSpec, Framework, Role, SetterCall } from '../types.ts';
import {
  type Fields,
  quote,
  readChoice,
  readCount,
  readFlag,
  readList,
  readName,
  readObject,
  suggest,
} from './fields.ts';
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

/** A driver with every default filled in. */
export interface Driver {
  role: Role;
  framework: Framework;
  hardware2: boolean;
  /** What its framework offers in its place in the stack. */
  names: Map<Callback, string>;
  registered: Set<Callback>;
  setter: SetterResult;
  interrupts: number;
  dmaEnablers: number;
  pendingRequests: number;
  resources: string[];
  afterFailedPrepare: NonNullable<DriverSpec['afterFailedPrepare']>;
  usesParentHardware: boolean;
  staticStopRemove: boolean;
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
  let fix = 'Choose another callback, or another framework.';
  if (ownName) fix = `Use ${quote(ownName)}.`;
  else if (
    role !== 'pdo' &&
    callbackNames('KMDF', 'pdo').has(callback) &&
    !callbackNames('KMDF', 'fdo').has(callback)
  ) {
    fix = 'It belongs to the role "pdo".';
  } else if (callbackNames(framework, 'fdo').has(callback)) fix = 'It belongs to the role "fdo".';
  throw new ScenarioError(field, `this ${framework} ${role} has no ${value}.`, fix);
}

function readOrderValue(value: unknown, field: string): number {
  if (typeof value === 'number' && Number.isInteger(value)) return value;
  const short = typeof value === 'string' ? value.replace(/^WdfReleaseHardwareOrderOnFailure(?=.)/, '') : value;
  return ORDER_NAMES.indexOf(readChoice(short, field, ORDER_NAMES));
}

function readSetter(fields: Fields, field: string): SetterResult {
  const calls: { value: number; deviceInit: NonNullable<SetterCall['deviceInit']> }[] = [];
  if (fields.releaseOrder !== undefined) {
    calls.push({ value: readOrderValue(fields.releaseOrder, `${field}.releaseOrder`), deviceInit: 'valid' });
  }
  readList(fields.releaseOrderCalls, `${field}.releaseOrderCalls`, (item, at) => {
    const call = readObject(item, at, ['value', 'deviceInit']);
    calls.push({
      value: readOrderValue(call.value, `${at}.value`),
      deviceInit: readChoice(
        call.deviceInit,
        `${at}.deviceInit`,
        ['valid', 'null', 'afterCreate', 'savedCopy'],
        'valid',
      ),
    });
  });
  return applySetterCalls(calls);
}

function refuseWhatFrameworkLacks(fields: Fields, field: string, framework: Framework, role: Role): void {
  const refuse = (key: string, problem: string): never => {
    throw new ScenarioError(`${field}.${key}`, problem, 'Remove the field, or change the framework.');
  };
  if (role === 'pdo' && framework !== 'KMDF') refuse('framework', 'only a KMDF driver can own a PDO.');
  if (framework !== 'KMDF' && fields.dmaEnablers) refuse('dmaEnablers', `${framework} has no DMA.`);
  if (framework !== 'UMDF1' && fields.hardwareInterface !== undefined) {
    refuse('hardwareInterface', 'only UMDF1 has hardware interfaces.');
  }
  if (framework === 'UMDF1' && fields.objects !== undefined)
    refuse('objects', 'the objects of UMDF1 are not modelled.');
  for (const key of ['releaseOrder', 'releaseOrderCalls']) {
    if (framework === 'UMDF1' && fields[key] !== undefined) refuse(key, 'UMDF1 has no release order setting.');
  }
}

export function readDriver(
  fields: Fields,
  field: string,
  role: Role,
  usualFramework: Framework,
  objectNames: Set<string>,
): Driver {
  const framework = readChoice(fields.framework, `${field}.framework`, ['KMDF', 'UMDF2', 'UMDF1'], usualFramework);
  refuseWhatFrameworkLacks(fields, field, framework, role);
  const interfaces = ['IPnpCallbackHardware', 'IPnpCallbackHardware2'] as const;
  const hardware2 =
    readChoice(fields.hardwareInterface, `${field}.hardwareInterface`, interfaces, interfaces[0]) === interfaces[1];
  const names = callbackNames(framework, role, hardware2);
  const listed = (key: string): Callback[] =>
    readList(fields[key], `${field}.${key}`, (item, at) => readCallback(item, at, { names, framework, role }), 100);
  const usual =
    fields.callbacks === undefined ? [...names.keys()].filter((name) => !isExtra(name)) : listed('callbacks');
  return {
    role,
    framework,
    hardware2,
    names,
    // No driver can do without its device-add callback.
    registered: new Set(['DeviceAdd', ...usual, ...listed('extraCallbacks')]),
    setter: readSetter(fields, field),
    interrupts: readCount(fields.interrupts, `${field}.interrupts`, framework === 'UMDF1' ? 0 : 1),
    dmaEnablers: readCount(fields.dmaEnablers, `${field}.dmaEnablers`, framework === 'KMDF' ? 1 : 0),
    pendingRequests: readCount(fields.pendingRequests, `${field}.pendingRequests`, 1),
    resources: [...new Set(readList(fields.resources ?? ['registers', 'buffer'], `${field}.resources`, readName))],
    afterFailedPrepare: readChoice(
      fields.afterFailedPrepare,
      `${field}.afterFailedPrepare`,
      ['freeHeld', 'freeAll', 'freeNothing'],
      'freeHeld',
    ),
    usesParentHardware: readFlag(fields.usesParentHardware, `${field}.usesParentHardware`, true),
    staticStopRemove: readFlag(fields.staticStopRemove, `${field}.staticStopRemove`, false),
    objects: readObjects(fields.objects, `${field}.objects`, objectNames),
  };
}
