import { ScenarioError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { OBJECT_TYPES, type ObjectSpec } from '../scenario-types.ts';
import { Fields, quote, readList, readName } from './fields.ts';

export interface CheckedObject extends Required<ObjectSpec> {
  children: CheckedObject[];
}

/** A driver's tree of objects. `names` holds those that the drivers of its device have used so far. */
export function readObjects(value: unknown, field: string, names: Set<string>): CheckedObject[] {
  const readOne = (item: unknown, at: string): CheckedObject => {
    if (names.size >= LIMITS.objects) {
      throw new ScenarioError(field, `the device is past the limit of ${LIMITS.objects} objects.`, 'Use fewer.');
    }
    const fields = new Fields(item, at, ['name', 'type', 'running', 'children']);
    const name = fields.read('name', readName);
    if (names.has(name)) throw fields.error('name', `two objects are named ${quote(name)}.`, 'Give each its own name.');
    names.add(name);
    const type = fields.choice('type', OBJECT_TYPES);
    const running = fields.flag('running');
    if (running && type === 'object') {
      throw fields.error('running', 'a plain object has no callback to run.', 'Use a timer or a workItem.');
    }
    return { name, type, running, children: fields.list('children', readOne, LIMITS.objects) };
  };
  return readList(value, field, readOne, LIMITS.objects);
}
