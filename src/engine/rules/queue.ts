// What the FDO's power-managed queues do with the requests that a scenario names.
import { SystemHalted } from '../errors.ts';
import { hazard } from '../hazards.ts';
import type { Act, Rule } from '../lifetime-types.ts';
import type { Caveat, Run } from '../run.ts';
import type { Action } from '../scenario-types.ts';
import { type DeviceObject, isPending, isQueued, type Request } from '../state.ts';
import { closeFile, pendingRequestsOf } from './file-close.ts';

const ANY_ORDER: Caveat = ['possible', 'No order among requests is promised.'];
const RACING: Caveat = ['possible', 'The cancel runs on its own thread, and could have come sooner.'];

/** The driver owns it, and the framework has not flagged it as cancelled. */
const isInFlight = ({ state }: Request): boolean => ['held', 'cancelable', 'cancelPending'].includes(state);

function forEach(run: Run, requests: Request[], visit: (request: Request) => void): void {
  run.withCaveat(requests.length > 1 && ANY_ORDER, () => requests.forEach(visit));
}

/** The last request of a file that has no handle left lets its close through. */
export function finish(run: Run, request: Request, act?: Act): void {
  run.change(request, 'completed', act).completedBy = act?.actor === 'framework' ? 'framework' : 'driver';
  const file = request.parent;
  if (file?.state === 'closing' && file.wait && !pendingRequestsOf(file).length) closeFile(run, file);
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
  forEach(run, requests.filter(isQueued), (request) => {
    const seen = request.state === 'forwarded';
    if (seen && request.owner.driver.registered.has('IoCanceledOnQueue')) {
      const reason = `${cause} The driver has seen the request, and completes it here.`;
      run.call(request.owner, 'IoCanceledOnQueue', { subject: request.name, rule: 'A2', reason });
      finish(run, request);
      return;
    }
    const why = seen ? 'The queue has no EvtIoCanceledOnQueue' : 'The driver never saw the request';
    const reason = `${cause} ${why}, so it ends with STATUS_CANCELLED and no callback.`;
    finish(run, request, { actor: 'framework', name: 'completes', rule: seen ? 'A2' : 'A1', reason });
  });
}

export function callDeferredCancels(run: Run, requests: Request[], rule: Rule, cause: string): void {
  const due = requests.filter((request) => request.cancelledAt !== undefined);
  run.withCaveat(RACING, () => forEach(run, due, (request) => callCancel(run, request, rule, cause)));
}

const PUT_OFF = 'The cancel was put off while the queue told the driver of the power change.';

const REQUEST_STEPS: Action[] = ['cancel', 'complete', 'mark', 'unmark'];

/** Without EvtIoStop. The steps on requests that follow happen meanwhile; if they leave one held, the trace ends. */
function waitForHeldRequests(run: Run, { requests }: DeviceObject): void {
  const wait = { actor: 'framework', name: 'waits for', rule: 'A9' } as const;
  let awaited: Request | undefined;
  for (let held = requests.find(isInFlight); held; held = requests.find(isInFlight)) {
    if (!REQUEST_STEPS.includes(run.nextStep?.action as Action)) {
      const reason = 'The driver still holds it. The trace ends here.';
      run.change(held, held.state, { ...wait, reason, hazard: hazard('power-blocked') });
      throw new SystemHalted();
    }
    if (held !== awaited) run.change(held, held.state, { ...wait, reason: 'The power-down goes on once it ends.' });
    awaited = held;
    run.overlapNextStep();
  }
}

export function suspendNamedRequests(run: Run, object: DeviceObject): void {
  if (!object.driver.registered.has('IoStop')) waitForHeldRequests(run, object);
  forEach(run, object.requests.filter(isInFlight), (request) => {
    const cancelable = request.state === 'cancelable' ? ' | WdfRequestStopRequestCancelable' : '';
    run.call(object, 'IoStop', {
      subject: request.name,
      rule: 'A7',
      reason: 'The driver acknowledges the stop and keeps the request.',
      arguments: { ActionFlags: `WdfRequestStopActionSuspend${cancelable}` },
    });
  });
  callDeferredCancels(run, object.requests, 'A6', PUT_OFF);
}

export function resumeNamedRequests(run: Run, object: DeviceObject): void {
  forEach(run, object.requests.filter(isInFlight), ({ name }) =>
    run.call(object, 'IoResume', { subject: name, rule: 'A7' }),
  );
  callDeferredCancels(run, object.requests, 'A6', PUT_OFF);
}

/** A purge cancels all that it can, so only the requests that are not cancelable reach EvtIoStop. */
export function purgeNamedRequests(run: Run, object: DeviceObject): void {
  const cause = 'The removal purges the queue.';
  cancelQueued(run, object.requests, cause);
  const cancelable = object.requests.filter(({ state }) => state === 'cancelable' || state === 'cancelling');
  forEach(run, cancelable, (request) => callCancel(run, request, 'A8', cause));
  forEach(run, object.requests.filter(isInFlight), (request) => {
    run.call(object, 'IoStop', {
      subject: request.name,
      rule: 'A8',
      reason: `${cause} The driver completes the request.`,
      arguments: { ActionFlags: 'WdfRequestStopActionPurge' },
    });
    finish(run, request);
  });
}
