// The format of a trace.
import type { Hazard } from './hazards.ts';
import type { LifetimeChange, Rule } from './lifetime-types.ts';
import type { Action, Framework, ReleaseOrder, Role } from './scenario-types.ts';

export type Certainty = 'guaranteed' | 'possible' | 'inferred';

export interface TraceEvent {
  step: number;
  device: string;
  role: Role;
  callback: string;
  /** The request, file, object, queue or driver that it is about. */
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
  /** Present when the scenario names any such subject. */
  lifetimes?: LifetimeChange[];
}
