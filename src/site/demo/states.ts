// What the picture shows at a position of a lane.
import type { LifetimeChange, StateChange } from '../../engine/index.ts';
import type { Lane } from './lanes.ts';

export const objectKey = (device: string, role: string): string => `${role} ${device}`;

/** The latest change of each device object. */
export function statesAt({ trace, rows, fromStep }: Lane, position: number): Map<string, StateChange> {
  const row = rows[position - 1];
  const opening = position === 0 ? trace.events.findIndex((event) => event.step >= fromStep) : -1;
  const before = row?.index ?? (opening < 0 ? Number.POSITIVE_INFINITY : opening);
  const call = row?.change ? undefined : row?.event;
  const states = new Map<string, StateChange>();
  for (const change of trace.states) {
    const isPast = change.after <= before;
    // Of the changes that follow the current call, only the first can be its own.
    const isOwn =
      change.after === before + 1 && change.device === call?.device && change.role === call.role && !call.subject;
    if (isPast || isOwn) states.set(objectKey(change.device, change.role), change);
    if (!isPast) break;
  }
  return states;
}

function countPastChanges({ trace: { lifetimes = [] }, rows, fromStep }: Lane, position: number): number {
  const row = rows[position - 1];
  if (row?.change) return lifetimes.indexOf(row.change) + 1;
  if (!row) return lifetimes.filter((change) => position > 0 || change.step < fromStep).length;
  const past = lifetimes.filter((change) => change.after <= row.index).length;
  const next = lifetimes[past];
  const isOwn = next?.after === row.index + 1 && !next.act && next.subject === row.event.subject;
  return isOwn ? past + 1 : past;
}

/** The latest change of each request, file and object, by its id. */
export function lifetimesAt(lane: Lane, position: number): Map<number, LifetimeChange> {
  const past = lane.trace.lifetimes?.slice(0, countPastChanges(lane, position)) ?? [];
  return new Map(past.map((change) => [change.id, change]));
}
