import type { Callback } from '../../engine/callbacks.ts';
import type { Trace, TraceEvent } from '../../engine/index.ts';
import { type Moment, momentsOf } from '../../engine/moments.ts';
import type { Show } from '../../model/demo.ts';
import type { Links } from './links.ts';

/** All that a demo needs, at build time and again in the browser. */
export interface DemoData {
  /** Names the timeline for assistive technology. */
  title: string;
  runs: { label: string | undefined; trace: Trace }[];
  show: Show;
  /** The callbacks and functions that the page is about. */
  marked: string[];
  links: Links;
}

export interface Row extends Moment {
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

/** What every framework's name for a callback ends in. It spares the player the engine's table of callbacks. */
export const coreName = (callback: string): string => callback.replace(/^Evt(?:Device|Driver)?|^(?:\w+::)?On/, '');

function chooseRows(trace: Trace, { show, marked }: DemoData, everything: boolean): Row[] {
  const { events } = trace;
  const fatal = crashOf(trace);
  const wanted = new Set<string>(show.callbacks?.map(coreName) ?? KEY_CALLBACKS);
  const shownStep = (event: TraceEvent): boolean => event.step >= (show.fromStep ?? 0);
  const abovePdo = new Set(events.filter((event) => event.role !== 'pdo').map((event) => coreName(event.callback)));
  return momentsOf(trace)
    .map((moment) => ({ ...moment, marked: marked.includes(moment.event.callback) }))
    .filter(({ event, change, marked: isMarked }) => {
      if (everything || event.failed || event.hazard || event === fatal) return true;
      if (change || (event.rule && !show.callbacks)) return shownStep(event);
      const callback = coreName(event.callback);
      const shownRole = event.role !== 'pdo' || show.pdo || !abovePdo.has(callback);
      return shownStep(event) && shownRole && (isMarked || wanted.has(callback));
    });
}

/** Two frameworks' names for one callback count as the same call. */
function rowKey(row: Row | undefined): string {
  if (!row) return '';
  const { device, role, callback, subject, failed, hazard } = row.event;
  return JSON.stringify([device, role, coreName(callback), subject, failed, hazard?.kind]);
}

/** The call in which the system crashed, if it did. */
export function crashOf(trace: Trace): TraceEvent | undefined {
  return haltOf(trace) === 'Crash' ? trace.events.at(-1) : undefined;
}

/** The word for a trace that ends early. */
export function haltOf(trace: Trace): 'Crash' | 'Hang' | undefined {
  const fatal = trace.diagnostics.find((note) => note.severity === 'fatal');
  return fatal && (fatal.kind === 'bug-check' ? 'Crash' : 'Hang');
}

export const countHazards = ({ events, diagnostics }: Trace): number =>
  [...events, ...diagnostics].filter((item) => item.hazard).length;

export function buildLanes(data: DemoData, everything: boolean): Lane[] {
  const lanes = data.runs.map(({ label, trace }): Lane => {
    const rows = chooseRows(trace, data, everything);
    const fromStep = everything ? 0 : Math.min(data.show.fromStep ?? 0, rows[0]?.event.step ?? 0);
    const omitted = Math.max(0, rows.length - MAX_ROWS);
    return { label, trace, rows: rows.slice(0, MAX_ROWS), omitted, fromStep, firstDifference: -1, judged: false };
  });
  const firstDifference = Array.from({ length: lastPosition(lanes) - 1 }).findIndex(
    (_, at) => new Set(lanes.map((lane) => rowKey(lane.rows[at]))).size > 1,
  );
  const judged = lanes.some(({ trace }) => haltOf(trace) || countHazards(trace) > 0);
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
