// Every rule that a trace can cite, in words. A browser gets only the gists that its demo needs.
import type { Rule } from '../../../engine/index.ts';
import {
  code,
  doc,
  driver,
  general,
  interrupt,
  io,
  objectStates,
  queue,
  queueHeader,
  type RuleSource,
  request,
} from './sources.ts';

/** No event has one of the last four as its `rule`: a caveat or a diagnostic cites it, or the model leaves it out. */
export type RuleId = Rule | 'B8' | 'C2' | 'C5' | 'C8';

export interface RuleText {
  /** A few words, which follow "Rule A3:" in a demo. */
  gist: string;
  says: string;
  sources: RuleSource[];
}

/** By the letter that their rules' ids start with. */
export const RULE_SECTIONS: Record<string, string> = {
  A: 'Cancelling a request',
  B: 'Opening and closing a file',
  C: 'Deleting objects',
  D: 'How a request reaches the driver',
  E: 'Sending a request down',
  F: 'Interrupts',
  G: 'Loading and unloading a driver',
};

export const RULES: Record<RuleId, RuleText> = {
  A1: {
    gist: 'the framework alone cancels a request that it never delivered',
    says: 'If a request is cancelled in a queue before the driver has ever seen it, the framework completes it with STATUS_CANCELLED. No callback runs, not even EvtIoCanceledOnQueue.',
    sources: [queue('CancelForQueue')],
  },
  A2: {
    gist: 'a request that was queued again is cancelled through its queue',
    says: 'If the driver has seen a request that is then cancelled in a queue, that queue’s EvtIoCanceledOnQueue gets it and must complete it. Where the queue has no such callback, the framework completes it.',
    sources: [queue('CancelForQueue')],
  },
  A3: {
    gist: 'a cancel reaches a held request only while it is marked',
    says: 'Cancelling a request that the driver holds calls EvtRequestCancel if the request is marked cancelable. If it is not marked, the driver is not told.',
    sources: [queue('CancelForDriver')],
  },
  A4: {
    gist: 'marking a cancelled request calls back, but the Ex form fails instead',
    says: 'Calling WdfRequestMarkCancelable on a request that is already cancelled leads to EvtRequestCancel. WdfRequestMarkCancelableEx returns STATUS_CANCELLED instead, and no callback follows.',
    sources: [queue('RequestCancelable')],
  },
  A5: {
    gist: 'unmarking decides who completes the request',
    says: 'Once WdfRequestUnmarkCancelable has succeeded, EvtRequestCancel will not run. If it returns STATUS_CANCELLED, the callback has run or is going to, and the request must not be completed ahead of it.',
    sources: [
      queue('RequestCancelable'),
      doc('WdfRequestUnmarkCancelable', 'ddi/wdfrequest/nf-wdfrequest-wdfrequestunmarkcancelable'),
    ],
  },
  A6: {
    gist: 'cancel callbacks wait while the queue announces a power change',
    says: 'While a queue is telling the driver about a power change, its cancel callbacks are put off. They do not wait for D0, nor for a power-down that is only waiting for held requests.',
    sources: [queue('ProcessCancelledRequests'), queue('ProcessPowerEvents')],
  },
  A7: {
    gist: 'a request is stopped and resumed unless its cancel has begun',
    says: 'A held request gets EvtIoStop on the way down and EvtIoResume on the way up, unless it is marked cancelable and a cancel has claimed it.',
    sources: [queue('ProcessPowerEvents')],
  },
  A8: {
    gist: 'a removal cancels what it can, and stops the rest',
    says: 'A removal cancels the queued and the marked requests of a power-managed queue, so only unmarked ones reach EvtIoStop. Requests that arrive later fail. Queues that are not power-managed have their turn in the last purge, just before EvtDeviceSelfManagedIoCleanup.',
    sources: [queue('QueuePurge'), queue('QueueRequest'), queue('StopProcessingForPower')],
  },
  A9: {
    gist: 'a power-down waits for every request that the driver holds',
    says: 'A pending request of a power-managed queue keeps the device from going idle. If the queue has no EvtIoStop, a power-down waits until each held request has ended. In a scenario, the steps on requests that follow the power-down happen during that wait.',
    sources: [queue('DispatchEvents'), queue('ProcessPowerEvents')],
  },

  B1: {
    gist: 'the file object comes first, then the create',
    says: 'The framework makes the file object before it calls EvtDeviceFileCreate. If the driver does not handle creates, the create succeeds, or a filter passes it down.',
    sources: [general('OnCreate')],
  },
  B2: {
    gist: 'a failed create gets no file cleanup and no close',
    says: 'When a create fails, the file object is deleted, and neither EvtFileCleanup nor EvtFileClose runs.',
    sources: [general('CreateCompleted'), doc('Framework File Objects', 'wdf/framework-file-objects')],
  },
  B3: {
    gist: 'cleanup comes first, then the file’s queued requests are cancelled',
    says: 'Closing a file’s last handle calls EvtFileCleanup. After that, the framework cancels those of the file’s requests that are still in a queue.',
    sources: [general('OnCleanup')],
  },
  B4: {
    gist: 'closing a handle leaves held requests alone',
    says: 'Closing the last handle does not cancel the requests that the driver holds, even those that are marked cancelable.',
    sources: [queue('FlushByFileObject')],
  },
  B5: {
    gist: 'the close waits for all of the file’s requests',
    says: 'EvtFileClose runs only when every request of the file has ended.',
    sources: [doc('EVT_WDF_FILE_CLOSE', 'ddi/wdfdevice/nc-wdfdevice-evt_wdf_file_close')],
  },
  B6: {
    gist: 'the file object is deleted before the close goes down the stack',
    says: 'After EvtFileClose the framework deletes the file object, and only then does the next lower driver get the close.',
    sources: [general('OnClose')],
  },
  B7: {
    gist: 'cleanup and close ignore the state of the device',
    says: 'EvtFileCleanup and EvtFileClose run in any power state, and can come after EvtDeviceReleaseHardware.',
    sources: [general('OnCleanup'), general('OnClose')],
  },
  B8: {
    gist: 'an open file holds up a removal',
    says: 'Windows refuses an orderly removal while a file is open. After a surprise removal, the device objects are not deleted until the file has closed.',
    sources: [
      doc('Handling an IRP_MN_QUERY_REMOVE_DEVICE Request', 'kernel/handling-an-irp-mn-query-remove-device-request'),
      doc('Handling an IRP_MN_SURPRISE_REMOVAL Request', 'kernel/handling-an-irp-mn-surprise-removal-request'),
    ],
  },

  C1: {
    gist: 'all cleanups come first, children before their parent',
    says: 'Deleting an object first runs the cleanup callbacks of its whole subtree, each child’s before its parent’s.',
    sources: [objectStates('DisposeChildrenWorker')],
  },
  C2: {
    gist: 'siblings go in the order in which they were attached',
    says: 'The children of one object are deleted in the order in which they were attached to it. The source does so, but it is not guaranteed.',
    sources: [code('FxObject::AddChildObjectInternal', 'shared/object/fxobject.cpp')],
  },
  C3: {
    gist: 'an object is destroyed when its last reference goes',
    says: 'After the cleanups, each object drops its own reference, children first. Its destroy callback runs when no reference is left.',
    sources: [objectStates('DeletedAndDisposedWorkerLocked')],
  },
  C4: {
    gist: 'a reference delays destroy, never cleanup',
    says: 'A reference that the driver holds puts off an object’s destroy callback but not its cleanup, so a child can outlive its parent.',
    sources: [objectStates('DeletedAndDisposedWorkerLocked')],
  },
  C5: {
    gist: 'a deletion can be deferred until PASSIVE_LEVEL',
    says: 'Above PASSIVE_LEVEL, the framework defers deleting an object that needs that level. The model has no IRQL, so no demo shows this.',
    sources: [objectStates('DisposeChildrenWorker')],
  },
  C6: {
    gist: 'a timer’s or work item’s callback ends before its cleanup',
    says: 'If the callback of a timer or work item is running when that object is deleted, its cleanup waits for the callback to return.',
    sources: [
      code('FxTimer::FlushAndRundown', 'shared/core/fxtimer.cpp'),
      code('FxWorkItem::FlushAndRundown', 'shared/core/fxworkitem.cpp'),
    ],
  },
  C7: {
    gist: 'a removed device’s objects are cleaned up before it is',
    says: 'A removal ends with the last purge of the queues, EvtDeviceSelfManagedIoCleanup, the cleanups of the device’s child objects, the device’s own cleanup, and then the destroys. An FDO or filter is destroyed only after it has passed the remove request down.',
    sources: [
      code('FxPkgPnp::PnpEventRemovedCommonCode', 'shared/irphandlers/pnp/pnpstatemachine.cpp'),
      code('FxPkgFdo::ProcessRemoveDeviceOverload', 'shared/irphandlers/pnp/fxpkgfdo.cpp'),
    ],
  },
  C8: {
    gist: 'an object that is being deleted takes no new child',
    says: 'Creating an object under a parent that is being deleted fails with STATUS_DELETE_PENDING. No step of a scenario creates an object, so no demo shows this.',
    sources: [code('FxObject::AddChildObjectInternal', 'shared/object/fxobject.cpp')],
  },
  C9: {
    gist: 'a failed device-add deletes the device that it made',
    says: 'If EvtDriverDeviceAdd fails after WdfDeviceCreate has succeeded, the framework deletes that device at once.',
    sources: [code('FxDriver::AddDevice', 'shared/core/km/fxdriverkm.cpp')],
  },

  D1: {
    gist: 'a request goes to the queue for its type, or else to the default queue',
    says: 'The framework puts a request in the queue that the driver configured for its type, or failing that in the default queue. If there is no such queue, a filter passes the request down and any other driver fails it. A filter passes it down as well when its default queue is not manual and has no handler for it.',
    sources: [io('DispatchStep1')],
  },
  D2: {
    gist: 'EvtIoInCallerContext sees a request before any queue does',
    says: 'EvtIoInCallerContext gets a request before it is queued, in any power state and any state of the queues. From then on the driver has seen the request, as rule A2 means it. When the callback enqueues it, rule D1 picks the queue.',
    sources: [io('DispatchToInCallerContextCallback'), io('EnqueueRequest')],
  },
  D3: {
    gist: 'the handler for its type runs, or else EvtIoDefault',
    says: 'A queue presents a request to the handler for its type, or to EvtIoDefault if it has none. With neither, the request fails. A read or write of no bytes is completed with success when it reaches the head of the queue, and the driver never sees it, unless the queue allows such requests.',
    sources: [queue('DispatchRequestToDriver'), queue('GetRequest')],
  },
  D4: {
    gist: 'a queue presents its oldest request when it has room',
    says: 'Requests leave a queue in the order in which they came. A sequential queue lets the driver hold one at a time, a parallel queue up to NumberOfPresentedRequests, and a manual queue presents none. The driver can retrieve a request itself from a queue that is not parallel, provided that the queue has power and is not stopped.',
    sources: [queue('DispatchEvents'), queue('GetRequest')],
  },
  D5: {
    gist: 'completing or forwarding a request makes room in its queue',
    says: 'A queue has room for its next request once the driver completes one that it holds, or forwards it to another queue. With forwarding, the other queue takes the request over first.',
    sources: [queueHeader('RequestCompletedCallback'), queue('ForwardRequestWorker')],
  },
  D6: {
    gist: 'a power-managed queue presents nothing in low power',
    says: 'Unless the driver says otherwise, a filter’s queues are not power-managed and all others are. A power-managed queue keeps its requests back while the device is in low power. On the way up EvtIoResume runs first, then the waiting requests are presented, and then comes EvtDeviceSelfManagedIoRestart. Any other queue goes on presenting until the last purge of a removal.',
    sources: [queue('Initialize'), queue('ResumeProcessingForPower'), queue('StopProcessingForPower')],
  },
  D7: {
    gist: 'a request for the policy owner’s power-managed queue keeps the device awake',
    says: 'A request wakes an idle device, and keeps it from going idle, only if it waits in a power-managed queue of the power policy owner or was presented from one and is still held.',
    sources: [queueHeader('SetTransitionFromEmpty')],
  },
  D8: {
    gist: 'a stopped queue still accepts requests, and a drained or purged one does not',
    says: 'A stopped queue takes in new requests and presents none, and a started one does both. Draining a queue makes new requests fail. Purging does that too, and cancels first the queued requests and then the held ones that are marked cancelable. The driver keeps its unmarked requests, and gets no EvtIoStop for them.',
    sources: [queue('QueueIdle'), queue('QueueStart'), queue('QueuePurge')],
  },
  D9: {
    gist: 'EvtIoQueueState waits for the requests that are left',
    says: 'After a stop, EvtIoQueueState runs as soon as the driver holds none of the queue’s requests. After a drain or a purge, the queue must be empty as well.',
    sources: [queue('DispatchEvents')],
  },

  E1: {
    gist: 'a request that is sent with a completion routine is still held',
    says: 'A driver that sends a request down with a completion routine still counts as holding it. The request takes up room in the queue that presented it, and EvtIoStop is called for it.',
    sources: [code('WdfRequestSend', 'shared/core/fxrequestapi.cpp'), queue('ProcessPowerEvents')],
  },
  E2: {
    gist: 'completion routines run from the bottom up',
    says: 'When a lower driver completes a request, with any status, the completion routines of the drivers that sent it run from the lowest to the highest. Only after them does the lower driver’s queue present its next request.',
    sources: [
      code('FxIoTarget::_RequestCompletionRoutine', 'shared/targets/general/fxiotarget.cpp'),
      request('CompleteInternal'),
    ],
  },
  E3: {
    gist: 'a request that is sent and forgotten makes room at once',
    says: 'A request that is sent and forgotten brings no completion routine, and its queue has room again right after the send. Nor is there a routine for a request that the framework passes down under rule D1.',
    sources: [request('PostProcessSendAndForget')],
  },
  E4: {
    gist: 'a cancel acts on the driver that has the request now',
    says: 'A cancel reaches only the driver that has the request at that moment, for which rules A1, A2 and A3 decide what runs. The drivers that sent it down get nothing but their completion routines.',
    sources: [code('FxRequestBase::Cancel', 'shared/core/fxrequestbase.cpp')],
  },

  F1: {
    gist: 'the ISR queues the DPC',
    says: 'EvtInterruptDpc runs because EvtInterruptIsr has queued it. In UMDF 2 it runs as a work item.',
    sources: [code('FxInterrupt::QueueDeferredRoutineForIsr', 'shared/inc/private/common/fxinterrupt.hpp')],
  },
  F2: {
    gist: 'interrupts share a DPC that has yet to run',
    says: 'A DPC that is already queued is not queued again, so one call of EvtInterruptDpc can stand for several interrupts.',
    sources: [
      code('FxInterrupt::QueueDpcForIsr', 'shared/irphandlers/pnp/km/interruptobjectkm.cpp'),
      doc('WdfInterruptQueueDpcForIsr', 'ddi/wdfinterrupt/nf-wdfinterrupt-wdfinterruptqueuedpcforisr'),
    ],
  },
  F3: {
    gist: 'a queued DPC runs before D0Exit',
    says: 'After EvtDeviceD0Entry the framework connects the interrupt and calls EvtInterruptEnable. Before EvtDeviceD0Exit it calls EvtInterruptDisable, waits for queued DPCs and disconnects the interrupt. In KMDF a queued DPC can therefore run before or after EvtInterruptDisable, but not after EvtDeviceD0Exit. This does not describe an interrupt that can wake the device.',
    sources: [interrupt('Connect'), interrupt('Disconnect')],
  },

  G1: {
    gist: 'DriverEntry comes before the first device-add',
    says: 'Windows calls a driver’s DriverEntry before that driver gets its first EvtDriverDeviceAdd. The docs disagree on whether it comes before or after the device-adds of the drivers below.',
    sources: [
      driver('Initialize'),
      doc('Adding a PnP Device to a Running System', 'kernel/adding-a-pnp-device-to-a-running-system'),
      doc('Step 3: The Driver for the Device is Installed', 'install/step-3--the-driver-for-the-device-is-installed'),
    ],
  },
  G2: {
    gist: 'a driver is unloaded after its last device is deleted',
    says: 'When a driver’s last device has been deleted, EvtDriverUnload runs, followed by the cleanup and destroy callbacks of the driver object. A shutdown unloads nothing. If another device needs the driver later, it is loaded anew.',
    sources: [driver('Unload'), doc('Unload Routine Environment', 'kernel/unload-routine-environment')],
  },
  G3: {
    gist: 'a failed DriverEntry gets no device-add and no unload',
    says: 'If DriverEntry fails, neither EvtDriverDeviceAdd nor EvtDriverUnload is called. The driver object’s cleanup and destroy callbacks do run if WdfDriverCreate had succeeded. That the device then does not start is inferred.',
    sources: [
      code('FxLibraryCommonUnregisterClient', 'kmdf/src/librarycommon/fxlibrarycommon.cpp'),
      doc('EVT_WDF_DRIVER_UNLOAD', 'ddi/wdfdriver/nc-wdfdriver-evt_wdf_driver_unload'),
    ],
  },
};
