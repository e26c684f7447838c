import type { Action, Certainty, ObjectState, Role, Trace } from '../../../engine/index.ts';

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

export const roleWord = (role: Role): string => (role.length === 3 ? role.toUpperCase() : role.replaceAll('-', ' '));

export const stepWords = (step: Trace['steps'][number]): string =>
  step.device === undefined ? ACTION_WORDS[step.do] : `${ACTION_WORDS[step.do]}: ${step.device}`;

export const count = (amount: number, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;
