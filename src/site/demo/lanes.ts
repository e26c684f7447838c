import { type Callback, callbackNamed } from '../../engine/callbacks.ts';
import { type Scenario, type StateChange, simulate, type Trace, type TraceEvent } from '../../engine/index.ts';
import type { Show } from '../../model/demo.ts';

export interface Run {
  label?: string;
  scenario: Scenario;
}

/** All that a demo needs, at build time and again in the browser. */
export interface DemoData {
  /** Names the timeline for assistive technology. */
  title: string;
  runs: Run[];
  show: Show;
  /** The callbacks that the page is about. */
  marked: string[];
  /** The page of each callback that has one in this build. */
  links: Record<string, string>;
}

export interface Row {
  event: TraceEvent;
  /** Its place among all the trace's events. */
  index: number;
  marked: boolean;
}

/** One run, as the reader sees it. */
export interface Lane {
  label: string | undefined;
  trace: Trace;
  rows: Row[];
  /** How many rows were left off the end. */
  omitted: number;
  /** The first step that is shown. */
  fromStep: number;
  /** The first row that is not the same in every lane, or -1. */
  firstDifference: number;
  /** Some lane ends badly, so each gets a verdict. */
  judged: boolean;
}

/** More rows than this make a page slow, and nobody reads them. */
export const MAX_ROWS = 2000;

const KEY_CALLBACKS: Callback[] = [
  'PrepareHardware',
  'D0Entry',
  'QueryRemove',
  'QueryStop',
  'SurpriseRemoval',
  'D0Exit',
  'ReleaseHardware',
];

function chooseRows(trace: Trace, { show, marked }: DemoData, everything: boolean): Row[] {
  const { events } = trace;
  const fatal = hasHalted(trace) && events.at(-1);
  const wanted = new Set(show.callbacks?.map(callbackNamed) ?? KEY_CALLBACKS);
  const shownStep = (event: TraceEvent): boolean => event.step >= (show.fromStep ?? 0);
  const abovePdo = new Set(
    events.filter((event) => event.role !== 'pdo').map((event) => callbackNamed(event.callback)),
  );
  return events
    .map((event, index) => ({ event, index, marked: marked.includes(event.callback) }))
    .filter(({ event, marked: isMarked }) => {
      if (everything || event.failed || event.hazard || event === fatal) return true;
      const callback = callbackNamed(event.callback);
      const shownRole = event.role !== 'pdo' || show.pdo || !abovePdo.has(callback);
      return shownStep(event) && shownRole && (isMarked || wanted.has(callback));
    });
}

/** Two frameworks' names for one callback count as the same call. */
function rowKey(row: Row | undefined): string {
  if (!row) return '';
  const { device, role, callback, failed, hazard } = row.event;
  return JSON.stringify([device, role, callbackNamed(callback), failed, hazard?.kind]);
}

export const hasHalted = (trace: Trace): boolean => trace.diagnostics.some((note) => note.severity === 'fatal');

export function buildLanes(data: DemoData, everything: boolean): Lane[] {
  const lanes = data.runs.map(({ label, scenario }): Lane => {
    const trace = simulate(scenario);
    const rows = chooseRows(trace, data, everything);
    const fromStep = everything ? 0 : Math.min(data.show.fromStep ?? 0, rows[0]?.event.step ?? 0);
    const omitted = Math.max(0, rows.length - MAX_ROWS);
    return { label, trace, rows: rows.slice(0, MAX_ROWS), omitted, fromStep, firstDifference: -1, judged: false };
  });
  const firstDifference = Array.from({ length: lastPosition(lanes) - 1 }).findIndex(
    (_, at) => new Set(lanes.map((lane) => rowKey(lane.rows[at]))).size > 1,
  );
  const judged = lanes.some(({ trace }) => hasHalted(trace) || trace.events.some((event) => event.hazard));
  return lanes.map((lane) => ({ ...lane, firstDifference, judged }));
}

/** Position 0 is before the first row, position n is on row n, and the last is the outcome. */
export function lastPosition(lanes: Lane[]): number {
  return Math.max(...lanes.map((lane) => lane.rows.length)) + 1;
}

/** The moment that says most, for the picture that a reader sees first. */
export function openingPosition(lanes: Lane[]): number {
  const tests: ((row: Row, at: number, lane: Lane) => unknown)[] = [
    (row) => row.event.hazard,
    (row) => row.event.failed && row.event.acquired,
    (row) => row.marked && row.event.role !== 'pdo',
    (row) => row.marked,
    (_, at, lane) => at === lane.firstDifference,
    (row) => row.event.failed,
  ];
  for (const test of tests) {
    const found = lanes.map((lane) => lane.rows.findIndex((row, at) => test(row, at, lane))).filter((at) => at >= 0);
    if (found.length) return Math.min(...found) + 1;
  }
  return 1;
}

export const objectKey = (device: string, role: string): string => `${role} ${device}`;

/** The latest change of each device object at a position. */
export function statesAt({ trace, rows, fromStep }: Lane, position: number): Map<string, StateChange> {
  const row = rows[position - 1];
  const opening = position === 0 ? trace.events.findIndex((event) => event.step >= fromStep) : -1;
  const before = row?.index ?? (opening < 0 ? Number.POSITIVE_INFINITY : opening);
  const states = new Map<string, StateChange>();
  for (const change of trace.states) {
    const isPast = change.after <= before;
    // Of the changes that follow the current call, only the first can be its own.
    const isOwn = change.after === before + 1 && change.device === row?.event.device && change.role === row.event.role;
    if (isPast || isOwn) states.set(objectKey(change.device, change.role), change);
    if (!isPast) break;
  }
  return states;
}
