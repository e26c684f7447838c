import type { ReleaseOrder, SetterCall } from './scenario-types.ts';
import type { Diagnostic } from './trace-types.ts';

/** Indexed by the constant's value. */
export const ORDER_NAMES = ['Invalid', 'Early', 'AfterDescendants'] as const;

export type CheckedSetterCall = SetterCall & { value: number };

export interface SetterResult {
  order: ReleaseOrder;
  problems: Omit<Diagnostic, 'step'>[];
}

/** What a driver's calls of WdfDeviceInitSetReleaseHardwareOrderOnFailure add up to. */
export function applySetterCalls(calls: CheckedSetterCall[]): SetterResult {
  let order: ReleaseOrder = 'Early';
  const problems: SetterResult['problems'] = [];
  const warn = (kind: Diagnostic['kind'], message: string): number =>
    problems.push({ kind, severity: 'warning', message });
  for (const { value, deviceInit } of calls) {
    if (deviceInit === 'null' || deviceInit === 'afterCreate') {
      const cause = deviceInit === 'null' ? 'DeviceInit is NULL' : 'WdfDeviceCreate has set DeviceInit to NULL';
      const message = `${cause}, so setting the release order is fatal (in KMDF, a bug check with WDF_REQUIRED_PARAMETER_IS_NULL). Nothing runs after it.`;
      problems.push({ kind: 'bug-check', severity: 'fatal', message });
      break;
    }
    if (deviceInit === 'savedCopy') {
      const message = `WdfDeviceCreate has already read the release order, so ${order} stays. The saved pointer may point at freed memory (inferred).`;
      warn('late-setter-call', message);
    } else if (value === 0 || value > 2) {
      warn('invalid-release-order', `${value} is not a valid release order. An error is logged and ${order} stays.`);
    } else {
      order = value === 2 ? 'AfterDescendants' : 'Early';
      if (value < 0) warn('invalid-release-order', `${value} passes the range check and acts like Early (inferred).`);
    }
  }
  return { order, problems };
}
