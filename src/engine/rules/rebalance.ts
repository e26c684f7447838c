import type { Caveat, Run } from '../run.ts';
import { bottomUp, type Device, isRunning, subtree, topDown } from '../state.ts';
import { releaseHardware } from './hardware.ts';
import { flush } from './io.ts';
import { powerDown } from './object-power.ts';
import { querySubtree } from './removal.ts';
import { filterResources, startObject } from './start.ts';
import { surpriseRemove } from './surprise.ts';
import { startedTargets } from './targets.ts';

const ACROSS_TREE: Caveat = ['inferred', 'The order across the tree follows from the rules for stop and start.'];
const REFILTER: Caveat = ['inferred', 'A figure shows these calls in a rebalance; the prose leaves them out.'];

function stopStack(run: Run, device: Device): void {
  for (const object of topDown(device)) {
    const down = powerDown(run, object, 'D3Final', 'It stops so that resources can move.');
    if (releaseHardware(run, object, 'The old resources go back to Windows.') && down) continue;
    object.failed = true;
    flush(run, object);
  }
  device.phase = 'stopped';
}

/** An object that failed while stopping refuses the restart when that reaches it. False if any did not restart. */
function restartObjects(run: Run, device: Device): boolean {
  const stack = bottomUp(device);
  const failedAt = stack.findIndex(
    (object) => object.failed || !startObject(run, object, 'It has new resources, and is told to power up.'),
  );
  if (failedAt < 0) return true;
  // The failed start request passes each driver above on its way back up.
  for (const above of stack.slice(failedAt + 1)) flush(run, above);
  return false;
}

function restartStack(run: Run, device: Device): void {
  const filtered = !run.step.refilterResources || run.withCaveat(REFILTER, () => filterResources(run, device));
  if (filtered && restartObjects(run, device)) device.phase = 'running';
  else surpriseRemove(run, device, 'failure');
}

export function rebalance(run: Run): void {
  run.visitTree(startedTargets(run), 'parentsFirst', (top) => {
    const caveat = top.children.some(isRunning) && ACROSS_TREE;
    if (!run.withCaveat(caveat, () => querySubtree(run, top, 'QueryStop'))) return;
    const devices = subtree([top]).filter(isRunning);
    run.visitTree(devices, 'childrenFirst', (device) => stopStack(run, device));
    run.withCaveat(caveat, () =>
      run.visitTree(devices, 'parentsFirst', (device) => {
        if (device.phase === 'stopped') restartStack(run, device);
      }),
    );
  });
}
