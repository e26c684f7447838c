import { ScenarioError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { type Device, newObject } from '../tree.ts';
import type { Framework, Role } from '../types.ts';
import { DRIVER_FIELDS, type Driver, readDriver } from './driver.ts';
import { quote, readFlag, readList, readName, readObject } from './fields.ts';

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
  const fields = readObject(value, field, DEVICE_FIELDS);
  const name = readName(fields.name, `${field}.name`);
  if (byName.has(name)) {
    throw new ScenarioError(`${field}.name`, `two devices are named ${quote(name)}.`, 'Give each its own name.');
  }
  const objectNames = new Set<string>();
  const driver = readDriver(fields, field, 'fdo', 'KMDF', objectNames);
  const readStackMember = (item: unknown, at: string, role: Role, framework: Framework): Driver =>
    readDriver(readObject(item, at, DRIVER_FIELDS), at, role, framework, objectNames);
  const filters = (side: 'lower' | 'upper'): Driver[] =>
    readList(fields[`${side}Filters`], `${field}.${side}Filters`, (item, at, index) =>
      readStackMember(item, at, `${side}-filter-${index + 1}`, driver.framework),
    );
  const pdo = newObject(name, readStackMember(fields.pdo ?? {}, `${field}.pdo`, 'pdo', 'KMDF'));
  const fdo = newObject(name, driver);
  const objects = (drivers: Driver[]): Device['stack'] => drivers.map((filter) => newObject(name, filter));
  const present = readFlag(fields.present, `${field}.present`, true);
  const device: Device = {
    name,
    parent,
    children: [],
    stack: [pdo, ...objects(filters('lower')), fdo, ...objects(filters('upper'))],
    pdo,
    fdo,
    objectNames,
    canWake: readFlag(fields.wake, `${field}.wake`, false),
    keepsHandle: readFlag(fields.openHandle, `${field}.openHandle`, false),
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
