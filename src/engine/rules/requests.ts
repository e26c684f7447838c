// The steps that act on one request.
import { hazard } from '../hazards.ts';
import type { Act, DriverCall, RequestState, Rule } from '../lifetime-types.ts';
import type { Run } from '../run.ts';
import type { SendState } from '../scenario-types.ts';
import { type Device, isPending, isQueued, isRunning, type Request } from '../state.ts';
import { wakeDevices } from './power.ts';
import { callCancel, callDeferredCancels, cancelQueued, finish } from './queue.ts';
import { namedSubject, receivingDevice, refuse } from './targets.ts';

const ARRIVALS: Record<SendState, [Rule, string]> = {
  queued: ['A1', 'It waits in a queue. The driver has not seen it.'],
  forwarded: ['A2', 'The driver gets it, and puts it in a queue again.'],
  held: ['A3', 'The driver gets it and holds it.'],
  cancelable: ['A3', 'The driver gets it, holds it and marks it cancelable.'],
};

const UNMARK = 'WdfRequestUnmarkCancelable';
const byDriver = (name: DriverCall, rule: Rule, reason: string): Act => ({ actor: 'driver', name, rule, reason });

function requireCancelCallback(run: Run, { driver }: Request['owner']): void {
  if (driver.registered.has('RequestCancel')) return;
  throw refuse(run, 'request', 'cannot be marked with no EvtRequestCancel', 'Add that to the driver\'s "callbacks".');
}

export function send(run: Run): void {
  const { names, state } = run.step;
  const file = names.file === undefined ? undefined : namedSubject(run, 'file');
  if (file && file.state !== 'open') throw refuse(run, 'file', 'is not open', 'Send it while the file is open.');
  const device = file ? (run.plan.devices.get(file.owner.deviceName) as Device) : receivingDevice(run);
  const owner = device.fdo;
  if (owner.requests.some((other) => other.name === names.request && isPending(other))) {
    throw refuse(run, 'request', 'is still pending', 'Give each request its own name.');
  }
  if (state === 'cancelable') requireCancelCallback(run, owner);
  if (isRunning(device) && device.power === 'asleep' && state !== 'queued') {
    throw refuse(run, 'request', 'is not delivered while the system sleeps', 'Use "state": "queued", or wake first.');
  }
  if (isRunning(device) && device.power === 'idle') wakeDevices(run, [device], 'A request has arrived for it.');

  const request = run.addSubject<Request>({
    kind: 'request',
    name: names.request as string,
    owner,
    parent: file,
    state,
  });
  owner.requests.push(request);
  if (isRunning(device)) {
    const [rule, reason] = ARRIVALS[state];
    run.change(request, state, { actor: 'application', name: 'ReadFile', rule, reason });
  } else {
    const reason = 'The queue is purged, so it ends with STATUS_INVALID_DEVICE_STATE and no callback.';
    finish(run, request, { actor: 'framework', name: 'completes', rule: 'A8', reason });
  }
}

/** A driver has a handle only to a request that was delivered to it and not queued again. */
function driversRequest(run: Run): Request {
  const request = namedSubject(run, 'request');
  if (!isQueued(request)) return request;
  throw refuse(run, 'request', 'is in a queue, where the framework owns it', 'Send it as "held" or "cancelable".');
}

export function mark(run: Run): void {
  const request = driversRequest(run);
  requireCancelCallback(run, request.owner);
  const act = (rule: Rule, reason: string): Act =>
    byDriver(`WdfRequestMarkCancelable${run.step.ex ? 'Ex' : ''}`, rule, reason);
  if (request.state === 'held') {
    run.change(request, 'cancelable', act('A3', 'From now on a cancel reaches the driver.'));
  } else if (request.state === 'completed') {
    run.change(request, 'completed', { ...act('A4', 'The request has ended.'), hazard: hazard('use-after-delete') });
  } else if (request.state !== 'cancelPending') {
    throw refuse(run, 'request', 'is already marked', 'Put an "unmark" step before it.');
  } else if (run.step.ex) {
    const reason = 'Returns STATUS_CANCELLED. No callback will run, so the driver must complete the request.';
    run.change(request, 'cancelPending', act('A4', reason));
  } else {
    run.change(request, 'cancelling', act('A4', 'It is already cancelled, which this form cannot report.'));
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
  const act = byDriver('WdfRequestComplete', 'A5', 'The driver ends the request.');
  if (request.state === 'completed') act.hazard = hazard('double-completion');
  if (request.state === 'cancelable' || request.state === 'cancelling')
    act.hazard = hazard('completed-while-cancelable');
  finish(run, request, act);
}

export function cancel(run: Run): void {
  const request = namedSubject(run, 'request');
  const tell = (state: RequestState, rule: Rule, reason: string): unknown =>
    run.change(request, state, { actor: 'application', name: 'CancelIoEx', rule, reason });
  if (isQueued(request)) {
    tell(request.state, ARRIVALS[request.state as SendState][0], 'The request is in a queue.');
    cancelQueued(run, [request], 'It is cancelled.');
  } else if (request.state === 'held') {
    tell('cancelPending', 'A3', 'The request is not marked cancelable, so the driver is not called.');
  } else if (request.state !== 'cancelable') {
    tell(request.state, 'A3', `Nothing happens: it is already ${isPending(request) ? 'cancelled' : 'completed'}.`);
  } else if (run.step.deferred) {
    tell('cancelling', 'A5', 'The cancel has claimed the request. Its callback has yet to run.');
    request.cancelledAt = run.step.index;
  } else {
    tell('cancelling', 'A3', 'The request is marked cancelable.');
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
