// What a cancel does to a request, whoever asked for it.

import { hazard } from '../../hazards.ts';
import type { Act, Rule } from '../../lifetime-types.ts';
import type { Caveat, Run } from '../../run.ts';
import { isMarked, isPending, isQueued, type Queue, type Request } from '../../state.ts';
import { byFramework, finish } from './dispatch.ts';
import { ownRequests } from './queues.ts';

type Caller = Pick<Act, 'actor' | 'name' | 'role'>;

const ANY_ORDER: Caveat = ['possible', 'No order among requests is promised.'];
const RACING: Caveat = ['possible', 'The cancel runs on its own thread, and could have come sooner.'];

/** Nothing tells nameless requests apart, so their order is no question. */
export function forEachRequest(run: Run, requests: Request[], visit: (request: Request) => void): void {
  const named = requests.filter(({ name }) => name);
  run.withCaveat(named.length > 1 && ANY_ORDER, () => [...requests].forEach(visit));
}

export function callCancel(run: Run, request: Request, rule: Rule, cause: string): void {
  const reason = `${cause} The callback completes it.`;
  const { event } = run.call(request.owner, 'RequestCancel', { subject: request.name, rule, reason });
  if (event && !isPending(request)) event.hazard = hazard('double-completion');
  request.cancelledAt = undefined;
  request.endedByCancelCallback = true;
  finish(run, request);
}

export function cancelQueued(run: Run, requests: Request[], cause: string): void {
  forEachRequest(run, requests, (request) => {
    const seen = request.state === 'forwarded';
    if (seen && request.owner.driver.registered.has('IoCanceledOnQueue')) {
      const reason = `${cause} The driver has seen the request, and completes it here.`;
      run.call(request.owner, 'IoCanceledOnQueue', { subject: request.name, rule: 'A2', reason });
      finish(run, request);
      return;
    }
    const why = seen ? 'The queue has no EvtIoCanceledOnQueue' : 'The driver never saw the request';
    const reason = `${cause} ${why}, so it ends with STATUS_CANCELLED and no callback.`;
    finish(run, request, byFramework('completes', seen ? 'A2' : 'A1', reason));
  });
}

export function callDeferredCancels(run: Run, requests: Request[], rule: Rule, cause: string): void {
  const due = requests.filter((request) => request.cancelledAt !== undefined);
  run.withCaveat(RACING, () => forEachRequest(run, due, (request) => callCancel(run, request, rule, cause)));
}

/** A purge cancels the queued requests and then the marked ones. What a lower driver has marked is out of its reach. */
export function purge(run: Run, queue: Queue, rule: Rule, cause: string): void {
  queue.cancelsMarks = true;
  cancelQueued(run, queue.waiting, cause);
  const marked = ownRequests(queue).filter(isMarked);
  forEachRequest(run, marked, (request) => callCancel(run, request, rule, cause));
}

/** Says what a cancel is about to meet. */
function describeCancel(request: Request, deferred: boolean): [Request['state'], Rule, string] {
  const { state } = request;
  if (isQueued(request)) return [state, state === 'queued' ? 'A1' : 'A2', 'The request is in a queue.'];
  if (state === 'held') {
    return ['cancelPending', 'A3', 'The request is not marked cancelable, so the driver is not called.'];
  }
  if (state !== 'cancelable') {
    return [state, 'A3', `Nothing happens: it is already ${isPending(request) ? 'cancelled' : 'completed'}.`];
  }
  if (deferred) return ['cancelling', 'A5', 'The cancel has claimed the request. Its callback has yet to run.'];
  return ['cancelling', 'A3', 'The request is marked cancelable.'];
}

/** Acts where the request now is. The drivers that sent it there get only their completion routines. */
export function cancelRequest(run: Run, request: Request, call: Caller, deferred: boolean): void {
  const claims = request.state === 'cancelable';
  const [state, rule, finding] = describeCancel(request, deferred);
  const told = request.senders.length
    ? ({ rule: 'E4', reason: `It acts on the driver below, which has the request now. ${finding}` } as const)
    : { rule, reason: finding };
  run.change(request, state, { ...call, ...told });
  request.cancelled = true;
  if (isQueued(request)) cancelQueued(run, [request], 'It is cancelled.');
  else if (claims && deferred) request.cancelledAt = run.step.index;
  else if (claims) {
    const cause = request.owner.power === 'D0' ? 'It is cancelled.' : 'A cancel does not wait for power.';
    callCancel(run, request, 'A3', cause);
  }
}

/** A deferred cancel overlaps the next step, and those straight after it that unmark or complete its request. */
export function settleDeferredCancels(run: Run): void {
  const next = run.nextStep;
  const racingName = next && ['unmark', 'complete'].includes(next.action) && next.names.request;
  const overlapsNext = (request: Request): boolean =>
    request.name === racingName || (next !== undefined && request.cancelledAt === run.step.index);
  const requests = run.subjects.filter((subject) => subject.kind === 'request');
  const due = requests.filter((request) => !overlapsNext(request));
  callDeferredCancels(run, due, 'A5', 'The cancel catches up.');
}
