import { usualReason } from '../callbacks.ts';
import { quote } from '../parse/fields.ts';
import type { Caveat, Run } from '../run.ts';
import type { DeviceObject } from '../state.ts';
import { receivingDevice } from './targets.ts';

const RACING: Caveat = ['possible', 'A queued DPC runs when a processor gets to it, which could have been sooner.'];
const AROUND_DISABLE: Caveat = ['possible', 'It may come on either side of EvtInterruptDisable, but before D0Exit.'];

function callDpc(run: Run, object: DeviceObject, rule: 'F1' | 'F2' | 'F3', cause: string, caveat?: Caveat): void {
  if (object.dpcQueuedAt === undefined) return;
  object.dpcQueuedAt = undefined;
  const reason = object.driver.framework === 'UMDF2' ? `${cause} In UMDF 2 it runs as a work item.` : cause;
  run.call(object, 'InterruptDpc', { rule, reason, caveat });
}

export function interrupt(run: Run): void {
  const { name, fdo } = receivingDevice(run);
  if (!fdo.driver.interrupts) throw run.impossible(`${quote(name)} has no interrupt.`, 'Set its "interrupts" to 1.');
  if (fdo.power !== 'D0') {
    throw run.impossible(`${quote(name)} is in low power, where its interrupt is off.`, 'Put a "wake" step before it.');
  }
  const isShared = fdo.dpcQueuedAt !== undefined;
  const rule = isShared ? 'F2' : 'F1';
  const reason = isShared
    ? 'The DPC is still queued, so WdfInterruptQueueDpcForIsr does not queue it again.'
    : 'The device interrupts. The ISR queues the DPC.';
  if (!run.call(fdo, 'InterruptIsr', { rule, reason }).event) {
    throw run.impossible(`${quote(name)} has no EvtInterruptIsr.`, 'Add that to the driver\'s "callbacks".');
  }
  fdo.dpcQueuedAt = run.step.index;
  if (run.step.deferred) return;
  callDpc(run, fdo, rule, isShared ? 'One call serves all these interrupts.' : usualReason('InterruptDpc'));
}

/** Disconnecting an interrupt waits for its DPC. */
export function flushDpc(run: Run, object: DeviceObject): void {
  callDpc(run, object, 'F3', 'It was still queued, and the power-down waits for it.', AROUND_DISABLE);
}

/** A deferred DPC stays queued until the end of the next step. */
export function settleDpcs(run: Run): void {
  for (const { fdo } of run.plan.devices.values()) {
    const overlapsNext = run.nextStep !== undefined && fdo.dpcQueuedAt === run.step.index;
    if (!overlapsNext) callDpc(run, fdo, 'F2', 'It serves every interrupt since it was queued.', RACING);
  }
}
