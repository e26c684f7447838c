// A driver's queues: those that it lists, and those that the shorthands of a scenario stand for.
import type { CheckedQueue } from '../../parse/queues.ts';
import type { Run } from '../../run.ts';
import type { DeviceObject, Queue, Request } from '../../state.ts';

/** A `send` with a `state` puts its request straight in this queue, or in the driver's hands. */
const USUAL_QUEUE: CheckedQueue = {
  name: '',
  dispatch: 'manual',
  room: 0,
  default: false,
  types: [],
  powerManaged: true,
  allowZeroLength: true,
  handlers: [],
};

/** `pendingRequests` are held from two more: one that is power-managed, and one that is not. */
function shorthandQueues(unnamedRequests: number): CheckedQueue[] {
  const busy = [true, false].map((powerManaged) => ({ ...USUAL_QUEUE, powerManaged, unnamedRequests }));
  return [...busy, USUAL_QUEUE];
}

export function createQueues(run: Run, owner: DeviceObject): Queue[] {
  const { queues = [], pendingRequests = run.deviceOf(owner).listsQueues ? 0 : 1 } = owner.driver;
  return [...shorthandQueues(pendingRequests), ...queues].map((spec) => {
    const queue = run.addSubject<Queue>({
      kind: 'queue',
      name: spec.name,
      owner,
      spec,
      state: 'started',
      waiting: [],
      held: [],
      dispatches: true,
      paused: spec.powerManaged,
      shutDown: false,
      cancelsMarks: false,
      owes: new Set(),
    });
    run.change(queue, 'started');
    return queue;
  });
}

/** In quotes, as a name such as “reads” would pass for a word of the sentence. */
export const titleOf = ({ name }: Queue): string => `“${name}”`;

export const usualQueueOf = ({ queues }: DeviceObject): Queue =>
  queues.find(({ spec }) => spec === USUAL_QUEUE) as Queue;

/** A driver has its `pendingRequests` from the moment that its I/O has started, and none if that fails. */
export function setUnnamedRequests(run: Run, owner: DeviceObject, hasStarted: boolean): void {
  for (const queue of owner.queues.filter(({ spec }) => spec.unnamedRequests)) {
    const fields = { kind: 'request', name: '', state: 'held', parent: undefined, type: 'read', length: 1 } as const;
    const length = hasStarted ? (queue.spec.unnamedRequests ?? 0) : 0;
    queue.held = Array.from({ length }, () => run.addSubject<Request>({ ...fields, owner, queue, senders: [] }));
  }
}

export const managedQueues = ({ queues }: DeviceObject): Queue[] => queues.filter(({ spec }) => spec.powerManaged);

/** The queue's driver has sent the request down, and waits for it. */
export const isSent = (request: Request, queue: Queue): boolean => request.queue !== queue;
export const ownRequests = (queue: Queue): Request[] => queue.held.filter((request) => !isSent(request, queue));

/** The named requests that wait in the driver's power-managed queues, or are held from them, oldest first. */
export function powerManagedRequests(object: DeviceObject): Request[] {
  const named = managedQueues(object)
    .flatMap(({ held, waiting }) => [...held, ...waiting])
    .filter(({ name }) => name);
  return named.sort((a, b) => a.id - b.id);
}

/** A PDO that was left after a removal starts again with the same queues. */
export function reopenQueues(run: Run, { queues }: DeviceObject): void {
  for (const queue of queues) {
    queue.shutDown = false;
    queue.cancelsMarks = false;
    run.change(queue, queue.dispatches ? 'started' : 'stopped');
  }
}

/** Takes the request out of a queue's care, wherever in it the request is. */
export function leave(queue: Queue, request: Request): void {
  queue.waiting = queue.waiting.filter((other) => other !== request);
  queue.held = queue.held.filter((other) => other !== request);
}
