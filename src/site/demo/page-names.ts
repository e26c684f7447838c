import { callbackNamed } from '../../engine/callbacks.ts';

const IRREGULAR: Record<string, string> = {
  EvtDeviceFilterAddResourceRequirements: 'EVT_WDF_DEVICE_FILTER_RESOURCE_REQUIREMENTS',
  EvtDeviceFilterRemoveResourceRequirements: 'EVT_WDF_DEVICE_FILTER_RESOURCE_REQUIREMENTS',
  EvtDmaEnablerSelfManagedIoStart: 'EVT_WDF_DMA_ENABLER_SELFMANAGED_IO_START',
  EvtDmaEnablerSelfManagedIoStop: 'EVT_WDF_DMA_ENABLER_SELFMANAGED_IO_STOP',
  EvtIoStop: 'EVT_WDF_IO_QUEUE_IO_STOP',
  EvtIoResume: 'EVT_WDF_IO_QUEUE_IO_RESUME',
  EvtIoCanceledOnQueue: 'EVT_WDF_IO_QUEUE_IO_CANCELED_ON_QUEUE',
  EvtIoRead: 'EVT_WDF_IO_QUEUE_IO_READ',
  EvtIoWrite: 'EVT_WDF_IO_QUEUE_IO_WRITE',
  EvtIoDeviceControl: 'EVT_WDF_IO_QUEUE_IO_DEVICE_CONTROL',
  EvtIoInternalDeviceControl: 'EVT_WDF_IO_QUEUE_IO_INTERNAL_DEVICE_CONTROL',
  EvtIoDefault: 'EVT_WDF_IO_QUEUE_IO_DEFAULT',
  EvtTimerFunc: 'EVT_WDF_TIMER',
  EvtWorkItem: 'EVT_WDF_WORKITEM',
  EvtCleanupCallback: 'EVT_WDF_OBJECT_CONTEXT_CLEANUP',
  EvtDestroyCallback: 'EVT_WDF_OBJECT_CONTEXT_DESTROY',
};

/** A page that is called just DriverEntry is that of some other kind of driver. */
const DRIVER_ENTRY_PAGES = ['DriverEntry (for WDF Drivers)', 'DRIVER_INITIALIZE'];

/** The names that an API's page may have: its own and, for a callback's role, that of its function type. */
export function pageNames(name: string): string[] {
  if (name === 'DriverEntry') return DRIVER_ENTRY_PAGES;
  if (!callbackNamed(name) || name.includes('::')) return [name];
  const capitals = name.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toUpperCase();
  return [IRREGULAR[name] ?? capitals.replace(/^EVT_/, 'EVT_WDF_').replace(/^ON_/, 'WUDF_'), name];
}
