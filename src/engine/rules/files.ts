import type { Run } from '../run.ts';
import { type File, isOpen, isQueued, isRunning, subtree, topDown } from '../state.ts';
import { closeFile, deleteFileObject, fileCall, pendingRequestsOf } from './file-close.ts';
import { cancelQueued } from './requests/cancelling.ts';
import { namedSubject, receivingDevice, refuse } from './targets.ts';

/** Each upper filter passes the create down, and the FDO completes it. */
export function open(run: Run): void {
  const device = receivingDevice(run);
  const owner = device.fdo;
  const name = run.step.names.file as string;
  if (owner.files.some((other) => other.name === name && isOpen(other))) {
    throw refuse(run, 'file', 'has not closed yet', 'Give each file its own name.');
  }
  const file = run.addSubject<File>({ kind: 'file', name, owner, state: 'open', drivers: [], requests: [] });
  owner.files.push(file);
  for (const driver of topDown(device)) {
    file.drivers.push(driver);
    const { ok, event } = run.call(driver, 'FileCreate', { subject: name, rule: 'B1' });
    if (!ok) {
      run.change(file, 'refused');
      for (const above of [...file.drivers].reverse()) deleteFileObject(run, file, above, 'B2');
      return;
    }
    if (driver !== owner) continue;
    const reason = 'The driver has no create callback, so the open succeeds.';
    run.change(file, 'open', event ? undefined : { actor: 'framework', name: 'opens', rule: 'B1', reason });
    return;
  }
}

function closeLastHandle(run: Run, file: File): void {
  run.change(file, 'closing', {
    actor: 'application',
    name: 'CloseHandle',
    rule: 'B3',
    reason: 'It is the last handle.',
  });
  for (const driver of file.drivers) {
    run.call(driver, 'FileCleanup', fileCall(file, driver, 'B3', 'The last handle is closed.'));
    const queued = file.requests.filter((request) => request.owner === driver && isQueued(request));
    cancelQueued(run, queued, 'Its file has no handle left.');
  }
  const held = pendingRequestsOf(file).map((request) => request.name);
  if (!held.length) {
    closeFile(run, file);
    return;
  }
  const reason = `The driver still holds ${held.join(', ')}. Closing a handle does not cancel what the driver holds.`;
  file.wait = { actor: 'framework', name: 'cannot yet close', rule: 'B4', reason };
  run.change(file, 'closing', file.wait);
}

function closeEveryHandle(run: Run): void {
  const devices = subtree(run.targets).filter((device) => isRunning(device) || device.phase === 'removing');
  const files = devices.flatMap((device) => device.fdo.files).filter((file) => file.state === 'open');
  if (!files.length && !devices.some((device) => device.handleOpen)) {
    throw run.impossible('no handle is open.', 'Set "openHandle" on a device, and start it first, or "open" a file.');
  }
  for (const device of devices) device.handleOpen = false;
  run.withCaveat(files.length > 1 && ['possible', 'The handles may close in any order.'], () => {
    for (const file of files) closeLastHandle(run, file);
  });
}

export function close(run: Run): void {
  if (run.step.names.file === undefined) closeEveryHandle(run);
  else {
    const file = namedSubject(run, 'file');
    if (file.state !== 'open')
      throw refuse(run, 'file', 'is not open', 'Close a file once, after an "open" that succeeds.');
    closeLastHandle(run, file);
  }
}
