// A demo at a glance, for its card: a track for each driver in each run, coloured by its state and marked by its calls.
import type { ObjectState, TraceEvent } from '../../../engine/index.ts';
import { buildLanes, crashOf, type DemoData, type Lane, type Row } from '../lanes.ts';
import { type Child, h, type Markup } from '../markup.ts';
import { objectKey, statesAt } from '../states.ts';
import { count, roleWord, STATE_WORDS } from './words.ts';

/** More than this does not fit a card. */
const MAX_COLUMNS = 14;
const MAX_TRACKS = 8;

const MARK_WORDS = { call: 'Callback', act: 'Not a callback', failure: 'Failure', hazard: 'Hazard' };
type Mark = keyof typeof MARK_WORDS;
/** The other states share one quiet colour. */
const COLOURED_STATES: ObjectState[] = ['working', 'lowPower', 'released', 'failed'];

type Driver = Pick<TraceEvent, 'device' | 'role'>;

const keyOf = ({ device, role }: Driver): string => objectKey(device, role);

function markOf({ trace }: Lane, { event, change }: Row): Mark {
  if (event.hazard) return 'hazard';
  if (event.failed || event === crashOf(trace)) return 'failure';
  return change ? 'act' : 'call';
}

/** Those that get a call: parents before children, and each stack from the top. */
function calledDrivers({ trace, rows }: Lane): Driver[] {
  const called = new Set(rows.map(({ event }) => keyOf(event)));
  const all = trace.devices.flatMap(({ name, stack }) => stack.map(({ role }) => ({ device: name, role })).reverse());
  return all.filter((driver) => called.has(keyOf(driver)));
}

function driverName({ trace }: Lane, { device, role }: Driver): string {
  if (role === 'fdo') return device;
  return trace.devices.length > 1 ? `${device} ${roleWord(role)}` : roleWord(role);
}

function track(lane: Lane, driver: Driver, name: string): Child[] {
  const cells = lane.rows.slice(0, MAX_COLUMNS).map((row, at) =>
    h('i', {
      'data-state': statesAt(lane, at + 1).get(keyOf(driver))?.state,
      'data-mark': keyOf(row.event) === keyOf(driver) && markOf(lane, row),
    }),
  );
  return [h('span', name), h('span.sketch-track', cells)];
}

/** Where every run has one driver, the run's label can name its track. */
function runsView(lanes: Lane[]): Child[] {
  const maxTracks = Math.floor(MAX_TRACKS / lanes.length);
  const runs = lanes.map((lane) => ({ lane, drivers: calledDrivers(lane).slice(0, maxTracks) }));
  const isTerse = runs.every(({ drivers }) => drivers.length === 1);
  return runs.map(({ lane, drivers }) => [
    !isTerse && lane.label && h('b', lane.label),
    drivers.map((driver) => track(lane, driver, (isTerse && lane.label) || driverName(lane, driver))),
  ]);
}

function runInWords(lane: Lane): string {
  const { label, rows } = lane;
  const marks = rows.map((row) => markOf(lane, row));
  const faults = (['failure', 'hazard'] as const).flatMap((mark) => {
    const amount = marks.filter((other) => other === mark).length;
    return amount > 0 ? count(amount, mark) : [];
  });
  return `${label ?? 'Trace'}: ${[count(rows.length, 'event'), ...faults].join(', ')}.`;
}

export function sketchView(data: DemoData): Markup {
  const lanes = buildLanes(data, false);
  const columns = Math.min(MAX_COLUMNS, Math.max(1, ...lanes.map(({ rows }) => rows.length)));
  return h(
    'div.sketch',
    { role: 'img', 'aria-label': lanes.map(runInWords).join(' '), style: `--columns:${columns}` },
    runsView(lanes),
  );
}

export function sketchLegend(): Markup {
  const entry = (attributes: Record<string, string>, words: string): Markup =>
    h('span', h('i', attributes), words, ' ');
  return h(
    'p.sketch-legend',
    Object.entries(MARK_WORDS).map(([mark, words]) => entry({ 'data-mark': mark }, words)),
    COLOURED_STATES.map((state) => entry({ 'data-state': state }, STATE_WORDS[state])),
  );
}
