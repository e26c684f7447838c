import type { LifetimeChange } from './lifetime-types.ts';
import type { Trace, TraceEvent } from './trace-types.ts';

/** A callback, or an act in the shape of one. */
export interface Moment {
  event: TraceEvent;
  /** How many callbacks came before it. */
  index: number;
  /** For an act: the change that holds it. */
  change?: LifetimeChange;
}

/** A trace's callbacks and acts, in the order in which they happen. */
export function momentsOf({ events, lifetimes = [] }: Trace): Moment[] {
  const acts = lifetimes.flatMap((change): Moment[] => {
    if (!change.act) return [];
    const { step, device, role, subject, after } = change;
    const { actor: _, name, ...told } = change.act;
    const event: TraceEvent = { step, device, role, subject, callback: name, certainty: 'guaranteed', ...told };
    return [{ event, index: after, change }];
  });
  // The sort is stable, so an act stays ahead of the callback that has its index.
  return [...acts, ...events.map((event, index) => ({ event, index }))].sort((a, b) => a.index - b.index);
}
