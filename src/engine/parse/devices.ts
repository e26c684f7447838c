import { ScenarioError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Framework, Role } from '../scenario-types.ts';
import { type Device, type DeviceObject, newObject } from '../state.ts';
import { DRIVER_FIELDS, readDriver, type StackNames } from './driver.ts';
import { Fields, quote, readList, readName } from './fields.ts';

const DEVICE_FIELDS = [
  'name',
  'children',
  ...DRIVER_FIELDS,
  'wake',
  'present',
  'openHandle',
  'pdo',
  'lowerFilters',
  'upperFilters',
];

function readDevice(value: unknown, field: string, parent: Device | undefined, byName: Map<string, Device>): Device {
  if (byName.size >= LIMITS.devices) {
    throw new ScenarioError('devices', `the tree is past the limit of ${LIMITS.devices} devices.`, 'Use fewer.');
  }
  const fields = new Fields(value, field, DEVICE_FIELDS);
  const name = fields.read('name', readName);
  if (byName.has(name)) throw fields.error('name', `two devices are named ${quote(name)}.`, 'Give each its own name.');
  const names: StackNames = { object: new Set(), queue: new Set() };
  const fdo = newObject(name, readDriver(fields, 'fdo', 'KMDF', names));
  const readStackMember = (item: unknown, at: string, role: Role, framework: Framework): DeviceObject =>
    newObject(name, readDriver(new Fields(item, at, DRIVER_FIELDS), role, framework, names));
  const filters = (side: 'lower' | 'upper'): DeviceObject[] =>
    fields.list(`${side}Filters`, (item, at, index) =>
      readStackMember(item, at, `${side}-filter-${index + 1}`, fdo.driver.framework),
    );
  const pdo = readStackMember(fields.get('pdo') ?? {}, fields.pathOf('pdo'), 'pdo', 'KMDF');
  const present = fields.flag('present', true);
  const stack = [pdo, ...filters('lower'), fdo, ...filters('upper')];
  const listsQueues = stack.some(({ driver }) => driver.queues);
  if (listsQueues && stack.some(({ driver }) => driver.framework === 'UMDF1')) {
    const problem = 'requests cannot pass through a UMDF1 driver, as its queues are not modelled.';
    throw new ScenarioError(field, problem, 'Remove "queues" from this stack, or change the framework.');
  }
  const device: Device = {
    name,
    parent,
    children: [],
    stack,
    pdo,
    fdo,
    names,
    listsQueues,
    canWake: fields.flag('wake'),
    keepsHandle: fields.flag('openHandle'),
    presentAtFirst: present,
    plugged: present,
    phase: 'absent',
    power: 'working',
    entered: 0,
    left: 0,
  };
  byName.set(name, device);
  return device;
}

/** Every device by its name, in the order written, parents first. */
export function readDevices(value: unknown): Map<string, Device> {
  const byName = new Map<string, Device>();
  // A work list, so that depth costs no call stack.
  const waiting: { item: unknown; field: string; parent: Device | undefined }[] = [];
  const queue = (list: unknown, field: string, parent?: Device): number => {
    const entries = readList(list, field, (item, at) => ({ item, field: at, parent }), LIMITS.devices);
    waiting.push(...entries.reverse());
    return entries.length;
  };
  if (!queue(value, 'devices')) {
    throw new ScenarioError('devices', 'there is no device.', 'Add one, such as [{ "name": "bus" }].');
  }
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const device = readDevice(next.item, next.field, next.parent, byName);
    next.parent?.children.push(device);
    const { framework } = device.fdo.driver;
    const field = `${next.field}.children`;
    if (queue((next.item as { children?: unknown }).children, field, device) && framework !== 'KMDF') {
      throw new ScenarioError(field, `a ${framework} driver cannot have children.`, 'Use "KMDF" for a bus.');
    }
  }
  return byName;
}
