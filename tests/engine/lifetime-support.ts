import { simulate } from '../../src/engine/index.ts';
import { momentsOf } from '../../src/engine/moments.ts';
import { registeredNames } from '../../src/site/demo/playground/edits.ts';
import { short } from './support.ts';

/** `'send R held'`, `'mark R ex'`, `'delete P'` and so on. A request is sent on the file F unless another follows. */
export function spell(step) {
  if (typeof step !== 'string') return step;
  const [action, name, extra, file = 'F'] = step.split(' ');
  if (action === 'send') return { do: action, request: name, state: extra, file };
  if (/open|close/.test(action)) return { do: action, file: name };
  if (/delete|reference/.test(action)) return { do: action, object: name };
  if (/mark|cancel|complete/.test(action)) return { do: action, request: name, ...(extra && { [extra]: true }) };
  return { do: action, device: name };
}

/** One started device, with no requests but those that the steps name. */
export const play = (steps, device = {}) =>
  simulate({ devices: [{ name: 'dev', pendingRequests: 0, ...device }], steps: ['start', ...steps].map(spell) });

/** A request R on an open file F, and then the steps. */
export const withRequest = (state, steps, device) => play(['open F', `send R ${state}`, ...steps], device);

export const without = (...names) => ({
  callbacks: registeredNames({}, 'fdo').filter((name) => !names.includes(name)),
});

/** The last step as `RequestCancel R A3`: its calls that cite a rule, and the named ones of the FDO. */
export function told(trace, ...also) {
  return trace.events
    .filter((event) => event.step === trace.steps.length - 1)
    .filter(({ rule, role, callback }) => rule || (role === 'fdo' && also.includes(short(callback))))
    .map(({ callback, subject, rule }) => [short(callback), subject, rule].filter(Boolean).join(' '));
}

export const latest = (trace, name) => trace.lifetimes.findLast((change) => change.subject === name);
export const hazardsOf = (trace) => momentsOf(trace).flatMap(({ event }) => event.hazard?.kind ?? []);
