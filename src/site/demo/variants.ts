import { type DeviceSpec, type DriverSpec, type Scenario, ScenarioError, simulate } from '../../engine/index.ts';
import type { Demo, Variant } from '../../model/demo.ts';
import type { DemoData } from './lanes.ts';

export interface Run {
  label?: string;
  scenario: Scenario;
}

export const traceRuns = (runs: Run[]): DemoData['runs'] =>
  runs.map(({ label, scenario }) => ({ label, trace: simulate(scenario) }));

export function allDevices(devices: DeviceSpec[] | undefined): DeviceSpec[] {
  return (devices ?? []).flatMap((device) => [device, ...allDevices(device.children)]);
}

export const deviceNames = ({ devices }: Scenario): string[] => allDevices(devices).map(({ name }) => name);

export function driversOf(device: DeviceSpec): DriverSpec[] {
  return [device, device.pdo ?? {}, ...(device.lowerFilters ?? []), ...(device.upperFilters ?? [])];
}

function applyVariant(base: Scenario, variant: Variant, index: number): Scenario {
  const scenario = structuredClone(base);
  for (const [name, fields] of Object.entries(variant.devices ?? {})) {
    const device = allDevices(scenario.devices).find((candidate) => candidate.name === name);
    if (!device)
      throw new ScenarioError(`variants[${index}].devices`, `no device is named "${name}".`, 'Check the name.');
    Object.assign(device, fields);
  }
  if (variant.options) scenario.options = { ...scenario.options, ...variant.options };
  if (variant.steps) scenario.steps = variant.steps as unknown as Scenario['steps'];
  return scenario;
}

/** A plain scenario for each variant, or the one scenario of a demo that has none. */
export function runsOf({ devices, steps, options, variants }: Demo): Run[] {
  const base = { version: 1, devices, steps, ...(options && { options }) } as unknown as Scenario;
  if (!variants.length) return [{ scenario: base }];
  return variants.map((variant, index) => ({ label: variant.label, scenario: applyVariant(base, variant, index) }));
}

/** The scenario twice, with every driver that has the setting on Early and then on AfterDescendants. */
export function underBothOrders(base: Scenario): Run[] {
  return ['Early', 'AfterDescendants'].map((label) => {
    const scenario = structuredClone(base);
    for (const device of allDevices(scenario.devices)) {
      device.pdo ??= {};
      for (const driver of driversOf(device)) {
        if (driver !== device.pdo && (driver.framework ?? device.framework) === 'UMDF1') continue;
        driver.releaseOrder = label;
        delete driver.releaseOrderCalls;
      }
    }
    return { label, scenario };
  });
}
