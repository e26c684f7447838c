// What a run changes: the devices, and the requests, files, objects, queues and drivers that belong to them.

import type { Act, DriverState, FileState, QueueState, RequestState, TreeState } from './lifetime-types.ts';
import type { Driver, StackNames } from './parse/driver.ts';
import type { CheckedQueue } from './parse/queues.ts';
import type { ObjectSpec, RequestType } from './scenario-types.ts';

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
  /** The power policy owner, from an idle power-down until its queues start again. */
  hasIdled: boolean;
  armedFor: 'S0' | 'Sx' | undefined;
  failed: boolean;
  /** Its children that are not deleted. */
  objects: TreeObject[];
  /** Those that the scenario names, ended or not. Only an FDO has any. */
  files: File[];
  queues: Queue[];
  /** The step of the last interrupt, while its DPC has yet to run. */
  dpcQueuedAt: number | undefined;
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
  names: StackNames;
  /** Some driver of its stack lists its queues, so requests find their own way to them. */
  listsQueues: boolean;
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
    hasIdled: false,
    armedFor: undefined,
    failed: false,
    objects: [],
    files: [],
    queues: [],
    dpcQueuedAt: undefined,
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
  /** Empty for a request or queue that a shorthand stands for. The trace keeps no history of those. */
  name: string;
  owner: DeviceObject;
  /** The driver that knew it has been unloaded. */
  orphaned?: boolean;
}

export interface File extends Named {
  kind: 'file';
  state: FileState;
  /** The drivers that saw its create, top first. */
  drivers: DeviceObject[];
  requests: Request[];
  /** Set once its cleanup is over and only its requests hold the close back. */
  wait?: Act;
  parent?: undefined;
}

/** Its `owner` is the lowest driver that has it. */
export interface Request extends Named {
  kind: 'request';
  state: RequestState;
  parent: File | undefined;
  type: RequestType;
  length: number;
  /** The owner's queue that it waits in, or is held from. */
  queue: Queue | undefined;
  /** The queues of the drivers that sent it down and still hold it, top first. */
  senders: Queue[];
  /** A cancel stays with the request wherever it goes. */
  cancelled?: boolean;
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

export interface Queue extends Named {
  kind: 'queue';
  spec: CheckedQueue;
  state: QueueState;
  /** Oldest first. */
  waiting: Request[];
  /** Those that it gave the driver, until the driver completes, forwards or forgets them. */
  held: Request[];
  /** False from a stop until the next start. */
  dispatches: boolean;
  /** True for a power-managed queue while its device is not in D0. */
  paused: boolean;
  /** A removal has purged it, which the driver cannot undo. */
  shutDown: boolean;
  /** From a purge until the next start, a request is cancelled as soon as it is marked. */
  cancelsMarks: boolean;
  /** What EvtIoQueueState is still owed for. */
  owes: Set<'stop' | 'drain'>;
  parent?: undefined;
}

/** Its `owner` is the device object that was first added, and in the end the one that was last deleted. */
export interface LoadedDriver extends Named {
  kind: 'driver';
  state: DriverState;
  deviceObjects: Set<DeviceObject>;
  parent?: undefined;
}

export type Subject = File | Request | TreeObject | Queue | LoadedDriver;

export const isOpen = ({ state }: File): boolean => state === 'open' || state === 'closing';
export const isPending = ({ state }: Request): boolean => state !== 'completed';
export const isMarked = ({ state }: Request): boolean => state === 'cancelable' || state === 'cancelling';
export const isQueued = ({ state }: Request): boolean => state === 'queued' || state === 'forwarded';
export const accepts = ({ state, shutDown }: Queue): boolean =>
  !shutDown && (state === 'started' || state === 'stopped');
