import { type Callback, callbackNamed, canFail, createsDevice } from '../callbacks.ts';
import { ScenarioError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Device, DeviceObject } from '../tree.ts';
import { ACTIONS, type Action } from '../types.ts';
import { readCallback } from './driver.ts';
import { mismatch, quote, readChoice, readCount, readFlag, readList, readObject, suggest } from './fields.ts';
import { checkNames, readSubjectFields, SUBJECT_FIELDS, type SubjectFields } from './subjects.ts';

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

function findDevice(value: unknown, field: string, devices: Devices): Device | undefined {
  if (value === undefined) return undefined;
  const device = typeof value === 'string' ? devices.get(value) : undefined;
  if (device) return device;
  throw new ScenarioError(field, `no device is named ${quote(value)}.`, suggest(value, [...devices.keys()]));
}

function readStatus(value: unknown, field: string, fallback: string): string {
  if (value === undefined) return fallback;
  const named = /^[A-Z][A-Z0-9_]{1,63}(\([A-Z0-9_]{1,64}\))?$/;
  const success = /^(STATUS_(SUCCESS|PENDING|TIMEOUT|REPARSE)|S_\w+)$/;
  if (
    typeof value === 'string' &&
    (/^0x[89a-f][\da-f]{7}$/i.test(value) || (named.test(value) && !success.test(value)))
  ) {
    return value;
  }
  throw mismatch(field, value, `Use a failure status, such as "${fallback}" or "0xC0000001".`);
}

function readFailure(value: unknown, field: string, devices: Devices, target: Device | undefined): Failure {
  const fields = readObject(value, field, [
    'device',
    'callback',
    'role',
    'status',
    'occurrence',
    'acquired',
    'afterCreate',
  ]);
  const roots = [...devices.values()].filter((device) => !device.parent);
  const device = findDevice(fields.device, `${field}.device`, devices) ?? target ?? (roots[1] ? undefined : roots[0]);
  if (!device) throw mismatch(`${field}.device`, undefined, suggest('', [...devices.keys()]));
  const known = typeof fields.callback === 'string' && callbackNamed(fields.callback);
  const onlyOnPdo = known && !device.fdo.driver.names.has(known) && device.fdo.driver.framework === 'KMDF';
  const roles = device.stack.map((object) => object.driver.role);
  const role = readChoice(fields.role, `${field}.role`, roles, onlyOnPdo ? 'pdo' : 'fdo');
  const object = device.stack[roles.indexOf(role)] as DeviceObject;
  const { driver } = object;
  const callback = readCallback(fields.callback, `${field}.callback`, driver);
  const refuse = (problem: string, fix: string): ScenarioError =>
    new ScenarioError(`${field}.callback`, `${fields.callback} ${problem}`, fix);
  if (!canFail(callback))
    throw refuse('returns nothing, so it cannot fail.', 'Choose a callback that returns a status.');
  if (!driver.registered.has(callback)) {
    throw refuse(`is not registered by the ${role} of ${quote(device.name)}.`, 'Add it to that driver\'s "callbacks".');
  }
  if (fields.acquired !== undefined && callback !== 'PrepareHardware') {
    throw new ScenarioError(`${field}.acquired`, 'only a PrepareHardware callback acquires.', 'Remove the field.');
  }
  if (fields.afterCreate !== undefined && !createsDevice(callback)) {
    throw new ScenarioError(
      `${field}.afterCreate`,
      `${fields.callback} creates no device object.`,
      'Remove the field.',
    );
  }
  const total = driver.resources.length;
  return {
    field,
    object,
    callback,
    status: readStatus(
      fields.status,
      `${field}.status`,
      driver.framework === 'UMDF1' ? 'E_FAIL' : 'STATUS_UNSUCCESSFUL',
    ),
    callsLeft: readCount(fields.occurrence, `${field}.occurrence`, 1, 1),
    acquired: readCount(fields.acquired, `${field}.acquired`, Math.floor(total / 2), 0, total),
    afterCreate: readFlag(fields.afterCreate, `${field}.afterCreate`, false),
  };
}

function readStep(value: unknown, field: string, index: number, devices: Devices): Step {
  const fields = readObject(value, field, ['do', 'device', 'fail', 'signal', 'refilterResources', ...SUBJECT_FIELDS]);
  const action = readChoice(fields.do, `${field}.do`, ACTIONS);
  const misplaced = {
    signal: action !== 'wake',
    refilterResources: action !== 'rebalance',
    device: action === 'shutdown',
  };
  for (const [key, wrong] of Object.entries(misplaced)) {
    if (wrong && fields[key] !== undefined) {
      throw new ScenarioError(`${field}.${key}`, `"${action}" does not take this field.`, 'Remove it.');
    }
  }
  const target = findDevice(fields.device, `${field}.device`, devices);
  const failure = (item: unknown, at: string): Failure => readFailure(item, at, devices, target);
  const single = fields.fail !== undefined && !Array.isArray(fields.fail);
  return {
    index,
    action,
    target,
    failures: single ? [failure(fields.fail, `${field}.fail`)] : readList(fields.fail, `${field}.fail`, failure),
    signal: findDevice(fields.signal, `${field}.signal`, devices),
    refilterResources: readFlag(fields.refilterResources, `${field}.refilterResources`, false),
    ...readSubjectFields(fields, field, action),
  };
}

export function readSteps(value: unknown, devices: Devices): Step[] {
  if (value === undefined) throw mismatch('steps', value, 'Add a list, such as [{ "do": "start" }].');
  const steps = readList(value, 'steps', (item, field, index) => readStep(item, field, index, devices), LIMITS.steps);
  checkNames(steps, [...devices.values()]);
  return steps;
}
