// The page of each compliance rule and bug check that a hazard can fall under.
import type { CheckName } from './hazard-checks.ts';

interface CheckPage {
  /** An id and not a name, as WDM has a DoubleCompletion rule too. */
  id: string;
  /** Follows the link, and says how far the check goes. */
  note: string;
}

export const CHECK_PAGES: Record<CheckName, CheckPage> = {
  DoubleCompletion: {
    id: 'rules-kmdf/doublecompletion',
    note: 'the compliance rule against completing a request twice',
  },
  ReqNotCanceledLocal: {
    id: 'rules-kmdf/reqnotcanceledlocal',
    note: 'the compliance rule to unmark first, checked only inside request handlers such as EvtIoRead',
  },
  CompleteCanceledReq: {
    id: 'rules-kmdf/completecanceledreq',
    note: 'the compliance rule against completing a request that a cancel has claimed',
  },
  InvalidReqAccess: {
    id: 'rules-kmdf/invalidreqaccess',
    note: 'the compliance rule against using a request that has ended',
  },
  DRIVER_POWER_STATE_FAILURE: {
    id: 'bug-checks/driver_power_state_failure',
    note: 'bug check 0x9F, which comes if the wait makes a power transition time out',
  },
};
