import type { DeviceSpec, DriverSpec, Role, SetterCall } from '../../../engine/index.ts';
import { deviceNames } from '../variants.ts';
import { roleWord } from '../view/words.ts';
import { type Editor, frameworkOf, namesOf, registeredNames, rename, stackOf } from './edits.ts';
import { box, button, type Choices, checkbox, disclosure, nameField, same, select } from './form.ts';
import { unusedName } from './subject-edits.ts';
import { objectsForm } from './subject-form.ts';

const COUNTS = same(['0', '1', '2', '3']);
const FRAMEWORKS: Choices = [
  ['KMDF', 'KMDF'],
  ['UMDF2', 'UMDF 2'],
  ['UMDF1', 'UMDF 1'],
];
const ORDERS: Choices = [...same(['Early', 'AfterDescendants']), ['Invalid', 'Invalid (0)'], ['3', 'Out of range (3)']];
const SETTER_TIMES: Choices = [
  ['valid', 'Before WdfDeviceCreate'],
  ['afterCreate', 'After WdfDeviceCreate'],
  ['savedCopy', 'After it, through a saved pointer'],
  ['null', 'With a NULL pointer'],
];
const CLEANUPS: Choices = [
  ['freeHeld', 'Free what is held'],
  ['freeAll', 'Free everything'],
  ['freeNothing', 'Free nothing'],
];

/** One driver of one device, as its controls see it. */
interface Subject {
  id: string;
  device: DeviceSpec;
  role: Role;
  driver: DriverSpec;
  set(fields: DriverSpec): void;
}

function subjectOf(editor: Editor, id: string, device: DeviceSpec, role: Role): Subject {
  const driver = stackOf(device).get(role) as DriverSpec;
  const set = (fields: DriverSpec): void => {
    if (role === 'pdo') device.pdo = driver;
    editor.set(driver, fields);
  };
  return { id: `${id}-${role}`, device, role, driver, set };
}

const lastSetterCall = (driver: DriverSpec): SetterCall =>
  driver.releaseOrderCalls?.at(-1) ?? { value: driver.releaseOrder ?? 'Early' };

function setSetterCall({ driver, set }: Subject, change: Partial<SetterCall>): void {
  const call = { ...lastSetterCall(driver), ...change };
  const earlier = driver.releaseOrderCalls?.slice(0, -1) ?? [];
  const plain = !earlier.length && (call.deviceInit ?? 'valid') === 'valid';
  set({ releaseOrder: plain ? call.value : undefined, releaseOrderCalls: plain ? undefined : [...earlier, call] });
}

function mainFields(subject: Subject): (HTMLElement | false)[] {
  const { id, device, role, driver, set } = subject;
  const framework = frameworkOf(device, role);
  const isBus = role === 'fdo' && device.children?.length;
  const interfaces = same(['IPnpCallbackHardware', 'IPnpCallbackHardware2']);
  return [
    role !== 'pdo' &&
      select(`${id}-framework`, 'Framework', isBus ? FRAMEWORKS.slice(0, 1) : FRAMEWORKS, framework, (value) =>
        set({ framework: value }),
      ),
    framework === 'UMDF1'
      ? select(`${id}-interface`, 'Interface', interfaces, driver.hardwareInterface, (value) =>
          set({ hardwareInterface: value }),
        )
      : select(`${id}-order`, 'Release order', ORDERS, String(lastSetterCall(driver).value), (value) =>
          setSetterCall(subject, { value: Number.isInteger(Number(value)) ? Number(value) : value }),
        ),
  ];
}

function callbackFields({ id, device, role, set }: Subject): HTMLElement[] {
  const registered = registeredNames(device, role);
  return [...namesOf(device, role)]
    .filter(([callback]) => callback !== 'DeviceAdd')
    .map(([callback, name]) =>
      checkbox(`${id}-${callback}`, name, registered.includes(name), (on) => {
        const others = registered.filter((known) => known !== name);
        set({ callbacks: on ? [...others, name] : others, extraCallbacks: undefined });
      }),
    );
}

function moreFields(editor: Editor, subject: Subject): (HTMLElement | false)[] {
  const { id, device, role, driver, set } = subject;
  const framework = frameworkOf(device, role);
  const amount = (key: 'interrupts' | 'dmaEnablers' | 'pendingRequests', label: string, usual = 1): HTMLElement =>
    select(`${id}-${key}`, label, COUNTS, String(driver[key] ?? usual), (value) => set({ [key]: Number(value) }));
  const flag = (key: 'usesParentHardware' | 'staticStopRemove', label: string, usual: boolean): HTMLElement =>
    checkbox(`${id}-${key}`, label, driver[key] ?? usual, (on) => set({ [key]: on }));
  return [
    amount('interrupts', 'Interrupts', framework === 'UMDF1' ? 0 : 1),
    framework === 'KMDF' && amount('dmaEnablers', 'DMA enablers'),
    amount('pendingRequests', 'Pending requests'),
    select(`${id}-cleanup`, 'After a failed prepare', CLEANUPS, driver.afterFailedPrepare, (value) =>
      set({ afterFailedPrepare: value }),
    ),
    framework !== 'UMDF1' &&
      select(`${id}-setter`, 'Order is set', SETTER_TIMES, lastSetterCall(driver).deviceInit, (value) =>
        setSetterCall(subject, { deviceInit: value }),
      ),
    flag('usesParentHardware', 'Uses its parent’s hardware', true),
    flag('staticStopRemove', 'Cannot be stopped or removed', false),
    framework !== 'UMDF1' &&
      disclosure(`${id}-objects`, 'Objects', editor.open, () => [
        objectsForm(editor, `${id}-object`, device, driver.objects ?? [], (objects) => set({ objects })),
      ]),
    disclosure(`${id}-callbacks`, 'Registered callbacks', editor.open, () => callbackFields(subject)),
  ];
}

function stackFields(editor: Editor, id: string, device: DeviceSpec): HTMLElement[] {
  const filters = (key: 'lowerFilters' | 'upperFilters', label: string): HTMLElement =>
    select(`${id}-${key}`, label, COUNTS, String(device[key]?.length ?? 0), (value) =>
      editor.set(device, { [key]: Array.from({ length: Number(value) }, (_, at) => device[key]?.[at] ?? {}) }),
    );
  const flag = (key: 'wake' | 'openHandle' | 'present', label: string, usual = false): HTMLElement =>
    checkbox(`${id}-${key}`, label, device[key] ?? usual, (on) => editor.set(device, { [key]: on }));
  const drivers = [...stackOf(device).keys()].map((role) => {
    const subject = subjectOf(editor, id, device, role);
    return disclosure(subject.id, `Its ${roleWord(role)}`, editor.open, () => [
      ...(role === 'fdo' ? [] : mainFields(subject)),
      ...moreFields(editor, subject),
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
  const legend = box('legend', device.name);
  const renamed = (_: string, to: string): void => {
    rename(scenario, device, to);
    legend.textContent = to;
    editor.typed();
  };
  const taken = (): string[] => deviceNames(scenario);
  const name = nameField(`${id}-name`, 'Name', device.name, taken, renamed, 'Another device has this name.');
  const addChild = (): void => {
    device.children = [...(device.children ?? []), { name: unusedName(scenario, 'device') }];
    editor.changed(`${id}-${device.children.length - 1}-name`);
  };
  const remove = (): void => {
    siblings.splice(siblings.indexOf(device), 1);
    editor.changed('add-device');
  };
  const actions = box(
    'div.actions',
    frameworkOf(device, 'fdo') === 'KMDF' && button(`${id}-add`, 'Add child', addChild),
    (siblings !== scenario.devices || siblings.length > 1) && button(`${id}-delete`, 'Delete', remove),
  );
  const own = box(
    'fieldset',
    legend,
    box('div.fields', name, ...mainFields(subjectOf(editor, id, device, 'fdo'))),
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
