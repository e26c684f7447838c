// The steps that mark, unmark, complete or cancel one request.
import { hazard } from '../../hazards.ts';
import type { Act, Rule } from '../../lifetime-types.ts';
import type { Run } from '../../run.ts';
import { type DeviceObject, isMarked, isQueued, type Request } from '../../state.ts';
import { namedSubject, refuse, requireLoadedDriver } from '../targets.ts';
import { callCancel, cancelRequest } from './cancelling.ts';
import { byDriver, finish } from './dispatch.ts';

const UNMARK = 'WdfRequestUnmarkCancelable';

export function requireCancelCallback(run: Run, { driver }: DeviceObject): void {
  if (driver.registered.has('RequestCancel')) return;
  throw refuse(run, 'request', 'cannot be marked with no EvtRequestCancel', 'Add that to the driver\'s "callbacks".');
}

/** A driver has a handle only to a request that was delivered to it and not queued again. */
export function driversRequest(run: Run): Request {
  const request = namedSubject(run, 'request');
  requireLoadedDriver(run, request);
  if (!isQueued(request)) return request;
  const fix = request.queue?.name ? 'Retrieve it, or let the queue present it.' : 'Send it as "held" or "cancelable".';
  throw refuse(run, 'request', 'is in a queue, where the framework owns it', fix);
}

export function mark(run: Run): void {
  const request = driversRequest(run);
  requireCancelCallback(run, request.owner);
  const act = (rule: Rule, reason: string): Act =>
    byDriver(`WdfRequestMarkCancelable${run.step.ex ? 'Ex' : ''}`, rule, reason);
  if (request.state === 'held' && !request.queue?.cancelsMarks) {
    run.change(request, 'cancelable', act('A3', 'From now on a cancel reaches the driver.'));
  } else if (request.state === 'completed') {
    run.change(request, 'completed', { ...act('A4', 'The request has ended.'), hazard: hazard('use-after-delete') });
  } else if (isMarked(request)) {
    throw refuse(run, 'request', 'is already marked', 'Put an "unmark" step before it.');
  } else if (run.step.ex) {
    const reason = 'Returns STATUS_CANCELLED. No callback will run, so the driver must complete the request.';
    run.change(request, request.state, act('A4', reason));
  } else {
    const cause = request.cancelled ? 'It is already cancelled' : 'Its queue is being purged';
    run.change(request, 'cancelling', act('A4', `${cause}, which this form cannot report.`));
    callCancel(run, request, 'A4', 'This may run before the marking call returns.');
  }
}

export function unmark(run: Run): void {
  const request = driversRequest(run);
  const { state } = request;
  if (state === 'cancelable') {
    run.change(request, 'held', byDriver(UNMARK, 'A5', 'Returns STATUS_SUCCESS. EvtRequestCancel will not run.'));
  } else if (state === 'cancelling') {
    run.change(request, state, byDriver(UNMARK, 'A5', 'Returns STATUS_CANCELLED. EvtRequestCancel is on its way.'));
  } else if (state === 'completed') {
    const bug = hazard(request.endedByCancelCallback ? 'unmark-after-cancel' : 'use-after-delete');
    run.change(request, state, { ...byDriver(UNMARK, 'A5', 'The request has ended.'), hazard: bug });
  } else throw refuse(run, 'request', 'is not marked cancelable', 'Put a "mark" step before it.');
}

export function complete(run: Run): void {
  const request = driversRequest(run);
  const act = byDriver('WdfRequestComplete', request.queue?.name ? 'D5' : 'A5', 'The driver ends the request.');
  if (request.state === 'completed') act.hazard = hazard('double-completion');
  if (isMarked(request)) act.hazard = hazard('completed-while-cancelable');
  finish(run, request, act);
}

export function cancel(run: Run): void {
  const request = namedSubject(run, 'request');
  const call =
    request.type === 'internalDeviceControl'
      ? ({ actor: 'client', name: 'IoCancelIrp' } as const)
      : ({ actor: 'application', name: 'CancelIoEx' } as const);
  cancelRequest(run, request, call, run.step.deferred);
}
