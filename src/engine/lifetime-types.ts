import type { Hazard } from './hazards.ts';
import type { ObjectSpec, Role, SendState } from './scenario-types.ts';

/** The functions that a step can have the driver call. */
export const DRIVER_CALLS = [
  'WdfRequestMarkCancelable',
  'WdfRequestMarkCancelableEx',
  'WdfRequestUnmarkCancelable',
  'WdfRequestComplete',
  'WdfObjectDelete',
  'WdfObjectReference',
  'WdfObjectDereference',
] as const;
export type DriverCall = (typeof DRIVER_CALLS)[number];

export type SubjectKind = 'request' | 'file' | 'object';

/** `cancelPending` is held, unmarked and cancelled. `cancelling` waits for its cancel callback. */
export type RequestState = SendState | 'cancelPending' | 'cancelling' | 'completed';
/** `closing` has no handle left, and has not yet had its close. */
export type FileState = 'open' | 'refused' | 'closing' | 'closed';
/** `deleted` has had its cleanup, and is not yet destroyed. */
export type TreeState = 'alive' | 'deleted' | 'destroyed';

/** A rule that an event can cite. */
export type Rule =
  | `A${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
  | `B${1 | 2 | 3 | 4 | 5 | 6 | 7}`
  | `C${1 | 3 | 4 | 6 | 7 | 9}`
  | `D${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`
  | `E${1 | 2 | 3 | 4}`
  | `F${1 | 2 | 3}`
  | `G${1 | 2 | 3}`;

/** Something that is done to a request, file or object, and is no callback. */
export interface Act {
  actor: 'application' | 'driver' | 'framework';
  /** The function that is called, or a few words for what the framework does. */
  name: string;
  reason: string;
  rule: Rule;
  hazard?: Hazard;
}

/** What a request, file or object became once `after` events had run. */
export interface LifetimeChange {
  after: number;
  step: number;
  /** Tells apart two subjects that have had the same name. */
  id: number;
  kind: SubjectKind;
  subject: string;
  device: string;
  role: Role;
  /** The `id` of a request's file, or of an object's parent. */
  parent?: number;
  state: RequestState | FileState | TreeState;
  type?: ObjectSpec['type'];
  /** How many references the driver holds on an object. */
  references?: number;
  /** Present each time that a request is completed. */
  completedBy?: 'driver' | 'framework';
  act?: Act;
}
