import type { StepSpec } from '../../../engine/index.ts';
import { CREATED_BY, FIELDS_OF, type NamedKind } from '../../../engine/parse/subjects.ts';
import type { Editor } from './edits.ts';
import { type Choices, type Content, checkbox, nameField, numberField, same, select } from './form.ts';
import { REQUEST_WORDS } from './queue-form.ts';
import { namesFor, namesIn, reachesQueues, renameIntroduced } from './subject-edits.ts';

const LABELS: Record<NamedKind, string> = { file: 'File', request: 'Request', object: 'Object', queue: 'Queue' };
const STATES: Choices = [
  ['held', 'Held'],
  ['cancelable', 'Held and cancelable'],
  ['queued', 'Queued, never delivered'],
  ['forwarded', 'Delivered, then queued again'],
];

function newName(editor: Editor, id: string, step: StepSpec, kind: NamedKind): HTMLElement {
  const { scenario } = editor;
  const taken = (): string[] => namesIn(scenario, scenario.steps, kind);
  return nameField(`${id}-${kind}`, LABELS[kind], step[kind] ?? '', taken, (to) => {
    renameIntroduced(scenario, step, kind, to);
    editor.changed();
  });
}

function knownName(editor: Editor, id: string, step: StepSpec, kind: NamedKind): HTMLElement {
  const none: Choices = kind === 'file' ? [['', step.do === 'close' ? 'Every handle' : 'None']] : [];
  const choices = [...none, ...same(namesFor(editor.scenario, step, kind))];
  return select(`${id}-${kind}`, LABELS[kind], choices, step[kind], (name) =>
    editor.set(step, { [kind]: name || undefined }),
  );
}

/** One list sets both `queue` and `forget`, as they rule each other out. */
function destination(editor: Editor, id: string, step: StepSpec): HTMLElement {
  const toQueue = (queue: string): string => `To ${queue}`;
  const queues = namesFor(editor.scenario, step, 'queue');
  const choices: Choices = [
    ['down', 'Down the stack'],
    ['forget', 'Down, and forget it'],
    ...same(queues.map(toQueue)),
  ];
  const downward = step.forget ? 'forget' : 'down';
  return select(`${id}-destination`, 'Where to', choices, step.queue ? toQueue(step.queue) : downward, (choice) =>
    editor.set(step, {
      queue: queues.find((queue) => toQueue(queue) === choice),
      forget: choice === 'forget' || undefined,
    }),
  );
}

/** The controls of a step that acts on a file, request, object, queue or interrupt. */
export function subjectFields(editor: Editor, id: string, step: StepSpec): Content[] {
  const set = (fields: Partial<StepSpec>): void => editor.set(step, fields);
  const flag = (key: 'ex' | 'deferred', label: string): HTMLElement =>
    checkbox(`${id}-${key}`, label, step[key] ?? false, (on) => set({ [key]: on || undefined }));
  const isRouted = step.do === 'send' && reachesQueues(editor.scenario, step);
  return (FIELDS_OF[step.do] ?? []).map((key): Content => {
    switch (key) {
      case 'state':
        return !isRouted && select(`${id}-state`, 'It ends up', STATES, step.state, (state) => set({ state }));
      case 'type':
        // Without queues a type only names the sender's call, but one that is set must not be hidden.
        if (!isRouted && !step.type) return false;
        return select(`${id}-type`, 'Type', Object.entries(REQUEST_WORDS), step.type, (type) => set({ type }));
      case 'length':
        if (!isRouted) return false;
        return numberField(`${id}-length`, 'Length', step.length, { least: 0, whenEmpty: '1' }, (length) =>
          set({ length }),
        );
      case 'ex':
        return flag(key, 'Use the Ex form');
      case 'deferred':
        return flag(key, `Its ${step.do === 'interrupt' ? 'DPC' : 'callback'} overlaps the next step`);
      case 'forget':
        return destination(editor, id, step);
      default:
        if (step.do === 'forward' && key === 'queue') return false;
        return (step.do === CREATED_BY[key] ? newName : knownName)(editor, id, step, key);
    }
  });
}
