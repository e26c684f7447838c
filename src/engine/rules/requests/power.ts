// What a driver's queues do when its device powers down, powers up or is removed.

import { SystemHalted } from '../../errors.ts';
import { hazard } from '../../hazards.ts';
import type { Rule } from '../../lifetime-types.ts';
import type { CallDetails, Caveat, Run } from '../../run.ts';
import type { Action } from '../../scenario-types.ts';
import type { DeviceObject, Queue, Request } from '../../state.ts';
import { callDeferredCancels, cancelRequest, forEachRequest, purge } from './cancelling.ts';
import { byFramework, dispatch, finish } from './dispatch.ts';
import { isSent, managedQueues, ownRequests } from './queues.ts';

const ANY_ORDER: Caveat = ['possible', 'No order among queues is promised.'];
const RACES_IDLE: Caveat = [
  'possible',
  'A device idles only with no such request pending, so only one that races the power-down gets this.',
];
const PUT_OFF = 'The cancel was put off while the queue told the driver of the power change.';
const REMOVAL = 'The removal purges the queue.';

/** These steps can end a wait, and so happen during one. */
const REQUEST_STEPS: Action[] = ['cancel', 'complete', 'mark', 'unmark', 'forward'];

const WAITS = {
  'power-blocked': { rule: 'A9', reason: 'The power-down goes on once it ends.' },
  'removal-blocked': { rule: 'A8', reason: 'The removal goes on once it ends.' },
} as const;

/** Held, and not claimed by a cancel. The sender of a request knows nothing of a cancel further down. */
const inFlight = (queue: Queue): Request[] =>
  queue.held.filter((request) => isSent(request, queue) || request.state !== 'cancelling');

function forEachQueue(run: Run, queues: Queue[], visit: (queue: Queue) => void): void {
  const busy = queues.filter(({ name, held, waiting }) => name && held.length + waiting.length > 0);
  run.withCaveat(busy.length > 1 && ANY_ORDER, () => queues.forEach(visit));
}

/** A nameless request does not keep its device from idling, which only a race would allow. */
function about(request: Request, { owner, spec }: Queue, rule: Rule, reason?: string): CallDetails {
  if (request.name) return { subject: request.name, rule, ...(reason && { reason }) };
  return { caveat: owner.hasIdled && spec.powerManaged ? RACES_IDLE : undefined };
}

/** The steps on requests that follow happen meanwhile. If they leave one held, the trace ends. */
function waitForHeldRequests(run: Run, queue: Queue, blocked: keyof typeof WAITS): void {
  // The driver is taken to complete its nameless requests in good time.
  queue.held = queue.held.filter(({ name }) => name);
  const { rule, reason } = WAITS[blocked];
  let awaited: Request | undefined;
  for (let held = inFlight(queue)[0]; held; held = inFlight(queue)[0]) {
    const wait = {
      ...byFramework('waits for', rule, reason),
      ...(isSent(held, queue) && { role: queue.owner.driver.role }),
    };
    if (held.cancelledAt !== undefined) {
      callDeferredCancels(run, [held], 'A5', 'The cancel catches up.');
    } else if (REQUEST_STEPS.includes(run.nextStep?.action as Action)) {
      if (held !== awaited) run.change(held, held.state, wait);
      awaited = held;
      run.overlapNextStep();
    } else {
      const end = `The driver ${isSent(held, queue) ? 'below ' : ''}still holds it. The trace ends here.`;
      run.change(held, held.state, { ...wait, reason: end, hazard: hazard(blocked) });
      throw new SystemHalted();
    }
  }
}

function setPaused(run: Run, queues: Queue[], paused: boolean): void {
  for (const queue of queues) {
    queue.paused = paused;
    run.change(queue, queue.state);
  }
}

function callStopToSuspend(run: Run, queue: Queue, request: Request): void {
  const sent = isSent(request, queue);
  const details = sent
    ? about(request, queue, 'E1', 'The driver has sent it down, which counts as held. It acknowledges the stop.')
    : about(request, queue, 'A7', 'The driver acknowledges the stop and keeps the request.');
  const cancelable = !sent && request.state === 'cancelable' ? ' | WdfRequestStopRequestCancelable' : '';
  run.call(queue.owner, 'IoStop', {
    ...details,
    arguments: { ActionFlags: `WdfRequestStopActionSuspend${cancelable}` },
  });
}

export function suspendQueues(run: Run, object: DeviceObject): void {
  const queues = managedQueues(object);
  setPaused(run, queues, true);
  forEachQueue(run, queues, (queue) => {
    if (!object.driver.registered.has('IoStop')) waitForHeldRequests(run, queue, 'power-blocked');
    forEachRequest(run, inFlight(queue), (request) => callStopToSuspend(run, queue, request));
    callDeferredCancels(run, ownRequests(queue), 'A6', PUT_OFF);
  });
}

/** Every held request is resumed before any waiting one is presented. */
export function resumeQueues(run: Run, object: DeviceObject): void {
  const queues = managedQueues(object);
  forEachQueue(run, queues, (queue) => {
    forEachRequest(run, inFlight(queue), (request) => {
      run.call(object, 'IoResume', about(request, queue, isSent(request, queue) ? 'E1' : 'A7'));
    });
    callDeferredCancels(run, ownRequests(queue), 'A6', PUT_OFF);
  });
  setPaused(run, queues, false);
  forEachQueue(run, queues, (queue) => dispatch(run, queue, ['D6', 'The device is in D0 again']));
}

function callStopToPurge(run: Run, queue: Queue, request: Request): void {
  const sent = isSent(request, queue);
  const { event } = run.call(queue.owner, 'IoStop', {
    reason: `A request of ${queue.spec.powerManaged ? 'a power-managed' : 'any other'} queue must end.`,
    ...about(request, queue, 'A8', `${REMOVAL} The driver ${sent ? 'cancels what it sent' : 'completes the request'}.`),
    arguments: { ActionFlags: 'WdfRequestStopActionPurge' },
  });
  if (!event) return;
  const { role } = queue.owner.driver;
  if (sent) cancelRequest(run, request, { actor: 'driver', name: 'WdfRequestCancelSentRequest', role }, false);
  else finish(run, request);
}

/** A purge cancels all that it can, so only the requests that are not cancelable reach EvtIoStop. */
export function purgeQueues(run: Run, object: DeviceObject, powerManaged: boolean): void {
  const newestFirst = object.queues.filter(({ spec }) => spec.powerManaged === powerManaged).reverse();
  forEachQueue(run, newestFirst, (queue) => {
    queue.shutDown = true;
    run.change(queue, 'purged');
    purge(run, queue, 'A8', REMOVAL);
    forEachRequest(run, inFlight(queue), (request) => callStopToPurge(run, queue, request));
    waitForHeldRequests(run, queue, 'removal-blocked');
    callDeferredCancels(run, queue.held, 'A6', PUT_OFF);
  });
}
