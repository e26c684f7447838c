import { type Callback, callbackNames, isExtra, REQUIRED } from '../callbacks.ts';
import type { DriverSpec, Framework, Role } from '../scenario-types.ts';
import { applySetterCalls, type CheckedSetterCall, ORDER_NAMES, type SetterResult } from '../setter.ts';
import { type Place, readCallback } from './callback.ts';
import { Fields, readChoice, readName } from './fields.ts';
import { type CheckedObject, readObjects } from './objects.ts';
import { type CheckedQueue, readQueues } from './queues.ts';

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
  'queues',
  'driver',
] as const satisfies (keyof DriverSpec)[];

/** The fields of a scenario that a driver has in another form. */
type Digested =
  | 'hardwareInterface'
  | 'releaseOrder'
  | 'releaseOrderCalls'
  | 'callbacks'
  | 'extraCallbacks'
  | 'driver'
  | 'queues'
  | 'pendingRequests';

/** The names that the drivers of one device have used so far. */
export type StackNames = Record<'object' | 'queue', Set<string>>;

/** A driver with every default filled in. */
export interface Driver extends Place, Required<Omit<DriverSpec, Digested>> {
  hardware2: boolean;
  registered: Set<Callback>;
  setter: SetterResult;
  objects: CheckedObject[];
  name: string | undefined;
  queues: CheckedQueue[] | undefined;
  /** Its default depends on the rest of the stack. */
  pendingRequests: number | undefined;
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
    for (const key of ['objects', 'queues']) refuse(key, `the ${key} of UMDF1 are not modelled.`);
    refuse('driver', 'the loading of UMDF1 drivers is not modelled.');
    for (const key of ['releaseOrder', 'releaseOrderCalls']) refuse(key, 'UMDF1 has no release order setting.');
  } else refuse('hardwareInterface', 'only UMDF1 has hardware interfaces.');
}

export function readDriver(fields: Fields, role: Role, usualFramework: Framework, taken: StackNames): Driver {
  const framework = fields.choice('framework', ['KMDF', 'UMDF2', 'UMDF1'], usualFramework);
  refuseWhatFrameworkLacks(fields, framework, role);
  const interfaces = ['IPnpCallbackHardware', 'IPnpCallbackHardware2'] as const;
  const hardware2 = fields.choice('hardwareInterface', interfaces) === interfaces[1];
  const names = callbackNames(framework, role, hardware2);
  const listed = (key: string): Callback[] =>
    fields.list(key, (item, at) => readCallback(item, at, { names, framework, role }), 100);
  const usual = fields.has('callbacks') ? listed('callbacks') : [...names.keys()].filter((name) => !isExtra(name));
  const name = fields.has('driver') ? fields.read('driver', readName) : undefined;
  const queues = fields.has('queues')
    ? fields.read('queues', readQueues, { names, framework, role }, taken.queue)
    : undefined;
  const registered = new Set<Callback>([...REQUIRED, ...usual, ...listed('extraCallbacks')]);
  for (const handler of queues?.flatMap((queue) => queue.handlers) ?? []) registered.add(handler);
  return {
    name,
    role,
    framework,
    hardware2,
    names,
    registered,
    setter: readSetter(fields),
    interrupts: fields.count('interrupts', framework === 'UMDF1' ? 0 : 1),
    dmaEnablers: fields.count('dmaEnablers', framework === 'KMDF' ? 1 : 0),
    pendingRequests: fields.has('pendingRequests') ? fields.count('pendingRequests', 0) : undefined,
    resources: fields.has('resources') ? [...new Set(fields.list('resources', readName))] : ['registers', 'buffer'],
    afterFailedPrepare: fields.choice('afterFailedPrepare', ['freeHeld', 'freeAll', 'freeNothing']),
    usesParentHardware: fields.flag('usesParentHardware', true),
    staticStopRemove: fields.flag('staticStopRemove'),
    objects: fields.read('objects', readObjects, taken.object),
    queues,
  };
}
