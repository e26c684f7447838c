import { ScenarioError } from '../errors.ts';
import { SCENARIO_VERSION } from '../limits.ts';
import { type Device, numberTree } from '../tree.ts';
import type { Options } from '../types.ts';
import { readDevices } from './devices.ts';
import { readChoice, readCount, readObject } from './fields.ts';
import { readSteps, type Step } from './steps.ts';

/** These describe a scenario to people and to the site. The engine passes over them. */
const DESCRIPTIVE_FIELDS = ['title', 'description', 'apis', 'order', 'show', 'variants', 'id', 'name', '$schema'];

/** A checked scenario, with its devices in their state before the first step. */
export interface Plan {
  devices: Map<string, Device>;
  roots: Device[];
  steps: Step[];
  options: Options;
}

function readOptions(value: unknown): Options {
  const fields = readObject(value ?? {}, 'options', ['race', 'siblingOrder', 'childrenOfFailedParent']);
  const read = <const T extends string>(key: keyof Options, choices: readonly T[]): T =>
    readChoice(fields[key], `options.${key}`, choices, choices[0]);
  return {
    race: read('race', ['releaseFirst', 'windowsFirst']),
    siblingOrder: read('siblingOrder', ['listed', 'reversed']),
    childrenOfFailedParent: read('childrenOfFailedParent', ['stayAsleep', 'wake', 'failPowerUp']),
  };
}

export function readScenario(value: unknown): Plan {
  // The version comes first: a newer format may well have fields that this one lacks.
  const stated = (value as { version?: unknown } | null | undefined)?.version;
  if (typeof stated === 'number' && stated > SCENARIO_VERSION) {
    const problem = `this scenario has format ${stated}, and this winref reads up to ${SCENARIO_VERSION}.`;
    throw new ScenarioError('version', problem, 'Update winref.');
  }
  const fields = readObject(value, '', ['devices', 'steps', 'options', 'version', ...DESCRIPTIVE_FIELDS]);
  readCount(fields.version, 'version', 1, 1, SCENARIO_VERSION);
  const options = readOptions(fields.options);
  const devices = readDevices(fields.devices);
  const roots = [...devices.values()].filter((device) => !device.parent);
  if (options.siblingOrder === 'reversed') {
    roots.reverse();
    for (const device of devices.values()) device.children.reverse();
  }
  numberTree(roots);
  return { devices, roots, steps: readSteps(fields.steps, devices), options };
}
