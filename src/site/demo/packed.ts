// A demo's traces are made by the build, so that only the playground loads the engine.
import type { Trace, TraceEvent } from '../../engine/index.ts';
import type { DemoData } from './lanes.ts';

type PackedTrace = Omit<Trace, 'events'> & { events: number[][] };

/** Each event is a list of indexes into `parts`, as most events repeat who is called and what with. */
export interface PackedDemo extends Omit<DemoData, 'runs'> {
  parts: Partial<TraceEvent>[];
  runs: { label: string | undefined; trace: PackedTrace }[];
}

export function pack(data: DemoData): PackedDemo {
  const indexes = new Map<string, number>();
  const indexOf = (part: Partial<TraceEvent>): number => {
    const key = JSON.stringify(part);
    if (!indexes.has(key)) indexes.set(key, indexes.size);
    return indexes.get(key) as number;
  };
  const split = ({ step, device, role, certainty, caveat, ...call }: TraceEvent): number[] =>
    [{ step, device, role }, { certainty, caveat }, call].map(indexOf);
  const runs = data.runs.map(({ label, trace }) => ({ label, trace: { ...trace, events: trace.events.map(split) } }));
  return { ...data, runs, parts: [...indexes.keys()].map((key) => JSON.parse(key)) };
}

export function unpack({ parts, runs, ...rest }: PackedDemo): DemoData {
  const join = (indexes: number[]): TraceEvent => Object.assign({}, ...indexes.map((index) => parts[index]));
  return {
    ...rest,
    runs: runs.map(({ label, trace }) => ({ label, trace: { ...trace, events: trace.events.map(join) } })),
  };
}
