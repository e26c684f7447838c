// The format of a scenario.
export type Framework = 'KMDF' | 'UMDF2' | 'UMDF1';
export type ReleaseOrder = 'Early' | 'AfterDescendants';
export type Role = 'pdo' | 'fdo' | `lower-filter-${number}` | `upper-filter-${number}`;

export const isFilter = (role: Role): boolean => role.includes('filter');

export const ACTIONS = [
  'start',
  'sleep',
  'wake',
  'idle',
  'remove',
  'unplug',
  'rebalance',
  'eject',
  'shutdown',
  'setFailed',
  'specialFile',
  'close',
  'open',
  'send',
  'mark',
  'unmark',
  'cancel',
  'complete',
  'delete',
  'reference',
  'dereference',
  'forward',
  'retrieve',
  'stopQueue',
  'startQueue',
  'drainQueue',
  'purgeQueue',
  'interrupt',
] as const;
export type Action = (typeof ACTIONS)[number];

export const OBJECT_TYPES = ['object', 'timer', 'workItem'] as const;
export const SEND_STATES = ['held', 'cancelable', 'queued', 'forwarded'] as const;
export type SendState = (typeof SEND_STATES)[number];

export const REQUEST_TYPES = ['read', 'write', 'deviceControl', 'internalDeviceControl'] as const;
export type RequestType = (typeof REQUEST_TYPES)[number];
export const DISPATCH_TYPES = ['sequential', 'parallel', 'manual'] as const;
export type DispatchType = (typeof DISPATCH_TYPES)[number];

/** An I/O queue that a driver creates along with its device object. docs/requests.md lists the defaults. */
export interface QueueSpec {
  name: string;
  dispatch?: DispatchType;
  /** How many requests a parallel queue presents at a time. */
  limit?: number;
  default?: boolean;
  /** The types of request that go straight to it. */
  types?: RequestType[];
  powerManaged?: boolean;
  allowZeroLength?: boolean;
  handlers?: string[];
}

/** A framework object that a driver creates along with its device object. */
export interface ObjectSpec {
  name: string;
  type?: (typeof OBJECT_TYPES)[number];
  /** A timer's or work item's callback is running when the object is deleted. */
  running?: boolean;
  children?: ObjectSpec[];
}

/** One call of WdfDeviceInitSetReleaseHardwareOrderOnFailure. */
export interface SetterCall {
  /** A constant's name, short or full, or any integer. */
  value: string | number;
  /** `afterCreate` passes the variable that WdfDeviceCreate cleared; `savedCopy` passes a copy made before that. */
  deviceInit?: 'valid' | 'null' | 'afterCreate' | 'savedCopy';
}

/** The driver behind one device object. docs/engine.md lists the defaults. */
export interface DriverSpec {
  framework?: Framework;
  hardwareInterface?: 'IPnpCallbackHardware' | 'IPnpCallbackHardware2';
  releaseOrder?: string | number;
  releaseOrderCalls?: SetterCall[];
  callbacks?: string[];
  extraCallbacks?: string[];
  interrupts?: number;
  dmaEnablers?: number;
  pendingRequests?: number;
  resources?: string[];
  afterFailedPrepare?: 'freeHeld' | 'freeAll' | 'freeNothing';
  usesParentHardware?: boolean;
  staticStopRemove?: boolean;
  objects?: ObjectSpec[];
  queues?: QueueSpec[];
  /** A name for the driver, which shows its loading and unloading. Device objects of one name share a driver. */
  driver?: string;
}

/** A node of the tree. Its driver fields describe its FDO. */
export interface DeviceSpec extends DriverSpec {
  name: string;
  wake?: boolean;
  present?: boolean;
  openHandle?: boolean;
  pdo?: DriverSpec;
  lowerFilters?: DriverSpec[];
  upperFilters?: DriverSpec[];
  children?: DeviceSpec[];
}

export interface FailureSpec {
  device?: string;
  role?: Role;
  callback: string;
  status?: string;
  /** Which call of that callback in the step fails, counted from 1. */
  occurrence?: number;
  /** How many resources a failing PrepareHardware had acquired. */
  acquired?: number;
  /** A failing device-add had already called WdfDeviceCreate, or a failing DriverEntry WdfDriverCreate. */
  afterCreate?: boolean;
}

export interface StepSpec {
  do: Action;
  device?: string;
  fail?: FailureSpec | FailureSpec[];
  /** For `wake`: the device whose wake signal caused it. */
  signal?: string;
  /** For `rebalance`: call a KMDF driver's three resource callbacks again before the restart. */
  refilterResources?: boolean;
  file?: string;
  request?: string;
  object?: string;
  queue?: string;
  /** For `send` to a stack that lists no queues: where the request ends up. */
  state?: SendState;
  type?: RequestType;
  length?: number;
  /** For `forward` down the stack: set no completion routine. */
  forget?: boolean;
  /** For `mark`: call WdfRequestMarkCancelableEx. */
  ex?: boolean;
  /** For `cancel` and `interrupt`: EvtRequestCancel or the DPC overlaps what comes next. */
  deferred?: boolean;
}

/** The choices that Windows leaves open. */
export interface Options {
  race: 'releaseFirst' | 'windowsFirst';
  siblingOrder: 'listed' | 'reversed';
  childrenOfFailedParent: 'stayAsleep' | 'wake' | 'failPowerUp';
}

export interface Scenario {
  version?: number;
  devices: DeviceSpec[];
  steps: StepSpec[];
  options?: Partial<Options>;
}
