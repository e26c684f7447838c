import { ScenarioError } from '../errors.ts';
import { OBJECT_TYPES, type ObjectSpec } from '../lifetime-types.ts';
import { LIMITS } from '../limits.ts';
import { quote, readChoice, readFlag, readList, readName, readObject } from './fields.ts';

export interface CheckedObject extends Required<ObjectSpec> {
  children: CheckedObject[];
}

/** A driver's tree of objects. `names` holds those that the drivers of its device have used so far. */
export function readObjects(value: unknown, field: string, names: Set<string>): CheckedObject[] {
  const readOne = (item: unknown, at: string): CheckedObject => {
    if (names.size >= LIMITS.objects) {
      throw new ScenarioError(field, `the device is past the limit of ${LIMITS.objects} objects.`, 'Use fewer.');
    }
    const fields = readObject(item, at, ['name', 'type', 'running', 'children']);
    const name = readName(fields.name, `${at}.name`);
    if (names.has(name)) {
      throw new ScenarioError(`${at}.name`, `two objects are named ${quote(name)}.`, 'Give each its own name.');
    }
    names.add(name);
    const type = readChoice(fields.type, `${at}.type`, OBJECT_TYPES, 'object');
    const running = readFlag(fields.running, `${at}.running`, false);
    if (running && type === 'object') {
      throw new ScenarioError(`${at}.running`, 'a plain object has no callback to run.', 'Use a timer or a workItem.');
    }
    return { name, type, running, children: readList(fields.children, `${at}.children`, readOne, LIMITS.objects) };
  };
  return readList(value, field, readOne, LIMITS.objects);
}
