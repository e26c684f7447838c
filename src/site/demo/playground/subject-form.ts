import type { DeviceSpec, ObjectSpec, StepSpec, SubjectKind } from '../../../engine/index.ts';
import { CREATED_BY, FIELDS_OF } from '../../../engine/parse/subjects.ts';
import type { Editor } from './edits.ts';
import { box, button, type Choices, checkbox, nameField, same, select } from './form.ts';
import { followRename, namesIn, objectsOf, unusedName } from './subject-edits.ts';

const LABELS = { file: 'File', request: 'Request', object: 'Object' };
const FLAGS = { ex: 'Use the Ex form', deferred: 'Its callback overlaps the next step' };
const STATES: Choices = [
  ['held', 'Held'],
  ['cancelable', 'Held and cancelable'],
  ['queued', 'Queued, never delivered'],
  ['forwarded', 'Delivered, then queued again'],
];
const TYPES: Choices = [
  ['object', 'Plain object'],
  ['timer', 'Timer'],
  ['workItem', 'Work item'],
];

/** The controls of a step that acts on a file, request or object. */
export function subjectFields(editor: Editor, id: string, step: StepSpec): HTMLElement[] {
  const { scenario } = editor;
  const set = (fields: Partial<StepSpec>): void => editor.set(step, fields);
  const newName = (kind: SubjectKind): HTMLElement =>
    nameField(
      `${id}-${kind}`,
      LABELS[kind],
      step[kind] ?? '',
      () => namesIn(scenario, scenario.steps, kind),
      (from, to) => {
        step[kind] = to;
        followRename(scenario, kind, from, to);
        editor.typed();
      },
    );
  const knownName = (kind: SubjectKind): HTMLElement => {
    const none: Choices = kind === 'file' ? [['', step.do === 'close' ? 'Every handle' : 'None']] : [];
    const choices = [...none, ...same(namesIn(scenario, scenario.steps, kind))];
    return select(`${id}-${kind}`, LABELS[kind], choices, step[kind], (name) => set({ [kind]: name || undefined }));
  };
  return (FIELDS_OF[step.do] ?? []).map((key) => {
    if (key === 'state') return select(`${id}-state`, 'It ends up', STATES, step.state, (state) => set({ state }));
    if (key === 'ex' || key === 'deferred') {
      return checkbox(`${id}-${key}`, FLAGS[key], step[key] ?? false, (on) => set({ [key]: on || undefined }));
    }
    return step.do === CREATED_BY[key] ? newName(key) : knownName(key);
  });
}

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
    const legend = box('legend', object.name);
    const name = nameField(
      `${own}-name`,
      'Object name',
      object.name,
      () => objectsOf(device).map((other) => other.name),
      (from, to) => {
        object.name = to;
        legend.textContent = to;
        followRename(scenario, 'object', from, to);
        editor.typed();
      },
    );
    const remove = (): void => {
      objects.splice(at, 1);
      const left = namesIn(scenario, [], 'object');
      scenario.steps = scenario.steps.filter((step) => step.object === undefined || left.includes(step.object));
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
    return box('fieldset', legend, fields, box('div.actions', button(`${own}-delete`, 'Delete', remove)), children);
  };
  const add = (): void => {
    objects.push({ name: unusedName(scenario, 'object') });
    keep(objects);
    editor.changed(`${id}-${objects.length - 1}-name`);
  };
  return box('div.objects', ...objects.map(objectForm), button(`${id}-add`, addLabel, add));
}
