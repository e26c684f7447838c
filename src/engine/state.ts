// What a run changes: the devices, and the requests, files and objects that they own.

import type { Act, FileState, RequestState, TreeState } from './lifetime-types.ts';
import type { Driver } from './parse/driver.ts';
import type { ObjectSpec } from './scenario-types.ts';

/** One WDFDEVICE: a member of a device's stack. */
export interface DeviceObject {
  deviceName: string;
  driver: Driver;
  exists: boolean;
  /** From a PrepareHardware call, even a failed one, until the ReleaseHardware that it is owed. */
  hardware: 'none' | 'partial' | 'held' | 'released';
  holds: string[];
  power: 'D0' | 'D3' | 'D3Final';
  selfManagedIo: 'new' | 'running' | 'suspended' | 'flushed';
  /** Requests can be pending only once it has started. */
  hasServed: boolean;
  requestsOnHold: boolean;
  /** The power policy owner, from an idle power-down until its queues start again. */
  hasIdled: boolean;
  armedFor: 'S0' | 'Sx' | undefined;
  failed: boolean;
  /** Its children that are not deleted. */
  objects: TreeObject[];
  /** Those that the scenario names, ended or not. Only an FDO has any. */
  files: File[];
  requests: Request[];
}

/** A node of the device tree. */
export interface Device {
  name: string;
  parent: Device | undefined;
  children: Device[];
  /** Bottom first. */
  stack: DeviceObject[];
  pdo: DeviceObject;
  fdo: DeviceObject;
  objectNames: Set<string>;
  canWake: boolean;
  keepsHandle: boolean;
  presentAtFirst: boolean;
  plugged: boolean;
  /** `disabled` and `failed` keep only the PDO. `removing` waits for the remove request after a surprise removal. */
  phase: 'absent' | 'running' | 'stopped' | 'removing' | 'disabled' | 'failed';
  power: 'working' | 'idle' | 'asleep';
  /** Its PDO goes with the next remove request. */
  missing?: boolean;
  handleOpen?: boolean;
  specialFile?: boolean;
  /** When a depth-first walk enters and leaves it. */
  entered: number;
  left: number;
}

export function newObject(deviceName: string, driver: Driver): DeviceObject {
  return {
    deviceName,
    driver,
    exists: false,
    hardware: 'none',
    holds: [],
    power: 'D3Final',
    selfManagedIo: 'new',
    hasServed: false,
    requestsOnHold: false,
    hasIdled: false,
    armedFor: undefined,
    failed: false,
    objects: [],
    files: [],
    requests: [],
  };
}

export function numberTree(devices: Device[], clock = 0): number {
  let now = clock;
  for (const device of devices) {
    device.entered = now;
    device.left = numberTree(device.children, now + 1);
    now = device.left + 1;
  }
  return now;
}

/** True for the device itself too. */
export const contains = (top: Device, device: Device): boolean =>
  top.entered <= device.entered && device.left <= top.left;

/** The devices and all their descendants, parents first. */
export function subtree(tops: Device[], found: Device[] = []): Device[] {
  for (const top of tops) {
    found.push(top);
    subtree(top.children, found);
  }
  return found;
}

export const isRunning = (device: Device): boolean => device.phase === 'running';
export const bottomUp = (device: Device): DeviceObject[] => device.stack.filter((object) => object.exists);
export const topDown = (device: Device): DeviceObject[] => bottomUp(device).reverse();

interface Named {
  id: number;
  name: string;
  owner: DeviceObject;
}

export interface File extends Named {
  kind: 'file';
  state: FileState;
  /** The drivers that saw its create, top first. */
  drivers: DeviceObject[];
  /** Set once its cleanup is over and only its requests hold the close back. */
  wait?: Act;
  parent?: undefined;
}

export interface Request extends Named {
  kind: 'request';
  state: RequestState;
  parent: File | undefined;
  /** The step of a cancel whose callback has yet to run. */
  cancelledAt?: number | undefined;
  endedByCancelCallback?: boolean;
}

export interface TreeObject extends Named, Required<Pick<ObjectSpec, 'type' | 'running'>> {
  kind: 'object';
  state: TreeState;
  parent: TreeObject | undefined;
  children: TreeObject[];
  references: number;
  /** Set when a reference kept it from being destroyed. */
  wait?: Act;
}

/** A request, file or object that a scenario names. */
export type Subject = File | Request | TreeObject;

export const isOpen = ({ state }: File): boolean => state === 'open' || state === 'closing';
export const isPending = ({ state }: Request): boolean => state !== 'completed';
export const isQueued = ({ state }: Request): boolean => state === 'queued' || state === 'forwarded';
