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
};

export const ACTOR_WORDS = { application: 'App calls', driver: 'Driver calls', framework: 'Framework' };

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
};

export const roleWord = (role: Role): string => (role.length === 3 ? role.toUpperCase() : role.replaceAll('-', ' '));

export const stepWords = (step: Trace['steps'][number]): string =>
  step.device === undefined ? ACTION_WORDS[step.do] : `${ACTION_WORDS[step.do]}: ${step.device}`;

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
