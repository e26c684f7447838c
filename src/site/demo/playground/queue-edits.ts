// Changes to a driver's queues. Where two settings rule each other out, the newer one wins.

import { type Callback, callbackNamed, callbackNames, HANDLER_OF } from '../../../engine/callbacks.ts';
import type { QueueSpec, RequestType } from '../../../engine/index.ts';
import { takesType } from '../../../engine/parse/queues.ts';

/** Every driver that can have a queue has the same handlers. */
const NAMES = callbackNames('KMDF', 'fdo');

export const handlerName = (handler: Callback): string => NAMES.get(handler) as string;

export const handlersOf = ({ dispatch, handlers }: QueueSpec): string[] =>
  dispatch === 'manual' ? [] : (handlers ?? [handlerName('IoDefault')]);

function canTake(queue: QueueSpec, type: RequestType): boolean {
  const handlers = handlersOf(queue).flatMap((name) => callbackNamed(name) ?? []);
  return takesType({ dispatch: queue.dispatch ?? 'sequential', handlers }, type);
}

function withMember<Item>(list: Item[], item: Item, isMember: boolean): Item[] {
  const others = list.filter((other) => other !== item);
  return isMember ? [...others, item] : others;
}

/** A driver's first queue is its default one, so that requests reach it at once. */
export function withNewQueue(queues: QueueSpec[], name: string): QueueSpec[] {
  return [...queues, queues.length ? { name } : { name, default: true }];
}

/** Even an empty list would take the stack's shorthands away, so none is left. */
export function withoutQueue(queues: QueueSpec[], queue: QueueSpec): QueueSpec[] | undefined {
  const others = withMember(queues, queue, false);
  return others.length ? others : undefined;
}

export function setDefault(queues: QueueSpec[], queue: QueueSpec, isDefault: boolean): void {
  for (const other of queues) delete other.default;
  if (isDefault) queue.default = true;
}

/** The type leaves the queue that had it, and its new queue gains a handler for it if need be. */
export function setType(queues: QueueSpec[], queue: QueueSpec, type: RequestType, isTaken: boolean): void {
  for (const other of queues) other.types = withMember(other.types ?? [], type, isTaken && other === queue);
  if (isTaken && !canTake(queue, type)) setHandler(queue, handlerName(HANDLER_OF[type]), true);
}

export function setHandler(queue: QueueSpec, handler: string, isRegistered: boolean): void {
  queue.handlers = withMember(handlersOf(queue), handler, isRegistered);
}

/** Drops the settings that no longer fit. A queue that is left with no handler has EvtIoDefault again. */
export function fitQueue(queue: QueueSpec): void {
  if (queue.dispatch !== 'parallel') delete queue.limit;
  if (!handlersOf(queue).length) delete queue.handlers;
  queue.types &&= queue.types.filter((type) => !queue.default && canTake(queue, type));
  if (!queue.types?.length) delete queue.types;
}
