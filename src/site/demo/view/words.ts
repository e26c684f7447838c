import type { Action, Certainty, ObjectState, Role, Rule, Trace } from '../../../engine/index.ts';

export const STATE_WORDS: Record<ObjectState, string> = {
  absent: 'Not created',
  created: 'Created',
  prepared: 'Powered off',
  working: 'Working',
  lowPower: 'Low power',
  failed: 'Failed',
  released: 'Released',
  deleted: 'Deleted',
};

/** In the order that the playground lists them. */
export const ACTION_WORDS: Record<Action, string> = {
  start: 'Start',
  sleep: 'Sleep',
  wake: 'Wake',
  idle: 'Idle',
  remove: 'Remove',
  unplug: 'Unplug',
  rebalance: 'Rebalance',
  eject: 'Eject',
  shutdown: 'Shut down',
  setFailed: 'Report failure',
  specialFile: 'Open paging file',
  close: 'Close handle',
  open: 'Open handle',
  send: 'Send request',
  mark: 'Mark cancelable',
  unmark: 'Unmark',
  cancel: 'Cancel',
  complete: 'Complete',
  delete: 'Delete object',
  reference: 'Reference',
  dereference: 'Dereference',
  forward: 'Forward',
  retrieve: 'Retrieve',
  stopQueue: 'Stop queue',
  startQueue: 'Start queue',
  drainQueue: 'Drain queue',
  purgeQueue: 'Purge queue',
  interrupt: 'Interrupt',
};

export const ACTOR_WORDS = {
  application: 'App calls',
  client: 'Another driver calls',
  driver: 'Driver calls',
  framework: 'Framework',
};

export const CERTAINTY_WORDS: Record<Certainty, string> = {
  guaranteed: 'Guaranteed',
  possible: 'One possible order',
  inferred: 'Inferred',
};

/** Each rule of docs/lifetimes.md in a few words. */
export const RULE_WORDS: Record<Rule, string> = {
  A1: 'the framework alone cancels a request that it never delivered',
  A2: 'a request that was queued again is cancelled through its queue',
  A3: 'a cancel reaches a held request only while it is marked',
  A4: 'marking a cancelled request calls back, but the Ex form fails instead',
  A5: 'unmarking decides who completes the request',
  A6: 'cancel callbacks wait while the queue announces a power change',
  A7: 'a request is stopped and resumed unless its cancel has begun',
  A8: 'a removal cancels what it can, and stops the rest',
  A9: 'a power-down waits for every request that the driver holds',
  B1: 'the file object comes first, then the create',
  B2: 'a failed create gets no file cleanup and no close',
  B3: 'cleanup comes first, then the file’s queued requests are cancelled',
  B4: 'closing a handle leaves held requests alone',
  B5: 'the close waits for all of the file’s requests',
  B6: 'the file object is deleted before the close goes down the stack',
  B7: 'cleanup and close ignore the state of the device',
  C1: 'all cleanups come first, children before their parent',
  C3: 'an object is destroyed when its last reference goes',
  C4: 'a reference delays destroy, never cleanup',
  C6: 'a timer’s or work item’s callback ends before its cleanup',
  C7: 'a removed device’s objects are cleaned up before it is',
  C9: 'a failed device-add deletes the device that it made',
  D1: 'a request goes to the queue for its type, or else to the default queue',
  D2: 'EvtIoInCallerContext sees a request before any queue does',
  D3: 'the handler for its type runs, or else EvtIoDefault',
  D4: 'a queue presents its oldest request when it has room',
  D5: 'completing or forwarding a request makes room in its queue',
  D6: 'a power-managed queue presents nothing in low power',
  D7: 'a request for the policy owner’s power-managed queue keeps the device awake',
  D8: 'a stopped queue still accepts requests, and a drained or purged one does not',
  D9: 'EvtIoQueueState waits for the requests that are left',
  E1: 'a request that is sent with a completion routine is still held',
  E2: 'completion routines run from the bottom up',
  E3: 'a request that is sent and forgotten makes room at once',
  E4: 'a cancel acts on the driver that has the request now',
  F1: 'the ISR queues the DPC',
  F2: 'interrupts share a DPC that has yet to run',
  F3: 'a queued DPC runs before D0Exit',
  G1: 'DriverEntry comes before the first device-add',
  G2: 'a driver is unloaded after its last device is deleted',
  G3: 'a failed DriverEntry gets no device-add and no unload',
};

export const roleWord = (role: Role): string => (role.length === 3 ? role.toUpperCase() : role.replaceAll('-', ' '));

export const stepWords = (step: Trace['steps'][number]): string =>
  step.device === undefined ? ACTION_WORDS[step.do] : `${ACTION_WORDS[step.do]}: ${step.device}`;

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
