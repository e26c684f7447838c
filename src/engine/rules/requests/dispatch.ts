// How a queue presents its requests, and how a request that ends makes room for the next.
import type { Act, DriverCall, RequestState, Rule } from '../../lifetime-types.ts';
import { handlerFor } from '../../parse/queues.ts';
import type { Caveat, Run } from '../../run.ts';
import type { Queue, Request } from '../../state.ts';
import { closeFile, pendingRequestsOf } from '../file-close.ts';
import { leave, titleOf } from './queues.ts';

/** Why a queue looks for a request to present. */
export type Occasion = readonly [rule: Rule, words: string];

export const ROOM_MADE: Occasion = ['D5', 'There is room again'];

const INTERNAL_TO_UMDF: Caveat = [
  'inferred',
  'The framework would present it, but the docs let no kernel-mode driver send an internal request to a UMDF driver.',
];

export const byFramework = (name: string, rule: Rule, reason: string): Act => ({
  actor: 'framework',
  name,
  rule,
  reason,
});

export const byDriver = (name: DriverCall, rule: Rule, reason: string): Act => ({
  actor: 'driver',
  name,
  rule,
  reason,
});

export const canPresent = ({ paused, dispatches, held, spec }: Queue): boolean =>
  !paused && dispatches && held.length < spec.room;

/** Puts a waiting request in the driver's hands, and returns the state that it has there. */
export function handOver(queue: Queue, request: Request): RequestState {
  leave(queue, request);
  queue.held.push(request);
  return request.cancelled ? 'cancelPending' : 'held';
}

/** A read or write of no bytes ends when its turn comes, unless the queue allows it. True if this one did. */
export function endsForZeroLength(run: Run, queue: Queue, request: Request): boolean {
  const isTransfer = request.type === 'read' || request.type === 'write';
  if (!isTransfer || request.length > 0 || queue.spec.allowZeroLength) return false;
  const reason = `It has no length, which ${titleOf(queue)} does not allow, so it succeeds with no callback.`;
  finish(run, request, byFramework('completes', 'D3', reason));
  return true;
}

function present(run: Run, queue: Queue, request: Request, [rule, words]: Occasion): void {
  const handler = handlerFor(queue.spec, request.type);
  if (!handler) {
    const reason = `${titleOf(queue)} has no handler for it, so it fails with STATUS_INVALID_DEVICE_REQUEST.`;
    finish(run, request, byFramework('completes', 'D3', reason));
  } else if (!endsForZeroLength(run, queue, request)) {
    const reason = `${words}, so ${titleOf(queue)} presents it. The driver holds it.`;
    const isInDoubt = request.type === 'internalDeviceControl' && queue.owner.driver.framework === 'UMDF2';
    const caveat = isInDoubt ? INTERNAL_TO_UMDF : undefined;
    run.call(queue.owner, handler, { subject: request.name, rule, reason, caveat });
    run.change(request, handOver(queue, request));
  }
}

function callQueueState(run: Run, queue: Queue, owedFor: 'stop' | 'drain', reason: string): void {
  if (!queue.owes.delete(owedFor)) return;
  queue.cancelsMarks = false;
  run.call(queue.owner, 'IoQueueState', { subject: queue.name, rule: 'D9', reason });
}

/** Does all that the queue's state now allows. */
export function dispatch(run: Run, queue: Queue, occasion: Occasion): void {
  if (!queue.held.length) {
    callQueueState(run, queue, 'stop', 'The stop is over, as the driver holds none of its requests.');
    if (!queue.waiting.length) callQueueState(run, queue, 'drain', 'None of its requests is queued or held any more.');
  }
  while (queue.waiting[0] && canPresent(queue)) present(run, queue, queue.waiting[0], occasion);
}

/** Completes the request for its owner and each sender, bottom up. Returns the queues that it left, top first. */
function complete(run: Run, request: Request, act: Act | undefined): Queue[] {
  const { senders, queue } = request;
  const queues = queue ? [...senders, queue] : [...senders];
  for (const left of queues) leave(left, request);
  request.queue = undefined;
  const completedBy = act?.actor === 'framework' && !senders.length ? 'framework' : 'driver';
  const stateNow = (): RequestState => (senders.length ? 'ascending' : 'completed');
  let change = run.change(request, stateNow(), act);
  for (let sender = senders.pop(); sender; sender = senders.pop()) {
    run.call(sender.owner, 'RequestCompletionRoutine', { subject: request.name, rule: 'E2' });
    change = run.change(request, stateNow());
    change.role = sender.owner.driver.role;
  }
  change.completedBy = completedBy;
  return queues;
}

/** Ends a request. Each queue presents again as its driver's completing call returns, so the top one goes first. */
export function finish(run: Run, request: Request, act?: Act): void {
  for (const queue of complete(run, request, act)) dispatch(run, queue, ROOM_MADE);
  // The last request of a file that has no handle left lets its close through.
  const file = request.parent;
  if (file?.state === 'closing' && file.wait && !pendingRequestsOf(file).length) closeFile(run, file);
}
