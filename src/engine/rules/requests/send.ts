// The step that makes a request.
import { ScenarioError } from '../../errors.ts';
import type { Act, Rule } from '../../lifetime-types.ts';
import type { Run } from '../../run.ts';
import type { RequestType, SendState } from '../../scenario-types.ts';
import { type Device, type DeviceObject, type File, isPending, isRunning, type Request, topDown } from '../../state.ts';
import { wakeDevices } from '../power.ts';
import { namedSubject, receivingDevice, refuse } from '../targets.ts';
import { byFramework, finish } from './dispatch.ts';
import { usualQueueOf } from './queues.ts';
import { deliver } from './routing.ts';
import { requireCancelCallback } from './steps.ts';

const SENT_WITH: Record<RequestType, Pick<Act, 'actor' | 'name'>> = {
  read: { actor: 'application', name: 'ReadFile' },
  write: { actor: 'application', name: 'WriteFile' },
  deviceControl: { actor: 'application', name: 'DeviceIoControl' },
  internalDeviceControl: { actor: 'client', name: 'IoCallDriver' },
};

const PLACES: Record<SendState, { rule: Rule; reason: string }> = {
  queued: { rule: 'A1', reason: 'It waits in a queue. The driver has not seen it.' },
  forwarded: { rule: 'A2', reason: 'The driver gets it, and puts it in a queue again.' },
  held: { rule: 'A3', reason: 'The driver gets it and holds it.' },
  cancelable: { rule: 'A3', reason: 'The driver gets it, holds it and marks it cancelable.' },
};

function createRequest(run: Run, owner: DeviceObject, file: File | undefined): Request {
  const { names, type, length } = run.step;
  const request = run.addSubject<Request>({
    kind: 'request',
    name: names.request as string,
    owner,
    parent: file,
    state: 'descending',
    type,
    length,
    queue: undefined,
    senders: [],
  });
  file?.requests.push(request);
  return request;
}

function sendToTop(run: Run, device: Device, file: File | undefined): void {
  if (run.step.state) {
    const problem = 'this stack lists its queues, and they decide where a request ends up.';
    throw new ScenarioError(`steps[${run.step.index}].state`, problem, 'Remove the field.');
  }
  const request = createRequest(run, topDown(device)[0] as DeviceObject, file);
  const reason = 'It enters at the top of the stack.';
  run.change(request, 'descending', { ...SENT_WITH[request.type], rule: 'D1', reason });
  deliver(run, request, request.owner);
}

/** The shorthand for a stack that lists no queues: the step says where in the FDO the request ends up. */
function placeInFdo(run: Run, device: Device, file: File | undefined): void {
  const { fdo } = device;
  const { state = 'held', type } = run.step;
  if (state === 'cancelable') requireCancelCallback(run, fdo);
  if (isRunning(device) && device.power === 'asleep' && state !== 'queued') {
    throw refuse(run, 'request', 'is not delivered while the system sleeps', 'Use "state": "queued", or wake first.');
  }
  if (fdo.driver.registered.has('IoInCallerContext')) {
    throw refuse(run, 'request', 'has no queue for EvtIoInCallerContext to put it in', 'Give the driver "queues".');
  }
  if (isRunning(device) && device.power === 'idle') wakeDevices(run, [device], 'A request has arrived for it.');
  const request = createRequest(run, fdo, file);
  if (!isRunning(device)) {
    const reason = 'The queue is purged, so it ends with STATUS_INVALID_DEVICE_STATE and no callback.';
    finish(run, request, byFramework('completes', 'A8', reason));
    return;
  }
  request.queue = usualQueueOf(fdo);
  request.queue[state === 'queued' || state === 'forwarded' ? 'waiting' : 'held'].push(request);
  run.change(request, state, { ...SENT_WITH[type], ...PLACES[state] });
}

/** Until the remove request comes, the queues that are not power-managed still work. */
const takesRequests = (device: Device): boolean =>
  isRunning(device) || (device.listsQueues && device.phase === 'removing');

export function send(run: Run): void {
  const { names } = run.step;
  const file = names.file === undefined ? undefined : namedSubject(run, 'file');
  if (file && file.state !== 'open') throw refuse(run, 'file', 'is not open', 'Send it while the file is open.');
  const device = file ? run.deviceOf(file.owner) : receivingDevice(run, takesRequests);
  const requests = run.subjects.filter((subject) => subject.kind === 'request');
  const namesakes = requests.filter(({ name, owner }) => name === names.request && owner.deviceName === device.name);
  if (namesakes.some(isPending)) throw refuse(run, 'request', 'is still pending', 'Give each request its own name.');
  if (device.listsQueues) sendToTop(run, device, file);
  else placeInFdo(run, device, file);
}
