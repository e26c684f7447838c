import type { Driver } from '../parse/driver.ts';
import type { Run } from '../run.ts';
import type { DeviceObject } from '../state.ts';

function hardwareArguments({ framework, hardware2 }: Driver, withRawList: boolean): Record<string, string> {
  if (framework === 'UMDF1' && !hardware2) return { pWdfDevice: 'IWDFDevice *' };
  const [prefix, device, list] = hardware2
    ? ['pWdf', 'IWDFDevice3 *', 'IWDFCmResourceList *']
    : ['', 'WDFDEVICE', 'WDFCMRESLIST'];
  return {
    [`${prefix}Device`]: device,
    ...(withRawList && { [`${prefix}ResourcesRaw`]: list }),
    [`${prefix}ResourcesTranslated`]: list,
  };
}

export function prepareHardware(run: Run, object: DeviceObject): boolean {
  const { resources } = object.driver;
  const { ok, event, failure } = run.call(object, 'PrepareHardware', {
    arguments: hardwareArguments(object.driver, true),
  });
  object.hardware = ok ? 'held' : 'partial';
  object.holds = event ? resources.slice(0, failure?.acquired) : [];
  if (event) event.acquired = object.holds;
  if (event && !ok) event.reason = `It gets ${object.holds.length} of its ${resources.length} resources.`;
  run.recordState(object, ok ? 'prepared' : 'failed');
  return ok;
}

/** Each PrepareHardware call, failed or not, is owed exactly one ReleaseHardware. */
export function releaseHardware(run: Run, object: DeviceObject, reason: string): boolean {
  if (object.hardware !== 'held' && object.hardware !== 'partial') return true;
  if (object.driver.role === 'pdo' && object.armedFor) run.call(object, 'DisableWakeAtBus');
  object.armedFor = undefined;
  const { ok, event } = run.call(object, 'ReleaseHardware', {
    reason,
    arguments: hardwareArguments(object.driver, false),
  });
  const style = object.hardware === 'partial' ? object.driver.afterFailedPrepare : 'freeHeld';
  const held = object.holds;
  object.holds = style === 'freeNothing' ? held : [];
  if (event) {
    event.freed = { freeHeld: held, freeAll: object.driver.resources, freeNothing: [] }[style];
    const neverAcquired = event.freed.slice(held.length);
    if (style === 'freeAll' && neverAcquired.length) {
      event.hazard = { kind: 'never-acquired', message: `Frees what was never acquired: ${neverAcquired.join(', ')}.` };
    }
    if (object.holds.length) event.hazard = { kind: 'leak', message: `Leaks what was acquired: ${held.join(', ')}.` };
  }
  object.hardware = 'released';
  object.power = 'D3Final';
  run.recordState(object, 'released');
  return ok;
}
