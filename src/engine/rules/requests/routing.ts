// How a request finds its way down a stack, and into a queue.

import type { Act, Rule } from '../../lifetime-types.ts';
import { takesType } from '../../parse/queues.ts';
import type { Run } from '../../run.ts';
import { isFilter } from '../../scenario-types.ts';
import { accepts, bottomUp, type DeviceObject, type Queue, type Request } from '../../state.ts';
import { cancelQueued } from './cancelling.ts';
import { byDriver, byFramework, canPresent, dispatch, finish, type Occasion } from './dispatch.ts';
import { titleOf } from './queues.ts';

const HAS_ROOM: Occasion = ['D3', 'Nothing holds it back'];

export function driverBelow(run: Run, object: DeviceObject): DeviceObject | undefined {
  const stack = bottomUp(run.deviceOf(object));
  return stack[stack.indexOf(object) - 1];
}

function queueFor({ owner: { queues }, type }: Request): Queue | undefined {
  return queues.find(({ spec }) => spec.types.includes(type)) ?? queues.find(({ spec }) => spec.default);
}

/** Why a request that has just joined the queue is not presented. */
export function whyItWaits(run: Run, queue: Queue): [Rule, string] {
  const { spec, owner } = queue;
  const name = titleOf(queue);
  const device = run.deviceOf(owner);
  if (queue.paused && device.power === 'idle') {
    return owner === device.fdo
      ? ['D7', `${name} is power-managed, so the device must wake first.`]
      : ['D7', `${name} is power-managed, but only a queue of the policy owner wakes the device.`];
  }
  if (queue.paused) return ['D6', `${name} is power-managed, and presents nothing in low power.`];
  if (!queue.dispatches) return ['D8', `${name} is stopped. It accepts requests, and presents none.`];
  if (spec.dispatch === 'manual') return ['D4', `${name} is manual, so the request waits until it is retrieved.`];
  if (spec.dispatch === 'sequential') return ['D4', `${name} is sequential, and the driver holds one of its requests.`];
  return ['D4', `The driver holds as many requests as ${name} allows.`];
}

/** Puts the request at the back of a queue. `call` is given when the driver does so, and not the framework. */
export function enqueue(run: Run, queue: Queue, request: Request, isSeen: boolean, call?: Act): void {
  const mustWait = !canPresent(queue);
  const state = isSeen ? 'forwarded' : 'queued';
  request.queue = queue;
  queue.waiting.push(request);
  if (call) run.change(request, state, call);
  else if (mustWait) run.change(request, state, byFramework('queues', ...whyItWaits(run, queue)));
  else request.state = state;
  if (request.cancelled && (isSeen || mustWait)) cancelQueued(run, [request], 'It was cancelled on its way.');
  else dispatch(run, queue, HAS_ROOM);
}

/** Once the driver has seen the request, it is the driver that gets the error, and must complete the request. */
function turnAway(run: Run, request: Request, isSeen: boolean, queue: Queue | undefined): void {
  const rule = queue ? (queue.shutDown ? 'A8' : 'D8') : 'D1';
  const cause = queue ? `${titleOf(queue)} accepts no more requests` : 'The driver has no queue for it';
  if (isSeen) {
    const status = queue ? 'STATUS_WDF_BUSY' : 'STATUS_INVALID_DEVICE_REQUEST';
    const reason = `${cause}, so WdfDeviceEnqueueRequest returns ${status} and the driver fails the request.`;
    finish(run, request, byDriver('WdfRequestComplete', rule, reason));
  } else {
    const status = queue ? 'STATUS_INVALID_DEVICE_STATE' : 'STATUS_INVALID_DEVICE_REQUEST';
    finish(run, request, byFramework('completes', rule, `${cause}, so it fails with ${status}.`));
  }
}

/** The request reaches a driver from above. */
export function deliver(run: Run, request: Request, driver: DeviceObject): void {
  request.owner = driver;
  request.queue = undefined;
  const isSeen = run.call(driver, 'IoInCallerContext', { subject: request.name, rule: 'D2' }).event !== undefined;
  const queue = queueFor(request);
  const isUnwanted = !queue || !takesType(queue.spec, request.type);
  if (isUnwanted && isFilter(driver.driver.role)) {
    const cause = queue ? 'The filter’s default queue has no handler for it.' : 'The filter has no queue for it.';
    run.change(request, 'descending', byFramework('passes down', 'D1', cause));
    deliver(run, request, driverBelow(run, driver) as DeviceObject);
  } else if (queue && accepts(queue)) enqueue(run, queue, request, isSeen);
  else turnAway(run, request, isSeen, queue);
}
