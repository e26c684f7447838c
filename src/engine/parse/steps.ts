import { type Callback, callbackNamed, canFail, createsObject } from '../callbacks.ts';
import { ScenarioError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { ACTIONS, type Action } from '../scenario-types.ts';
import type { Device, DeviceObject } from '../state.ts';
import { readCallback } from './callback.ts';
import { Fields, mismatch, quote, readChoice, readList, suggest } from './fields.ts';
import { checkNames, FIELDS_OF, readSubjectFields, SUBJECT_FIELDS, type SubjectFields } from './subjects.ts';

export interface Failure {
  field: string;
  object: DeviceObject;
  callback: Callback;
  status: string;
  /** Counts down with each matching call; the call that brings it to 0 fails. */
  callsLeft: number;
  acquired: number;
  afterCreate: boolean;
}

export interface Step extends SubjectFields {
  index: number;
  action: Action;
  target: Device | undefined;
  failures: Failure[];
  signal: Device | undefined;
  refilterResources: boolean;
}

type Devices = Map<string, Device>;

const FAILURE_FIELDS = ['device', 'callback', 'role', 'status', 'occurrence', 'acquired', 'afterCreate'];
const FAILURE_NUMBER = /^0x[89a-f][\da-f]{7}$/i;
const STATUS_NAME = /^[A-Z][A-Z0-9_]{1,63}(\([A-Z0-9_]{1,64}\))?$/;
const SUCCESS_NAME = /^(STATUS_(SUCCESS|PENDING|TIMEOUT|REPARSE)|S_\w+)$/;

function findDevice(value: unknown, field: string, devices: Devices): Device | undefined {
  if (value === undefined) return undefined;
  const device = typeof value === 'string' ? devices.get(value) : undefined;
  if (device) return device;
  throw new ScenarioError(field, `no device is named ${quote(value)}.`, suggest(value, [...devices.keys()]));
}

function readStatus(value: unknown, field: string, fallback: string): string {
  if (value === undefined) return fallback;
  const status = typeof value === 'string' ? value : '';
  if (FAILURE_NUMBER.test(status) || (STATUS_NAME.test(status) && !SUCCESS_NAME.test(status))) return status;
  throw mismatch(field, value, `Use a failure status, such as "${fallback}" or "0xC0000001".`);
}

function readFailure(value: unknown, field: string, devices: Devices, target: Device | undefined): Failure {
  const fields = new Fields(value, field, FAILURE_FIELDS);
  const roots = [...devices.values()].filter((device) => !device.parent);
  const device = fields.read('device', findDevice, devices) ?? target ?? (roots[1] ? undefined : roots[0]);
  if (!device) throw mismatch(fields.pathOf('device'), undefined, suggest('', [...devices.keys()]));
  const name = fields.get('callback');
  const known = typeof name === 'string' && callbackNamed(name);
  const onlyOnPdo = known && !device.fdo.driver.names.has(known) && device.fdo.driver.framework === 'KMDF';
  const roles = device.stack.map((object) => object.driver.role);
  const role = fields.choice('role', roles, onlyOnPdo ? 'pdo' : 'fdo');
  const object = device.stack[roles.indexOf(role)] as DeviceObject;
  const { driver } = object;
  const callback = fields.read('callback', readCallback, driver);
  const refuse = (problem: string, fix: string): ScenarioError => fields.error('callback', `${name} ${problem}`, fix);
  if (!canFail(callback))
    throw refuse('returns nothing, so it cannot fail.', 'Choose a callback that returns a status.');
  if (!driver.registered.has(callback)) {
    throw refuse(`is not registered by the ${role} of ${quote(device.name)}.`, 'Add it to that driver\'s "callbacks".');
  }
  if (callback === 'DriverEntry' && !driver.name) {
    throw refuse('runs only for a driver that has a name.', `Give the ${role} of ${quote(device.name)} a "driver".`);
  }
  if (fields.has('acquired') && callback !== 'PrepareHardware') {
    throw fields.error('acquired', 'only a PrepareHardware callback acquires.', 'Remove the field.');
  }
  if (fields.has('afterCreate') && !createsObject(callback)) {
    throw fields.error('afterCreate', `${name} creates no device object.`, 'Remove the field.');
  }
  const total = driver.resources.length;
  return {
    field,
    object,
    callback,
    status: fields.read('status', readStatus, driver.framework === 'UMDF1' ? 'E_FAIL' : 'STATUS_UNSUCCESSFUL'),
    callsLeft: fields.count('occurrence', 1, 1),
    acquired: fields.count('acquired', Math.floor(total / 2), 0, total),
    afterCreate: fields.flag('afterCreate'),
  };
}

function readStep(value: unknown, field: string, index: number, devices: Devices): Step {
  const fields = new Fields(value, field, ['do', 'device', 'fail', 'signal', 'refilterResources', ...SUBJECT_FIELDS]);
  const action = readChoice(fields.get('do'), fields.pathOf('do'), ACTIONS);
  const allowOnlyIf = (isTaken: boolean | undefined, key: string): void => {
    if (!isTaken && fields.has(key)) throw fields.error(key, `"${action}" does not take this field.`, 'Remove it.');
  };
  allowOnlyIf(action === 'wake', 'signal');
  allowOnlyIf(action === 'rebalance', 'refilterResources');
  allowOnlyIf(action !== 'shutdown', 'device');
  const target = fields.read('device', findDevice, devices);
  const failure = (item: unknown, at: string): Failure => readFailure(item, at, devices, target);
  const isSingle = fields.has('fail') && !Array.isArray(fields.get('fail'));
  const failures = isSingle ? [fields.read('fail', failure)] : fields.list('fail', failure);
  const signal = fields.read('signal', findDevice, devices);
  const refilterResources = fields.flag('refilterResources');
  for (const key of SUBJECT_FIELDS) allowOnlyIf(FIELDS_OF[action]?.includes(key), key);
  return { index, action, target, failures, signal, refilterResources, ...readSubjectFields(fields, action) };
}

export function readSteps(value: unknown, devices: Devices): Step[] {
  if (value === undefined) throw mismatch('steps', value, 'Add a list, such as [{ "do": "start" }].');
  const steps = readList(value, 'steps', (item, field, index) => readStep(item, field, index, devices), LIMITS.steps);
  checkNames(steps, [...devices.values()]);
  return steps;
}
