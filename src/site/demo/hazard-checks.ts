// Which of Microsoft's compliance rules and bug checks a hazard falls under.
import type { LifetimeChange, Trace } from '../../engine/index.ts';
import type { Moment } from '../../engine/moments.ts';

export type CheckName =
  | 'DoubleCompletion'
  | 'ReqNotCanceledLocal'
  | 'CompleteCanceledReq'
  | 'InvalidReqAccess'
  | 'DRIVER_POWER_STATE_FAILURE';

const UNMARK = 'WdfRequestUnmarkCancelable';

/** A driver can be at fault twice: for not unmarking the request, and for completing one that a cancel has claimed. */
function checksOfEarlyCompletion({ lifetimes = [] }: Trace, completion: LifetimeChange): CheckName[] {
  const earlier = lifetimes.slice(0, lifetimes.indexOf(completion)).filter(({ id }) => id === completion.id);
  if (earlier.at(-1)?.state !== 'cancelling') return ['ReqNotCanceledLocal'];
  const ignoredAnswer = earlier.some(({ state, act }) => state === 'cancelling' && act?.name === UNMARK);
  return ignoredAnswer ? ['CompleteCanceledReq'] : ['ReqNotCanceledLocal', 'CompleteCanceledReq'];
}

/** The rules are KMDF's, and a bug check is for code in the kernel. */
function isKernelMode({ devices }: Trace, { event }: Moment): boolean {
  const stack = devices.find(({ name }) => name === event.device)?.stack;
  return stack?.find(({ role }) => role === event.role)?.framework === 'KMDF';
}

export function checksOf(trace: Trace, moment: Moment): CheckName[] {
  const { event, change } = moment;
  if (!event.hazard || !isKernelMode(trace, moment)) return [];
  switch (event.hazard.kind) {
    case 'double-completion':
      return ['DoubleCompletion'];
    case 'completed-while-cancelable':
      return change ? checksOfEarlyCompletion(trace, change) : [];
    case 'use-after-delete':
      // The rule makes an exception for unmarking, which is also why `unmark-after-cancel` has none.
      return change?.kind === 'request' && event.callback !== UNMARK ? ['InvalidReqAccess'] : [];
    case 'power-blocked':
      return ['DRIVER_POWER_STATE_FAILURE'];
    default:
      return [];
  }
}
