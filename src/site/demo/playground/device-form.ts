import type { DeviceSpec } from '../../../engine/index.ts';
import { deviceNames } from '../variants.ts';
import { roleWord } from '../view/words.ts';
import { COUNTS, driverEditor, mainFields, moreFields } from './driver-form.ts';
import { type Editor, frameworkOf, rename, stackOf } from './edits.ts';
import { box, button, type Content, checkbox, disclosure, nameField, select } from './form.ts';
import { addQueueButton, queueForms } from './queue-form.ts';
import { unusedName } from './subject-edits.ts';
import { withStepsInLine } from './tidy.ts';

function stackFields(editor: Editor, id: string, device: DeviceSpec): HTMLElement[] {
  const filters = (key: 'lowerFilters' | 'upperFilters', label: string): HTMLElement =>
    select(`${id}-${key}`, label, COUNTS, String(device[key]?.length ?? 0), (value) => {
      withStepsInLine(editor.scenario, () => {
        device[key] = Array.from({ length: Number(value) }, (_, at) => device[key]?.[at] ?? {});
      });
      editor.changed();
    });
  const flag = (key: 'wake' | 'openHandle' | 'present', label: string, usual = false): HTMLElement =>
    checkbox(`${id}-${key}`, label, device[key] ?? usual, (on) => editor.set(device, { [key]: on }));
  const drivers = [...stackOf(device).keys()].map((role) => {
    const own = driverEditor(editor, id, device, role);
    // The FDO's main fields and queues are on the face of its device.
    const face = (): Content[] => [
      ...mainFields(own),
      box('div.objects', ...queueForms(editor, own), addQueueButton(editor, own)),
    ];
    return disclosure(own.id, `Its ${roleWord(role)}`, editor.open, () => [
      ...(role === 'fdo' ? [] : face()),
      ...moreFields(editor, own),
    ]);
  });
  return [
    filters('lowerFilters', 'Lower filters'),
    filters('upperFilters', 'Upper filters'),
    flag('wake', 'Can signal wake'),
    flag('openHandle', 'An application keeps a handle open'),
    flag('present', 'Plugged in from the start', true),
    ...drivers,
  ];
}

function deviceForm(editor: Editor, device: DeviceSpec, siblings: DeviceSpec[], id: string): HTMLElement {
  const { scenario } = editor;
  const fdo = driverEditor(editor, id, device, 'fdo');
  const renamed = (to: string): void => {
    rename(scenario, device, to);
    editor.changed();
  };
  const taken = (): string[] => deviceNames(scenario);
  const name = nameField(`${id}-name`, 'Name', device.name, taken, renamed, 'Another device has this name.');
  const addChild = (): void => {
    device.children = [...(device.children ?? []), { name: unusedName(scenario, 'device') }];
    editor.changed(`${id}-${device.children.length - 1}-name`);
  };
  const remove = (): void => {
    withStepsInLine(scenario, () => siblings.splice(siblings.indexOf(device), 1));
    editor.changed('add-device');
  };
  const actions = box(
    'div.actions',
    addQueueButton(editor, fdo),
    frameworkOf(device, 'fdo') === 'KMDF' && button(`${id}-add`, 'Add child', addChild),
    (siblings !== scenario.devices || siblings.length > 1) && button(`${id}-delete`, 'Delete', remove),
  );
  const own = box(
    'fieldset',
    box('legend', device.name),
    box('div.fields', name, ...mainFields(fdo)),
    box('div.objects', ...queueForms(editor, fdo)),
    disclosure(id, 'More settings', editor.open, () => stackFields(editor, id, device)),
    actions,
  );
  const children = device.children?.map((child, at, list) => deviceForm(editor, child, list, `${id}-${at}`)) ?? [];
  return box('li', own, children[0] && box('ul', ...children));
}

export function devicesForm(editor: Editor): HTMLElement[] {
  const { scenario } = editor;
  const add = (): void => {
    scenario.devices.push({ name: unusedName(scenario, 'device') });
    editor.changed(`device-${scenario.devices.length - 1}-name`);
  };
  const forms = scenario.devices.map((device, at, list) => deviceForm(editor, device, list, `device-${at}`));
  return [box('ul', ...forms), button('add-device', 'Add a top-level device', add)];
}
