import type { Callback } from '../callbacks.ts';
import type { CallDetails, Run } from '../run.ts';
import type { DeviceObject } from '../state.ts';
import { flushDpc } from './interrupts.ts';
import { startIo, suspendIo } from './io.ts';

type LowPower = 'D3' | 'D3Final';

const DMA_UP: Callback[] = ['DmaEnablerFill', 'DmaEnablerEnable', 'DmaEnablerSelfManagedIoStart'];
const DMA_DOWN: Callback[] = ['DmaEnablerSelfManagedIoStop', 'DmaEnablerDisable', 'DmaEnablerFlush'];

const repeat = (count: number, callbacks: Callback[]): Callback[] => Array<Callback[]>(count).fill(callbacks).flat();

/** UMDF 1 has the callbacks around the interrupts only in an interface for drivers with interrupts. */
const hasInterruptHooks = ({ driver }: DeviceObject): boolean => driver.framework !== 'UMDF1' || driver.interrupts > 0;

function stateArgument(object: DeviceObject, direction: 'up' | 'down', state: string): CallDetails {
  const [umdf1, wdf] = direction === 'up' ? ['previousState', 'PreviousState'] : ['newState', 'TargetState'];
  return { arguments: { [object.driver.framework === 'UMDF1' ? umdf1 : wdf]: `WdfPowerDevice${state}` } };
}

/** A failure does not cut the way down short. */
function runDown(run: Run, object: DeviceObject, callbacks: Callback[], target: LowPower, reason: string): boolean {
  const state = stateArgument(object, 'down', target);
  const results = callbacks.map((callback) => run.call(object, callback, callback.startsWith('D0') ? state : {}));
  flushDpc(run, object);
  results.push(run.call(object, 'D0Exit', { ...state, reason }));
  object.power = target;
  return results.every((result) => result.ok);
}

function wayDown(object: DeviceObject, dma = repeat(object.driver.dmaEnablers, DMA_DOWN)): Callback[] {
  const hook: Callback[] = hasInterruptHooks(object) ? ['D0ExitPreInterruptsDisabled'] : [];
  return [...dma, ...hook, ...repeat(object.driver.interrupts, ['InterruptDisable'])];
}

/** Runs what follows D0Entry. When a call fails, returns the calls that undo the work so far. */
function enableHardware(run: Run, object: DeviceObject, state: CallDetails): Callback[] | undefined {
  const { interrupts, dmaEnablers } = object.driver;
  for (let enabled = 0; enabled < interrupts; enabled++) {
    if (!run.call(object, 'InterruptEnable').ok) return repeat(enabled, ['InterruptDisable']);
  }
  if (hasInterruptHooks(object) && !run.call(object, 'D0EntryPostInterruptsEnabled', state).ok) {
    return repeat(interrupts, ['InterruptDisable']);
  }
  for (let enabler = 0; enabler < dmaEnablers; enabler++) {
    const failedAt = DMA_UP.findIndex((callback) => !run.call(object, callback).ok);
    if (failedAt < 0) continue;
    // Every enabler is powered down. The failed one skips Flush if Enable failed, and Disable too if Fill did.
    const own = DMA_DOWN.slice(0, failedAt + 1);
    return wayDown(object, [...repeat(enabler, DMA_DOWN), ...own, ...repeat(dmaEnablers - enabler - 1, DMA_DOWN)]);
  }
  run.call(object, 'ChildListScanForChildren');
  return undefined;
}

export function markFailed(run: Run, object: DeviceObject): false {
  object.failed = true;
  run.recordState(object, 'failed');
  return false;
}

/** `beforeIo` runs once the hardware is up and before requests flow again. */
export function powerUp(run: Run, object: DeviceObject, reason: string, beforeIo?: () => void): boolean {
  const state = stateArgument(object, 'up', object.power);
  // A failed D0Entry gets no D0Exit.
  if (!run.call(object, 'D0Entry', { ...state, reason }).ok) return markFailed(run, object);
  object.power = 'D0';
  run.recordState(object, 'working');
  let undo = enableHardware(run, object, state);
  if (!undo) {
    beforeIo?.();
    if (startIo(run, object)) return true;
    undo = wayDown(object);
  }
  markFailed(run, object);
  runDown(run, object, undo, 'D3Final', 'A later step failed, so D0Entry is undone.');
  return false;
}

/** `afterIo` runs once requests are on hold and before the hardware goes down. */
export function powerDown(
  run: Run,
  object: DeviceObject,
  target: LowPower,
  reason: string,
  afterIo?: () => void,
): boolean {
  if (object.power !== 'D0') return true;
  const quiet = suspendIo(run, object);
  afterIo?.();
  if (!runDown(run, object, wayDown(object), target, reason) || !quiet) return markFailed(run, object);
  run.recordState(object, target === 'D3' ? 'lowPower' : 'prepared');
  return true;
}
