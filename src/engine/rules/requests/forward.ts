// The step in which a driver passes on a request that it holds.
import { hazard } from '../../hazards.ts';
import type { Run } from '../../run.ts';
import { accepts, isMarked, isPending, type Queue, type Request } from '../../state.ts';
import { refuse } from '../targets.ts';
import { byDriver, canPresent, dispatch, ROOM_MADE } from './dispatch.ts';
import { leave, titleOf } from './queues.ts';
import { deliver, driverBelow, enqueue, whyItWaits } from './routing.ts';
import { driversRequest } from './steps.ts';

const TO_QUEUE = 'WdfRequestForwardToIoQueue';

function forwardToQueue(run: Run, request: Request, source: Queue): void {
  const target = request.owner.queues.find(({ name }) => name === run.step.names.queue);
  if (!target) {
    const cause = `is no queue of the ${request.owner.driver.role}, which has the request`;
    throw refuse(run, 'queue', cause, 'Name one of its own, or leave out "queue" to send the request down.');
  }
  if (target === source) throw refuse(run, 'queue', 'is the queue that the request came from', 'Name another.');
  if (!accepts(target)) {
    const reason = `Returns STATUS_WDF_BUSY, as ${titleOf(target)} accepts no more requests. The driver still holds it.`;
    run.change(request, request.state, byDriver(TO_QUEUE, 'D8', reason));
    return;
  }
  const [, wait] = canPresent(target) ? [] : whyItWaits(run, target);
  const reason = [`It leaves ${titleOf(source)} for ${titleOf(target)}.`, wait].filter(Boolean).join(' ');
  leave(source, request);
  enqueue(run, target, request, true, byDriver(TO_QUEUE, 'D5', reason));
  dispatch(run, source, ROOM_MADE);
}

function sendDown(run: Run, request: Request, source: Queue): void {
  const below = driverBelow(run, request.owner);
  if (!below) throw refuse(run, 'request', 'is at the bottom of its stack', 'Complete it, or name a "queue".');
  const { forget } = run.step;
  const call = forget
    ? byDriver('WdfRequestSend', 'E3', 'With send-and-forget, the driver is done with the request.')
    : byDriver('WdfRequestSend', 'E1', `It has a completion routine, so it keeps its place in ${titleOf(source)}.`);
  if (forget) leave(source, request);
  else request.senders.push(source);
  request.queue = undefined;
  run.change(request, 'descending', call);
  deliver(run, request, below);
  if (forget) dispatch(run, source, ['E3', 'The forgotten request has made room']);
}

export function forward(run: Run): void {
  const request = driversRequest(run);
  const isToQueue = run.step.names.queue !== undefined;
  if (!run.deviceOf(request.owner).listsQueues) {
    throw refuse(run, 'request', 'is in a stack that lists no queues', 'Give its drivers "queues".');
  }
  if (isMarked(request)) throw refuse(run, 'request', 'is marked cancelable', 'Put an "unmark" step before it.');
  if (!isPending(request)) {
    const call = byDriver(isToQueue ? TO_QUEUE : 'WdfRequestSend', isToQueue ? 'D5' : 'E1', 'The request has ended.');
    run.change(request, 'completed', { ...call, hazard: hazard('use-after-delete') });
  } else if (isToQueue) forwardToQueue(run, request, request.queue as Queue);
  else sendDown(run, request, request.queue as Queue);
}
