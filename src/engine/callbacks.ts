import type { Framework, RequestType, Role } from './scenario-types.ts';

/** It returns a status. */
const FAILS = 1;
/** It is where a driver reaches its hardware. */
const HARDWARE = 2;
const KMDF_ONLY = 4;
const PDO_ONLY = 8 | KMDF_ONLY;
const NOT_PDO = 16;
/** Only the power policy owner, here the FDO, gets it. */
const FDO_ONLY = 32;
/** A driver has it only by naming it in `extraCallbacks`. */
const EXTRA = 64;

const PNP = 'IPnpCallback';
const SELF = 'IPnpCallbackSelfManagedIo';
const INTERRUPT = 'IPnpCallbackHardwareInterrupt';
const S0 = 'IPowerPolicyCallbackWakeFromS0';
const SX = 'IPowerPolicyCallbackWakeFromSx';
const DMA = FAILS | HARDWARE | KMDF_ONLY;
const RESOURCES = FAILS | KMDF_ONLY | NOT_PDO;
const PRESENTED = 'A queue presents the request.';

type Entry = [traits: number, reason: string, umdf1Interface?: string];

const CALLBACKS = {
  ChildListCreateDevice: [FAILS | PDO_ONLY, 'The bus driver creates the PDO.'],
  ResourcesQuery: [FAILS | PDO_ONLY, 'The bus reports the boot configuration.'],
  ResourceRequirementsQuery: [FAILS | PDO_ONLY, 'The bus reports what the device needs.'],
  DeviceAdd: [FAILS | NOT_PDO, 'The driver creates its device object.', 'IDriverEntry'],
  FilterRemoveResourceRequirements: [RESOURCES, 'The driver may drop requirements.'],
  FilterAddResourceRequirements: [RESOURCES, 'The driver may add requirements.'],
  RemoveAddedResources: [RESOURCES, 'Added resources are hidden from the bus.'],
  PrepareHardware: [FAILS | HARDWARE, 'Resources are assigned; the driver takes them.', 'IPnpCallbackHardware'],
  D0Entry: [FAILS | HARDWARE, 'The device powers up.', PNP],
  InterruptEnable: [FAILS | HARDWARE, 'Power is on, so interrupts may start.', ''],
  D0EntryPostInterruptsEnabled: [FAILS | HARDWARE, 'Set-up that needs interrupts.', INTERRUPT],
  DmaEnablerFill: [DMA, 'DMA buffers are allocated.'],
  DmaEnablerEnable: [DMA, 'DMA is switched on.'],
  DmaEnablerSelfManagedIoStart: [DMA, 'Driver-run DMA starts.'],
  ChildListScanForChildren: [KMDF_ONLY, 'Each power-up looks for children.'],
  SelfManagedIoInit: [FAILS, 'First power-up: the driver starts its own I/O.', SELF],
  RelationsQuery: [KMDF_ONLY | FDO_ONLY | EXTRA, 'Windows asks a started device for its children.'],
  UsageNotification: [FDO_ONLY, 'A special file now lives on the device.'],
  UsageNotificationEx: [FAILS | FDO_ONLY | EXTRA, 'A special file is to live on the device.'],
  QueryRemove: [FAILS, 'Windows asks whether the device may go.', PNP],
  QueryStop: [FAILS, 'Windows asks whether the device may stop.', PNP],
  SurpriseRemoval: [0, 'The device is gone, with no chance to refuse.', PNP],
  SelfManagedIoSuspend: [FAILS, 'The driver pauses its own I/O.', SELF],
  IoStop: [0, 'A pending request is put on hold.', 'IQueueCallbackIoStop'],
  EnableWakeAtBus: [FAILS | HARDWARE | PDO_ONLY, 'The bus listens for the wake signal.'],
  ArmWakeFromS0: [FAILS | HARDWARE | FDO_ONLY, 'The device is armed to wake from idle.', S0],
  ArmWakeFromSx: [FAILS | HARDWARE | FDO_ONLY, 'The device is armed to wake the system.', SX],
  ArmWakeFromSxWithReason: [FAILS | HARDWARE | FDO_ONLY | EXTRA, 'The device is armed, and told why.'],
  DmaEnablerSelfManagedIoStop: [DMA, 'Driver-run DMA stops.'],
  DmaEnablerDisable: [DMA, 'DMA is switched off.'],
  DmaEnablerFlush: [DMA, 'DMA buffers are freed.'],
  D0ExitPreInterruptsDisabled: [FAILS | HARDWARE, 'Last work that needs interrupts.', INTERRUPT],
  InterruptDisable: [FAILS | HARDWARE, 'Interrupts stop before the power does.', ''],
  D0Exit: [FAILS | HARDWARE, 'The device powers down.', PNP],
  DisableWakeAtBus: [HARDWARE | PDO_ONLY, 'The bus stops listening for the wake signal.'],
  WakeFromS0Triggered: [FDO_ONLY, 'This device signalled the wake.', S0],
  WakeFromSxTriggered: [FDO_ONLY, 'This device woke the system.', SX],
  DisarmWakeFromS0: [HARDWARE | FDO_ONLY, 'The wake signal is no longer needed.', S0],
  DisarmWakeFromSx: [HARDWARE | FDO_ONLY, 'The wake signal is no longer needed.', SX],
  IoResume: [0, 'A request that was on hold goes on.', 'IQueueCallbackIoResume'],
  SelfManagedIoRestart: [FAILS, 'The driver resumes its own I/O.', SELF],
  ReleaseHardware: [FAILS | HARDWARE, 'The driver gives its resources back.', 'IPnpCallbackHardware'],
  SelfManagedIoFlush: [0, 'The driver fails what its own I/O still holds.', SELF],
  Eject: [FAILS | PDO_ONLY, 'The hardware is released, so the bus ejects it.'],
  ReportedMissing: [PDO_ONLY | EXTRA, 'The bus no longer lists the device.'],
  SelfManagedIoCleanup: [0, 'The driver frees what its own I/O used.', SELF],
  CleanupCallback: [0, 'The device object is being deleted.'],
  DestroyCallback: [0, 'The last reference to the object is gone.'],
  FileCreate: [FAILS, 'An application opens the device. The file object already exists.'],
  FileCleanup: [0, 'The last handle is closed.'],
  FileClose: [0, 'No handle and no request is left.'],
  RequestCancel: [0, 'A request that is marked cancelable is cancelled.'],
  IoCanceledOnQueue: [0, 'A request that the driver queued again is cancelled.'],
  TimerFunc: [0, 'It is running, and the deletion waits for it to return.'],
  WorkItem: [0, 'It is running, and the deletion waits for it to return.'],
  IoInCallerContext: [KMDF_ONLY | EXTRA, 'It sees the request in the sender’s thread, and enqueues it.'],
  IoRead: [0, PRESENTED],
  IoWrite: [0, PRESENTED],
  IoDeviceControl: [0, PRESENTED],
  IoInternalDeviceControl: [0, PRESENTED],
  IoDefault: [0, PRESENTED],
  IoQueueState: [0, 'The queue has done what it was told.'],
  RequestCompletionRoutine: [0, 'The driver below has completed the request. The routine completes it in turn.'],
  InterruptIsr: [0, 'The device interrupts.'],
  InterruptDpc: [0, 'It does the work that the ISR put off.'],
  DriverEntry: [FAILS, 'The driver is loaded for its first device.'],
  DriverUnload: [0, 'The driver has no device left.'],
} satisfies Record<string, Entry>;

/** A callback, whatever a framework calls it. */
export type Callback = keyof typeof CALLBACKS;

export const HANDLER_OF = {
  read: 'IoRead',
  write: 'IoWrite',
  deviceControl: 'IoDeviceControl',
  internalDeviceControl: 'IoInternalDeviceControl',
} as const satisfies Record<RequestType, Callback>;

/** No driver can do without these. */
export const REQUIRED: readonly Callback[] = ['DriverEntry', 'DeviceAdd'];

/** A driver registers these with each queue. */
export const HANDLERS: readonly Callback[] = [...Object.values(HANDLER_OF), 'IoDefault'];

const entryOf = (callback: Callback): Entry => CALLBACKS[callback];
const has = (callback: Callback, trait: number): boolean => (entryOf(callback)[0] & trait) === trait;

export const canFail = (callback: Callback): boolean => has(callback, FAILS);
export const touchesHardware = (callback: Callback): boolean => has(callback, HARDWARE);
export const isExtra = (callback: Callback): boolean => has(callback, EXTRA);
/** It creates a device object or the driver object, and may fail before or after that. */
export const createsObject = (callback: Callback | undefined): boolean =>
  callback === 'DeviceAdd' || callback === 'ChildListCreateDevice' || callback === 'DriverEntry';
export const usualReason = (callback: Callback): string => entryOf(callback)[1];

function nameIn(framework: Framework, callback: Callback, hardware2: boolean): string | undefined {
  if (framework !== 'KMDF' && has(callback, KMDF_ONLY)) return undefined;
  if (framework !== 'UMDF1') {
    if (callback === 'DeviceAdd') return 'EvtDriverDeviceAdd';
    if (callback === 'DriverEntry') return callback;
    return /^(ChildList|Interrupt|Dma|Driver|Io|FileCl|Request|Timer|WorkItem)|Callback$/.test(callback)
      ? `Evt${callback}`
      : `EvtDevice${callback}`;
  }
  const owner = entryOf(callback)[2];
  if (owner === undefined) return undefined;
  if (owner === '') return `On${callback}`;
  return `${owner}${hardware2 && owner === 'IPnpCallbackHardware' ? '2' : ''}::On${callback}`;
}

/** The callbacks that a driver of this framework can have in this place of a stack, with their names there. */
export function callbackNames(framework: Framework, role: Role, hardware2 = false): Map<Callback, string> {
  const names = new Map<Callback, string>();
  for (const callback of Object.keys(CALLBACKS) as Callback[]) {
    if (has(callback, role === 'pdo' ? NOT_PDO : PDO_ONLY) || (role !== 'fdo' && has(callback, FDO_ONLY))) continue;
    const name = nameIn(framework, callback, hardware2);
    if (name) names.set(callback, name);
  }
  return names;
}

const BY_NAME = new Map(
  [
    callbackNames('KMDF', 'pdo'),
    callbackNames('KMDF', 'fdo'),
    callbackNames('UMDF1', 'fdo'),
    callbackNames('UMDF1', 'fdo', true),
  ].flatMap((names) => [...names].map(([callback, name]) => [name, callback] as const)),
);

/** Every name that can appear in a trace. */
export const CALLBACK_NAMES: readonly string[] = [...BY_NAME.keys()];

export const callbackNamed = (name: string): Callback | undefined => BY_NAME.get(name);
