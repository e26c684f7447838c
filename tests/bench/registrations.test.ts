import { expect, test } from 'vitest';
import { registrationsIn, slotsIn, wordsOf } from '../../bench/support/registrations.ts';

const HEADER = `
  typedef EVT_WDF_TIMER *PFN_WDF_TIMER;
  typedef struct { PFN_WDF_IO_QUEUE_IO_READ EvtIoRead; PFN_WDF_WORKITEM EvtWorkItemFunc; } CONFIG;
  VOID WDF_FILEOBJECT_CONFIG_INIT(
    _Out_ PCONFIG Config, _In_opt_ PFN_WDF_FILE_CLOSE EvtFileClose, _In_opt_ PFN_WDF_FILE_CLEANUP EvtFileCleanup);
  VOID WdfIoQueueStop(_In_ WDFQUEUE Queue, _When_(Context != 0, _In_) PFN_WDF_IO_QUEUE_STATE StopComplete);`;
const slots = slotsIn([wordsOf(HEADER)]);

test.each([
  ['config.EvtIoRead = OnRead;', ['EvtIoRead']],
  ['config->EvtWorkItemFunc = Device::Work;', ['EvtWorkItem']],
  ['WDF_FILEOBJECT_CONFIG_INIT(Pick(a, b), WDF_NO_EVENT_CALLBACK, OnCleanup);', ['EvtFileCleanup']],
  ['WdfIoQueueStop(queue, OnStopped);', ['EvtIoQueueState']],
  ['WdfIoQueueStop(queue, NULL);', []],
  ['config.EvtIoRead = (PFN_WDF_IO_QUEUE_IO_READ) NULL;', []],
  ['if (config.EvtIoRead == OnRead) return;', []],
  ['// config.EvtIoRead = OnRead;', []],
  ['config.EvtSpbIoRead = OnRead;', []],
])('%s registers %j', (code, callbacks) => {
  expect(registrationsIn(wordsOf(code), slots)).toEqual(callbacks);
});
