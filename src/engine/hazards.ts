const MESSAGES = {
  'double-completion':
    'The request is already completed, and its handle is no longer valid. Let one path claim it under a lock, and complete it only there.',
  'completed-while-cancelable':
    'EvtRequestCancel can still run, on a request that is gone. Call WdfRequestUnmarkCancelable first, and leave the request to the callback if that returns STATUS_CANCELLED.',
  'unmark-after-cancel':
    'EvtRequestCancel has completed the request, so its handle is no longer valid. Have the callback clear your saved handle under a lock, and check that before you unmark.',
  'use-after-delete':
    'The object is already deleted. Clear your saved handle when it goes, or hold a reference for as long as you need its context.',
  'leaked-reference':
    'The reference is never dropped, so the object is never destroyed. Match each WdfObjectReference with a WdfObjectDereference, in the cleanup callback at the latest.',
  'close-blocked':
    'EvtFileClose does not come while the request is pending. Complete the requests that you hold for the file in EvtFileCleanup, or keep them in a queue.',
  'power-blocked':
    'With no EvtIoStop, the power-down waits until the driver completes the request, which can end in bug check 0x9F. Register EvtIoStop, and complete or acknowledge the request there.',
  'removal-blocked':
    'The removal waits until the request is completed. Complete it in EvtIoStop, and let a driver that others send requests to keep them in a queue or mark them cancelable.',
  'runs-after-release':
    'It runs after EvtDeviceReleaseHardware, when the registers are gone. Stop a timer or flush a work item in EvtDeviceSelfManagedIoSuspend, and wait for it.',
} as const;

type LifetimeHazard = keyof typeof MESSAGES;

export interface Hazard {
  kind: 'parent-released' | 'leak' | 'never-acquired' | LifetimeHazard;
  message: string;
}

export const hazard = (kind: LifetimeHazard): Hazard => ({ kind, message: MESSAGES[kind] });
