import type { LifetimeHazard } from './hazards.ts';
import type { LifetimeChange, ObjectSpec, Rule, SendState } from './lifetime-types.ts';

export type Framework = 'KMDF' | 'UMDF2' | 'UMDF1';
export type ReleaseOrder = 'Early' | 'AfterDescendants';
export type Role = 'pdo' | 'fdo' | `lower-filter-${number}` | `upper-filter-${number}`;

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
] as const;
export type Action = (typeof ACTIONS)[number];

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
  /** A failing device-add had already called WdfDeviceCreate. */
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
  /** For `send`: where the request ends up. */
  state?: SendState;
  /** For `mark`: call WdfRequestMarkCancelableEx. */
  ex?: boolean;
  /** For `cancel`: EvtRequestCancel overlaps what comes next. */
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

export type Certainty = 'guaranteed' | 'possible' | 'inferred';

export interface Hazard {
  kind: 'parent-released' | 'leak' | 'never-acquired' | LifetimeHazard;
  message: string;
}

export interface TraceEvent {
  step: number;
  device: string;
  role: Role;
  callback: string;
  /** The request, file or object that it is about. */
  subject?: string;
  rule?: Rule;
  reason: string;
  certainty: Certainty;
  /** Why the place is not guaranteed. */
  caveat?: string;
  /** Parameter names with their value, or with their type where the value says nothing. */
  arguments?: Record<string, string>;
  failed?: true;
  status?: string;
  acquired?: string[];
  freed?: string[];
  hazard?: Hazard;
}

export type ObjectState =
  'absent' | 'created' | 'prepared' | 'working' | 'lowPower' | 'failed' | 'released' | 'deleted';

/** What a device object became once `after` events had run. */
export interface StateChange {
  after: number;
  device: string;
  role: Role;
  state: ObjectState;
  holds: string[];
}

export interface Diagnostic {
  kind:
    | 'status-not-supported'
    | 'invalid-release-order'
    | 'late-setter-call'
    | 'bug-check'
    | 'veto'
    | 'simplification'
    | 'failure-not-reached'
    | 'step-skipped'
    | 'hazard';
  severity: 'note' | 'warning' | 'fatal';
  step: number;
  message: string;
  /** With the kind `hazard`. */
  subject?: string;
  hazard?: Hazard;
}

export interface TraceDevice {
  name: string;
  parent?: string;
  /** Bottom first. `releaseOrder` is the one in force; UMDF 1 has none. */
  stack: { role: Role; framework: Framework; releaseOrder?: ReleaseOrder; resources: string[] }[];
}

export interface Trace {
  version: 1;
  /** Parents before their children. */
  devices: TraceDevice[];
  steps: { do: Action; device?: string; subject?: string }[];
  events: TraceEvent[];
  states: StateChange[];
  diagnostics: Diagnostic[];
  /** Present when the scenario has requests, files or objects. */
  lifetimes?: LifetimeChange[];
}
