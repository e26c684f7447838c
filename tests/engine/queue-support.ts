import { simulate } from '../../src/engine/index.ts';
import { momentsOf } from '../../src/engine/moments.ts';
import { short } from './support.ts';

/** `'send R write'`, `'forward R parked'`, `'forget R'`, `'stopQueue main'`, `'interrupt deferred'` and so on. */
export function spell(step) {
  if (typeof step !== 'string') return step;
  const [action, name, extra] = step.split(' ');
  if (action === 'send') return { do: action, request: name, type: extra };
  if (action === 'empty') return { do: 'send', request: name, type: extra, length: 0 };
  if (action === 'forward') return { do: action, request: name, queue: extra };
  if (action === 'forget') return { do: 'forward', request: name, forget: true };
  if (action === 'interrupt') return { do: action, deferred: name === 'deferred' };
  if (/Queue|retrieve/.test(action)) return { do: action, queue: name };
  if (/mark|cancel|complete/.test(action)) return { do: action, request: name, ...(extra && { [extra]: true }) };
  return { do: action, device: name };
}

export const play = (device, ...steps) =>
  simulate({ devices: [{ name: 'dev', ...device }], steps: ['start', ...steps].map(spell) });

/** A driver with a default queue of that name, and perhaps others. */
export const queued = (name, fields = {}, ...others) => ({ queues: [{ name, default: true, ...fields }, ...others] });

export const PARKED = { name: 'parked', dispatch: 'manual' };

/** The last step's calls about a subject, and those that are named, as `fdo IoRead R`. */
export function heard(trace, ...also) {
  return trace.events
    .filter((event) => event.step === trace.steps.length - 1)
    .filter(({ subject, role, callback }) => subject || (role === 'fdo' && also.includes(short(callback))))
    .map(({ role, callback, subject }) => [role, short(callback), subject].filter(Boolean).join(' '));
}

/** Where a request is at the end, as `held fdo main` or `completed by framework`. */
export function placeOf(trace, name) {
  const { state, role, queue, completedBy } = trace.lifetimes.findLast((change) => change.subject === name);
  return completedBy ? `completed by ${completedBy}` : [state, role, queue].filter(Boolean).join(' ');
}

export const lastWords = (trace) => momentsOf(trace).at(-1).event.reason;
