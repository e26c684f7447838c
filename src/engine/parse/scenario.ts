import { ScenarioError } from '../errors.ts';
import { SCENARIO_VERSION } from '../limits.ts';
import type { Options } from '../scenario-types.ts';
import { type Device, numberTree } from '../state.ts';
import { readDevices } from './devices.ts';
import { Fields } from './fields.ts';
import { readSteps, type Step } from './steps.ts';

/** These describe a scenario to people and to the site. The engine passes over them. */
const DESCRIPTIVE_FIELDS = [
  'title',
  'question',
  'topic',
  'description',
  'apis',
  'order',
  'show',
  'variants',
  'id',
  'name',
  '$schema',
];

/** A checked scenario, with its devices in their state before the first step. */
export interface Plan {
  devices: Map<string, Device>;
  roots: Device[];
  steps: Step[];
  options: Options;
}

function readOptions(value: unknown): Options {
  const fields = new Fields(value ?? {}, 'options', ['race', 'siblingOrder', 'childrenOfFailedParent']);
  return {
    race: fields.choice('race', ['releaseFirst', 'windowsFirst']),
    siblingOrder: fields.choice('siblingOrder', ['listed', 'reversed']),
    childrenOfFailedParent: fields.choice('childrenOfFailedParent', ['stayAsleep', 'wake', 'failPowerUp']),
  };
}

export function readScenario(value: unknown): Plan {
  // The version comes first: a newer format may well have fields that this one lacks.
  const stated = (value as { version?: unknown } | null | undefined)?.version;
  if (typeof stated === 'number' && stated > SCENARIO_VERSION) {
    const problem = `this scenario has format ${stated}, and this winref reads up to ${SCENARIO_VERSION}.`;
    throw new ScenarioError('version', problem, 'Update winref.');
  }
  const fields = new Fields(value, '', ['devices', 'steps', 'options', 'version', ...DESCRIPTIVE_FIELDS]);
  fields.count('version', 1, 1, SCENARIO_VERSION);
  const options = readOptions(fields.get('options'));
  const devices = readDevices(fields.get('devices'));
  const roots = [...devices.values()].filter((device) => !device.parent);
  if (options.siblingOrder === 'reversed') {
    roots.reverse();
    for (const device of devices.values()) device.children.reverse();
  }
  numberTree(roots);
  return { devices, roots, steps: readSteps(fields.get('steps'), devices), options };
}
