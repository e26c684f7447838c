import { type Callback, HANDLER_OF, HANDLERS } from '../callbacks.ts';
import { ScenarioError } from '../errors.ts';
import { MAX_ULONG } from '../limits.ts';
import { DISPATCH_TYPES, isFilter, type QueueSpec, REQUEST_TYPES, type RequestType } from '../scenario-types.ts';
import { type Place, readCallback } from './callback.ts';
import { Fields, quote, readChoice, readList, readName, suggest } from './fields.ts';

const QUEUE_FIELDS = [
  'name',
  'dispatch',
  'limit',
  'default',
  'types',
  'powerManaged',
  'allowZeroLength',
  'handlers',
] as const satisfies (keyof QueueSpec)[];

export interface CheckedQueue extends Required<Omit<QueueSpec, 'handlers' | 'limit'>> {
  /** How many held requests keep it from presenting another. */
  room: number;
  handlers: Callback[];
  /** How many nameless requests the driver holds from it whenever it stops. */
  unnamedRequests?: number;
}

export function handlerFor({ handlers }: Pick<CheckedQueue, 'handlers'>, type: RequestType): Callback | undefined {
  return [HANDLER_OF[type], 'IoDefault' as const].find((handler) => handlers.includes(handler));
}

/** A manual queue has no handlers, and takes every type. */
export const takesType = (queue: Pick<CheckedQueue, 'dispatch' | 'handlers'>, type: RequestType): boolean =>
  queue.dispatch === 'manual' || handlerFor(queue, type) !== undefined;

function readHandler(value: unknown, field: string, place: Place): Callback {
  const callback = readCallback(value, field, place);
  if (HANDLERS.includes(callback)) return callback;
  const offered = HANDLERS.flatMap((handler) => place.names.get(handler) ?? []);
  throw new ScenarioError(field, `${value} is no request handler.`, suggest('', offered));
}

function readHandlers(fields: Fields, isManual: boolean, place: Place): Callback[] {
  if (!fields.has('handlers')) return isManual ? [] : ['IoDefault'];
  const handlers = fields.list('handlers', (item, at) => readHandler(item, at, place));
  if (isManual && handlers.length) {
    throw fields.error('handlers', 'a manual queue presents nothing.', 'Remove the field, or change "dispatch".');
  }
  if (!isManual && !handlers.length) {
    throw fields.error('handlers', 'a queue that presents needs a handler.', 'Add one, such as "EvtIoDefault".');
  }
  return handlers;
}

function readQueue(fields: Fields, place: Place): CheckedQueue {
  const dispatch = fields.choice('dispatch', DISPATCH_TYPES);
  if (fields.has('limit') && dispatch !== 'parallel') {
    throw fields.error('limit', `a ${dispatch} queue has no limit to set.`, 'Use "dispatch": "parallel".');
  }
  return {
    name: fields.read('name', readName),
    dispatch,
    room: { sequential: 1, parallel: fields.count('limit', MAX_ULONG, 1, MAX_ULONG), manual: 0 }[dispatch],
    default: fields.flag('default'),
    types: [...new Set(fields.list('types', (item, at) => readChoice(item, at, REQUEST_TYPES)))],
    powerManaged: fields.flag('powerManaged', !isFilter(place.role)),
    allowZeroLength: fields.flag('allowZeroLength'),
    handlers: readHandlers(fields, dispatch === 'manual', place),
  };
}

/** Refuses what WdfIoQueueCreate or WdfDeviceConfigureRequestDispatching would. */
function checkRouting(fields: Fields, queue: CheckedQueue, earlier: CheckedQueue[]): void {
  const otherDefault = queue.default && earlier.find((other) => other.default);
  if (otherDefault) {
    throw fields.error('default', `${quote(otherDefault.name)} is already the default queue.`, 'Keep one of them.');
  }
  if (queue.default && queue.types.length) {
    throw fields.error('types', 'the default queue gets every type that no other queue has.', 'Remove the field.');
  }
  for (const type of queue.types) {
    const rival = earlier.find((other) => other.types.includes(type));
    if (rival) throw fields.error('types', `${quote(type)} already goes to ${quote(rival.name)}.`, 'Keep one of them.');
    if (takesType(queue, type)) continue;
    throw fields.error('types', `the queue has no handler for ${quote(type)}.`, 'Add one to its "handlers".');
  }
}

/** A driver's queues. `names` holds those that the drivers of its device have used so far. */
export function readQueues(value: unknown, field: string, place: Place, names: Set<string>): CheckedQueue[] {
  const queues: CheckedQueue[] = [];
  for (const fields of readList(value, field, (item, at) => new Fields(item, at, QUEUE_FIELDS))) {
    const queue = readQueue(fields, place);
    if (names.has(queue.name)) {
      throw fields.error('name', `two queues are named ${quote(queue.name)}.`, 'Give each its own name.');
    }
    checkRouting(fields, queue, queues);
    names.add(queue.name);
    queues.push(queue);
  }
  return queues;
}
