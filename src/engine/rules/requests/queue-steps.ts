// The steps that act on one queue.
import type { DriverCall, QueueState } from '../../lifetime-types.ts';
import type { Run } from '../../run.ts';
import type { Queue } from '../../state.ts';
import { namedSubject, refuse } from '../targets.ts';
import { purge } from './cancelling.ts';
import { byDriver, dispatch, endsForZeroLength, handOver, type Occasion } from './dispatch.ts';
import { titleOf } from './queues.ts';

const RETRIEVE = 'WdfIoQueueRetrieveNextRequest';
const STARTED: Occasion = ['D8', 'The stop has ended'];

function livingQueue(run: Run): Queue {
  const queue = namedSubject(run, 'queue');
  if (queue.state !== 'destroyed') return queue;
  throw refuse(run, 'queue', 'has gone with its device', 'Put a "start" step before it.');
}

function retrievalError({ spec, paused, dispatches, waiting }: Queue): string | undefined {
  if (spec.dispatch === 'parallel') return 'STATUS_INVALID_DEVICE_STATE, as the queue is parallel';
  if (paused) return 'STATUS_WDF_PAUSED, as the queue is power-managed and its device is not in D0';
  if (!dispatches) return 'STATUS_WDF_PAUSED, as the queue is stopped';
  return waiting.length ? undefined : 'STATUS_NO_MORE_ENTRIES, as no request waits';
}

export function retrieve(run: Run): void {
  const queue = livingQueue(run);
  for (let oldest = queue.waiting[0]; oldest && !retrievalError(queue); oldest = queue.waiting[0]) {
    if (endsForZeroLength(run, queue, oldest)) continue;
    const reason = `The driver takes the oldest request of ${titleOf(queue)}, and holds it.`;
    run.change(oldest, handOver(queue, oldest), byDriver(RETRIEVE, 'D4', reason));
    return;
  }
  run.change(queue, queue.state, byDriver(RETRIEVE, 'D4', `Returns ${retrievalError(queue)}.`));
}

/** A queue keeps one callback for a stop and one for a drain or purge. A second is fatal, so none is passed. */
function owe(queue: Queue, what: 'stop' | 'drain'): string {
  if (!queue.owner.driver.registered.has('IoQueueState')) return '';
  const isOwed = queue.owes.has(what);
  queue.owes.add(what);
  return isOwed ? ' An EvtIoQueueState is still due, so this call must not pass another.' : '';
}

function tell(run: Run, queue: Queue, call: DriverCall, state: QueueState, reason: string): void {
  if (!queue.shutDown) run.change(queue, state, byDriver(call, 'D8', reason));
  else run.change(queue, 'purged', byDriver(call, 'A8', 'The removal has purged it, so it accepts nothing any more.'));
}

export function stopQueue(run: Run): void {
  const queue = livingQueue(run);
  queue.dispatches = false;
  tell(run, queue, 'WdfIoQueueStop', 'stopped', `It accepts requests, and presents none.${owe(queue, 'stop')}`);
  dispatch(run, queue, STARTED);
}

export function startQueue(run: Run): void {
  const queue = livingQueue(run);
  queue.dispatches = true;
  queue.cancelsMarks = false;
  tell(run, queue, 'WdfIoQueueStart', 'started', 'It accepts requests, and presents them.');
  dispatch(run, queue, STARTED);
}

export function drainQueue(run: Run): void {
  const queue = livingQueue(run);
  const reason = `New requests fail, and those that it has stay.${owe(queue, 'drain')}`;
  tell(run, queue, 'WdfIoQueueDrain', 'drained', reason);
  dispatch(run, queue, STARTED);
}

export function purgeQueue(run: Run): void {
  const queue = livingQueue(run);
  const reason = `New requests fail, and queued or marked ones are cancelled. Others stay.${owe(queue, 'drain')}`;
  tell(run, queue, 'WdfIoQueuePurge', 'purged', reason);
  purge(run, queue, 'D8', 'The driver purges the queue.');
  dispatch(run, queue, STARTED);
}
