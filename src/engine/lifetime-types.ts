import type { Hazard } from './hazards.ts';
import type { DispatchType, ObjectSpec, Role, SendState } from './scenario-types.ts';

/** The functions that a step can have the driver call. */
export const DRIVER_CALLS = [
  'WdfRequestMarkCancelable',
  'WdfRequestMarkCancelableEx',
  'WdfRequestUnmarkCancelable',
  'WdfRequestComplete',
  'WdfObjectDelete',
  'WdfObjectReference',
  'WdfObjectDereference',
  'WdfRequestForwardToIoQueue',
  'WdfRequestSend',
  'WdfRequestCancelSentRequest',
  'WdfIoQueueRetrieveNextRequest',
  'WdfIoQueueStop',
  'WdfIoQueueStart',
  'WdfIoQueueDrain',
  'WdfIoQueuePurge',
] as const;
export type DriverCall = (typeof DRIVER_CALLS)[number];

export type SubjectKind = 'request' | 'file' | 'object' | 'queue' | 'driver';

/**
 * `cancelPending` is held, unmarked and cancelled. `cancelling` waits for its cancel callback.
 * `descending` is on its way to a queue, and `ascending` on its way through the completion routines.
 */
export type RequestState = SendState | 'descending' | 'cancelPending' | 'cancelling' | 'ascending' | 'completed';
/** What the queue was last told to do. */
export type QueueState = 'started' | 'stopped' | 'drained' | 'purged' | 'destroyed';
export type DriverState = 'loaded' | 'refused' | 'unloaded';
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

/** Something that is done to a subject, and is no callback. */
export interface Act {
  /** A `client` is a driver outside the stack, as only a driver can send an internal request. */
  actor: 'application' | 'client' | 'driver' | 'framework';
  /** The driver that sent the request down, if the act is its own and not that of the driver below. */
  role?: Role;
  /** The function that is called, or a few words for what the framework does. */
  name: string;
  reason: string;
  rule: Rule;
  hazard?: Hazard;
}

export const isOutsideStack = (actor: Act['actor'] | undefined): boolean =>
  actor === 'application' || actor === 'client';

/** What a request, file, object, queue or driver became once `after` events had run. */
export interface LifetimeChange {
  after: number;
  step: number;
  /** Tells apart two subjects that have had the same name. */
  id: number;
  kind: SubjectKind;
  subject: string;
  device: string;
  /** For a request, the lowest driver that has it. */
  role: Role;
  /** The `id` of a request's file, or of an object's parent. */
  parent?: number;
  state: RequestState | FileState | TreeState | QueueState | DriverState;
  type?: ObjectSpec['type'] | DispatchType;
  /** The queue that a request waits in, or that the driver holds it from. */
  queue?: string;
  /** The drivers that have sent a request down and wait for it, top first. */
  senders?: Role[];
  /** A power-managed queue's device is not in D0. */
  paused?: true;
  /** How many references the driver holds on an object. */
  references?: number;
  /** Present each time that a request is completed. */
  completedBy?: 'driver' | 'framework';
  act?: Act;
}
