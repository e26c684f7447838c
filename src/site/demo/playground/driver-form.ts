import { callbackNamed } from '../../../engine/callbacks.ts';
import type { DeviceSpec, DriverSpec, Role, SetterCall } from '../../../engine/index.ts';
import {
  type DriverEditor,
  type Editor,
  frameworkOf,
  listsQueues,
  optionalNames,
  registeredNames,
  stackOf,
} from './edits.ts';
import { type Choices, type Content, checkbox, disclosure, optionalNameField, same, select } from './form.ts';
import { objectsForm } from './object-form.ts';
import { withStepsInLine } from './tidy.ts';

export const COUNTS = same(['0', '1', '2', '3']);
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

export function driverEditor(editor: Editor, id: string, device: DeviceSpec, role: Role): DriverEditor {
  const driver = stackOf(device).get(role) as DriverSpec;
  const set = (fields: DriverSpec, focus?: string): void => {
    if (role === 'pdo') device.pdo = driver;
    withStepsInLine(editor.scenario, () => Object.assign(driver, fields));
    editor.changed(focus);
  };
  return { id: `${id}-${role}`, device, role, driver, set };
}

const lastSetterCall = (driver: DriverSpec): SetterCall =>
  driver.releaseOrderCalls?.at(-1) ?? { value: driver.releaseOrder ?? 'Early' };

function setSetterCall({ driver, set }: DriverEditor, change: Partial<SetterCall>): void {
  const call = { ...lastSetterCall(driver), ...change };
  const earlier = driver.releaseOrderCalls?.slice(0, -1) ?? [];
  const plain = !earlier.length && (call.deviceInit ?? 'valid') === 'valid';
  set({ releaseOrder: plain ? call.value : undefined, releaseOrderCalls: plain ? undefined : [...earlier, call] });
}

function frameworkChoices({ device, role, driver }: DriverEditor): Choices {
  const isBus = role === 'fdo' && device.children?.length;
  if (isBus) return FRAMEWORKS.filter(([framework]) => framework === 'KMDF');
  // Requests cannot pass through a UMDF 1 driver.
  const othersHaveQueues = [...stackOf(device).values()].some((other) => other !== driver && other.queues);
  return FRAMEWORKS.filter(([framework]) => framework !== 'UMDF1' || !othersHaveQueues);
}

export function mainFields(own: DriverEditor): Content[] {
  const { id, device, role, driver, set } = own;
  const framework = frameworkOf(device, role);
  const interfaces = same(['IPnpCallbackHardware', 'IPnpCallbackHardware2']);
  return [
    role !== 'pdo' &&
      select(`${id}-framework`, 'Framework', frameworkChoices(own), framework, (value) => set({ framework: value })),
    framework === 'UMDF1'
      ? select(`${id}-interface`, 'Interface', interfaces, driver.hardwareInterface, (value) =>
          set({ hardwareInterface: value }),
        )
      : select(`${id}-order`, 'Release order', ORDERS, String(lastSetterCall(driver).value), (value) =>
          setSetterCall(own, { value: Number.isInteger(Number(value)) ? Number(value) : value }),
        ),
  ];
}

function callbackFields({ id, device, role, set }: DriverEditor): HTMLElement[] {
  const optional = optionalNames(device, role);
  const registered = registeredNames(device, role).filter((name) => optional.includes(name));
  return optional.map((name) =>
    checkbox(`${id}-${callbackNamed(name)}`, name, registered.includes(name), (on) => {
      const others = registered.filter((known) => known !== name);
      set({ callbacks: on ? [...others, name] : others, extraCallbacks: undefined });
    }),
  );
}

export function moreFields(editor: Editor, own: DriverEditor): Content[] {
  const { id, device, role, driver, set } = own;
  const framework = frameworkOf(device, role);
  const amount = (key: 'interrupts' | 'dmaEnablers' | 'pendingRequests', label: string, usual = 1): HTMLElement =>
    select(`${id}-${key}`, label, COUNTS, String(driver[key] ?? usual), (value) => set({ [key]: Number(value) }));
  const flag = (key: 'usesParentHardware' | 'staticStopRemove', label: string, usual: boolean): HTMLElement =>
    checkbox(`${id}-${key}`, label, driver[key] ?? usual, (on) => set({ [key]: on }));
  return [
    framework !== 'UMDF1' &&
      optionalNameField(`${id}-driver`, 'Driver name, to show its load and unload', driver.driver, (name) =>
        set({ driver: name }),
      ),
    amount('interrupts', 'Interrupts', framework === 'UMDF1' ? 0 : 1),
    framework === 'KMDF' && amount('dmaEnablers', 'DMA enablers'),
    amount('pendingRequests', 'Pending requests', listsQueues(device) ? 0 : 1),
    select(`${id}-cleanup`, 'After a failed prepare', CLEANUPS, driver.afterFailedPrepare, (value) =>
      set({ afterFailedPrepare: value }),
    ),
    framework !== 'UMDF1' &&
      select(`${id}-setter`, 'Order is set', SETTER_TIMES, lastSetterCall(driver).deviceInit, (value) =>
        setSetterCall(own, { deviceInit: value }),
      ),
    flag('usesParentHardware', 'Uses its parent’s hardware', true),
    flag('staticStopRemove', 'Cannot be stopped or removed', false),
    framework !== 'UMDF1' &&
      disclosure(`${id}-objects`, 'Objects', editor.open, () => [
        objectsForm(editor, `${id}-object`, device, driver.objects ?? [], (objects) => set({ objects })),
      ]),
    disclosure(`${id}-callbacks`, 'Registered callbacks', editor.open, () => callbackFields(own)),
  ];
}
