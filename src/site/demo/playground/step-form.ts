import { callbackNamed, createsObject } from '../../../engine/callbacks.ts';
import type { Action, DeviceSpec, FailureSpec, Options, StepSpec } from '../../../engine/index.ts';
import { FIELDS_OF } from '../../../engine/parse/subjects.ts';
import { allDevices, deviceNames } from '../variants.ts';
import { ACTION_WORDS, roleWord } from '../view/words.ts';
import { deviceNamed, type Editor, failableNames, failuresOf, frameworkOf, setFailures, stackOf } from './edits.ts';
import { box, button, type Choices, checkbox, same, select } from './form.ts';
import { setAction } from './subject-edits.ts';
import { subjectFields } from './subject-form.ts';

const STATUSES = ['STATUS_UNSUCCESSFUL', 'STATUS_INSUFFICIENT_RESOURCES', 'STATUS_NOT_SUPPORTED'];
const HRESULTS = ['E_FAIL', 'E_OUTOFMEMORY', 'HRESULT_FROM_NT(STATUS_NOT_SUPPORTED)'];

/** The callback that a new failure starts with. */
const LIKELY_FAILURE: Partial<Record<Action, string>> = {
  start: 'EvtDevicePrepareHardware',
  open: 'EvtDeviceFileCreate',
  wake: 'EvtDeviceD0Entry',
  remove: 'EvtDeviceQueryRemove',
  rebalance: 'EvtDevicePrepareHardware',
};

/** The action that a new step starts with, by the one before it. */
const LIKELY_NEXT: Partial<Record<Action, Action>> = {
  start: 'sleep',
  sleep: 'wake',
  idle: 'wake',
  wake: 'remove',
  rebalance: 'remove',
  open: 'send',
  send: 'cancel',
  cancel: 'close',
  mark: 'unmark',
  unmark: 'complete',
  complete: 'close',
  reference: 'delete',
  forward: 'complete',
  retrieve: 'complete',
  stopQueue: 'startQueue',
  startQueue: 'send',
  drainQueue: 'startQueue',
  purgeQueue: 'startQueue',
  interrupt: 'sleep',
};

const OPTIONS: { [Key in keyof Options]: [label: string, words: Record<Options[Key], string>] } = {
  race: ['Who wins Early’s race', { releaseFirst: 'The failed driver', windowsFirst: 'Windows' }],
  siblingOrder: ['Siblings go', { listed: 'As listed', reversed: 'In reverse' }],
  childrenOfFailedParent: [
    'Children of a failed parent',
    { stayAsleep: 'Stay in low power', wake: 'Still wake', failPowerUp: 'Fail to wake' },
  ],
};

/** Makes the lists that each set one field of `target`. The empty choice takes the field out. */
function listsFor<T extends object>(editor: Editor, id: string, target: T) {
  return (key: keyof T & string, label: string, choices: Choices, usual?: string): HTMLElement =>
    select(`${id}-${key}`, label, choices, target[key] === undefined ? usual : String(target[key]), (value) =>
      editor.set<object>(target, { [key]: key === 'acquired' ? Number(value) : value || undefined }),
    );
}

const nameChoices = (devices: DeviceSpec[]): Choices => same(devices.map((device) => device.name));

function failureForm(editor: Editor, id: string, failure: FailureSpec): HTMLElement {
  const { scenario } = editor;
  const device = deviceNamed(scenario, failure.device) as DeviceSpec;
  const role = failure.role ?? 'fdo';
  const stack = stackOf(device);
  const resources = stack.get(role)?.resources?.length ?? 2;
  const amounts = same(Array.from({ length: resources + 1 }, (_, amount) => String(amount)));
  const roles: Choices = [...stack.keys()].map((known) => [known, roleWord(known)]);
  const devices = deviceNames(scenario);
  const creator = failure.callback === 'DriverEntry' ? 'WdfDriverCreate' : 'WdfDeviceCreate';
  const list = listsFor(editor, id, failure);
  const callback = list('callback', 'Failing callback', same(failableNames(device, role)));
  callback.classList.add('long');
  return box(
    'div.fields.failure',
    devices.length > 1 && list('device', 'Failing device', same(devices)),
    list('role', 'Driver', roles),
    callback,
    list('status', 'Status', same(frameworkOf(device, role) === 'UMDF1' ? HRESULTS : STATUSES)),
    callbackNamed(failure.callback) === 'PrepareHardware' &&
      list('acquired', 'Resources acquired', amounts, String(Math.floor(resources / 2))),
    createsObject(callbackNamed(failure.callback)) &&
      checkbox(`${id}-afterCreate`, `After ${creator}`, failure.afterCreate ?? false, (on) =>
        editor.set(failure, { afterCreate: on || undefined }),
      ),
  );
}

function stepForm(editor: Editor, step: StepSpec, at: number): HTMLElement {
  const { steps, devices } = editor.scenario;
  const id = `step-${at}`;
  const all = allDevices(devices);
  const wakers = all.filter((device) => device.wake);
  const failures = failuresOf(step);
  const takesTarget = step.do !== 'shutdown' && (!(step.do in FIELDS_OF) || all.length > 1);
  const noTarget = step.do in FIELDS_OF && step.do !== 'close' ? 'Not named' : 'Every device';
  const toggleFailure = (on: boolean): void => {
    setFailures(step, on ? [{ role: 'fdo', callback: LIKELY_FAILURE[step.do] ?? 'EvtDeviceD0Exit' }] : []);
    editor.changed();
  };
  const moveUp = (): void => {
    steps.splice(at - 1, 0, ...steps.splice(at, 1));
    // The first step has no such button.
    editor.changed(at > 1 ? `step-${at - 1}-up` : 'step-0-do');
  };
  const remove = (): void => {
    steps.splice(at, 1);
    editor.changed('add-step');
  };
  const list = listsFor(editor, id, step);
  const fields = box(
    'div.fields',
    select(`${id}-do`, 'Action', Object.entries(ACTION_WORDS), step.do, (action) => {
      setAction(editor.scenario, step, action);
      editor.changed();
    }),
    takesTarget && list('device', 'Target', [['', noTarget], ...nameChoices(all)]),
    step.do === 'wake' && wakers[0] && list('signal', 'Signalled by', [['', 'No device'], ...nameChoices(wakers)]),
    ...subjectFields(editor, id, step),
  );
  const form = box(
    'fieldset',
    box('legend', `Step ${at}`),
    fields,
    checkbox(`${id}-fails`, 'A callback fails', failures.length > 0, toggleFailure),
    ...failures.map((failure, which) => failureForm(editor, `${id}-fail-${which}`, failure)),
    box('div.actions', at > 0 && button(`${id}-up`, 'Move up', moveUp), button(`${id}-delete`, 'Delete', remove)),
  );
  return box('li', form);
}

export function stepsForm(editor: Editor): HTMLElement[] {
  const { steps } = editor.scenario;
  const add = (): void => {
    const last = steps.at(-1);
    const next = last && !last.fail ? LIKELY_NEXT[last.do] : undefined;
    steps.push({ do: next ?? 'start' });
    editor.changed(`step-${steps.length - 1}-do`);
  };
  return [box('ol', ...steps.map((step, at) => stepForm(editor, step, at))), button('add-step', 'Add a step', add)];
}

export function optionsForm(editor: Editor): HTMLElement[] {
  const { scenario } = editor;
  return Object.entries(OPTIONS).map(([key, [label, words]]) =>
    select(key, label, Object.entries(words), scenario.options?.[key as keyof Options], (value) =>
      editor.set(scenario, { options: { ...scenario.options, [key]: value } }),
    ),
  );
}
