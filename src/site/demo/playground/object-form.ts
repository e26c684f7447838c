import type { DeviceSpec, ObjectSpec } from '../../../engine/index.ts';
import type { Editor } from './edits.ts';
import { box, button, type Choices, checkbox, nameField, select } from './form.ts';
import { declaredNames, renameDeclared, unusedName } from './subject-edits.ts';
import { withStepsInLine } from './tidy.ts';

const TYPES: Choices = [
  ['object', 'Plain object'],
  ['timer', 'Timer'],
  ['workItem', 'Work item'],
];

/** A list of objects with all below them. `keep` is given the list when it gains its first. */
export function objectsForm(
  editor: Editor,
  id: string,
  device: DeviceSpec,
  objects: ObjectSpec[],
  keep: (objects: ObjectSpec[]) => void,
  addLabel = 'Add an object',
): HTMLElement {
  const { scenario } = editor;
  const objectForm = (object: ObjectSpec, at: number): HTMLElement => {
    const own = `${id}-${at}`;
    const set = (fields: Partial<ObjectSpec>): void => editor.set(object, fields);
    const name = nameField(
      `${own}-name`,
      'Object name',
      object.name,
      () => declaredNames(device, 'object'),
      (to) => {
        renameDeclared(scenario, device, 'object', object, to);
        editor.changed();
      },
    );
    const remove = (): void => {
      withStepsInLine(scenario, () => objects.splice(at, 1));
      editor.changed(`${id}-add`);
    };
    const fields = box(
      'div.fields',
      name,
      select(`${own}-type`, 'Type', TYPES, object.type, (type) => set({ type, running: undefined })),
      (object.type ?? 'object') !== 'object' &&
        checkbox(`${own}-running`, 'Running when it is deleted', object.running ?? false, (running) =>
          set({ running }),
        ),
    );
    const children = objectsForm(
      editor,
      own,
      device,
      object.children ?? [],
      (list) => Object.assign(object, { children: list }),
      'Add a child object',
    );
    const actions = box('div.actions', button(`${own}-delete`, 'Delete', remove));
    return box('fieldset', box('legend', object.name), fields, actions, children);
  };
  const add = (): void => {
    objects.push({ name: unusedName(scenario, 'object') });
    keep(objects);
    editor.changed(`${id}-${objects.length - 1}-name`);
  };
  return box('div.objects', ...objects.map(objectForm), button(`${id}-add`, addLabel, add));
}
