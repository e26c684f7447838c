import { HANDLERS } from '../../../engine/callbacks.ts';
import { type DispatchType, LIMITS, type QueueSpec, type RequestType } from '../../../engine/index.ts';
import { isFilter, REQUEST_TYPES } from '../../../engine/scenario-types.ts';
import { type DriverEditor, type Editor, frameworkOf, stackOf } from './edits.ts';
import { box, button, type Content, checkbox, disclosure, nameField, numberField, select } from './form.ts';
import { handlerName, handlersOf, setDefault, setHandler, setType, withNewQueue, withoutQueue } from './queue-edits.ts';
import { declaredNames, renameDeclared, unusedName } from './subject-edits.ts';

export const REQUEST_WORDS: Record<RequestType, string> = {
  read: 'Read',
  write: 'Write',
  deviceControl: 'Device control',
  internalDeviceControl: 'Internal device control',
};
const DISPATCH_WORDS: Record<DispatchType, string> = {
  sequential: 'Sequential',
  parallel: 'Parallel',
  manual: 'Manual',
};

const checks = (legend: string, boxes: HTMLElement[]): HTMLElement =>
  box('fieldset.checks', box('legend', legend), ...boxes);

/** Which requests come to the queue, and what it does with them. */
function requestFields(editor: Editor, { driver }: DriverEditor, id: string, queue: QueueSpec): Content[] {
  const types = REQUEST_TYPES.map((type) =>
    checkbox(`${id}-${type}`, REQUEST_WORDS[type], queue.types?.includes(type) ?? false, (on) => {
      setType(driver.queues ?? [], queue, type, on);
      editor.changed();
    }),
  );
  const handlers = HANDLERS.map(handlerName).map((name) =>
    checkbox(`${id}-${name}`, name, handlersOf(queue).includes(name), (on) => {
      setHandler(queue, name, on);
      editor.changed();
    }),
  );
  return [
    !queue.default && checks('Types that go straight to it', types),
    queue.dispatch !== 'manual' && checks('Handlers, at least one', handlers),
    checkbox(`${id}-allowZeroLength`, 'Allows zero-length requests', queue.allowZeroLength ?? false, (on) =>
      editor.set(queue, { allowZeroLength: on || undefined }),
    ),
  ];
}

function queueForm(editor: Editor, own: DriverEditor, id: string, queue: QueueSpec): HTMLElement {
  const { device, role, driver } = own;
  const queues = driver.queues ?? [];
  const set = (fields: Partial<QueueSpec>): void => editor.set(queue, fields);
  const rename = (to: string): void => {
    renameDeclared(editor.scenario, device, 'queue', queue, to);
    editor.changed();
  };
  const toggleDefault = (on: boolean): void => {
    setDefault(queues, queue, on);
    editor.changed();
  };
  const remove = (): void => own.set({ queues: withoutQueue(queues, queue) }, `${own.id}-add-queue`);
  const fields = box(
    'div.fields',
    nameField(`${id}-name`, 'Queue name', queue.name, () => declaredNames(device, 'queue'), rename),
    select(`${id}-dispatch`, 'Dispatch', Object.entries(DISPATCH_WORDS), queue.dispatch, (dispatch) =>
      set({ dispatch }),
    ),
    queue.dispatch === 'parallel' &&
      numberField(`${id}-limit`, 'Limit', queue.limit, { least: 1, whenEmpty: 'None' }, (limit) => set({ limit })),
  );
  const flags = box(
    'div.fields',
    checkbox(`${id}-default`, 'Default queue', queue.default ?? false, toggleDefault),
    checkbox(`${id}-powerManaged`, 'Power-managed', queue.powerManaged ?? !isFilter(role), (powerManaged) =>
      set({ powerManaged }),
    ),
  );
  return box(
    'fieldset.queue',
    box('legend', queue.name),
    fields,
    flags,
    disclosure(id, 'Types and handlers', editor.open, () => requestFields(editor, own, id, queue)),
    box('div.actions', button(`${id}-delete`, 'Delete', remove)),
  );
}

export function queueForms(editor: Editor, own: DriverEditor): HTMLElement[] {
  return (own.driver.queues ?? []).map((queue, at) => queueForm(editor, own, `${own.id}-queue-${at}`, queue));
}

export function addQueueButton({ scenario }: Editor, { id, device, role, driver, set }: DriverEditor): Content {
  const { queues = [] } = driver;
  // Requests cannot pass through a UMDF 1 driver, wherever in the stack it is.
  const hasUmdf1 = [...stackOf(device).keys()].some((role) => frameworkOf(device, role) === 'UMDF1');
  const add = (): void =>
    set({ queues: withNewQueue(queues, unusedName(scenario, 'queue')) }, `${id}-queue-${queues.length}-name`);
  const label = role === 'fdo' ? 'Add a queue' : 'Add a queue to this driver';
  return !hasUmdf1 && queues.length < LIMITS.items && button(`${id}-add-queue`, label, add);
}
