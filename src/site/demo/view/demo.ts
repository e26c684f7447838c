import { buildLanes, countHazards, type DemoData, haltOf, type Lane, lastPosition, openingPosition } from '../lanes.ts';
import { h, type Markup } from '../markup.ts';
import { withRuleLinks } from './cited.ts';
import { subjectsView } from './subjects.ts';
import { placeWords, timelineView } from './timeline.ts';
import { showsResources, treeView } from './tree.ts';
import { CERTAINTY_WORDS, count } from './words.ts';

/** What stands under a timeline: how sure the current call's place is. */
export function placeView(lane: Lane, position: number, { links }: DemoData): Markup {
  const row = lane.rows[position - 1];
  const outsideRows = position
    ? 'The picture shows what is left at the end.'
    : 'The picture shows the devices before the first call.';
  return h('p.demo-place', row ? withRuleLinks(placeWords(row, links), links) : outsideRows);
}

export function pictureView(lane: Lane, position: number, { show }: DemoData): Markup[] {
  return [treeView(lane, position, show), subjectsView(lane, position)].filter((part) => part !== undefined);
}

export function laneView(lane: Lane, data: DemoData, position: number): Markup {
  // A hazard has its own row.
  const diagnostics = lane.trace.diagnostics.filter((note) => !note.hazard);
  const hazards = countHazards(lane.trace);
  const halt = haltOf(lane.trace);
  const verdict = halt ?? (hazards ? count(hazards, 'hazard') : 'No hazard');
  return h(
    'div.demo-lane',
    { 'data-lane': lane.label },
    h(
      'div.demo-lane-name',
      { hidden: !lane.label && !lane.judged },
      h('b', lane.label ?? 'Outcome', ' '),
      lane.judged && h('span.demo-verdict', { 'data-bad': halt !== undefined || hazards > 0 }, verdict),
    ),
    h('div.demo-picture', pictureView(lane, position, data)),
    timelineView(lane, data, position),
    h(
      'div.demo-notes',
      placeView(lane, position, data),
      diagnostics.map(({ severity, message }) =>
        h('p.demo-diagnostic', { 'data-severity': severity }, withRuleLinks(message, data.links)),
      ),
    ),
  );
}

export const counterWords = (position: number, last: number): string =>
  position === last ? 'End' : `${position} / ${last - 1}`;

function controls(lanes: Lane[], position: number): Markup {
  const last = lastPosition(lanes);
  const button = (action: string, label: string): Markup =>
    h('button', { type: 'button', 'data-action': action, 'aria-label': label }, h('span', label));
  const choice = (label: string | undefined, value: number): Markup =>
    h('button', { type: 'button', 'data-choose': value, 'aria-pressed': String(value < 0) }, label);
  // A value that the browser restored would not match the picture.
  const input = (attributes: Record<string, string | number>): Markup =>
    h('input', { ...attributes, autocomplete: 'off' });
  return h(
    'div.demo-controls',
    h(
      'div.demo-transport',
      h('button', { type: 'button', 'data-action': 'play' }, 'Play'),
      button('back', 'Back'),
      button('step', 'Step'),
      input({ type: 'range', min: 0, max: last, value: position, 'aria-label': 'Position' }),
      h('span.demo-counter', { 'aria-hidden': 'true' }, counterWords(position, last)),
    ),
    lanes[1] &&
      h(
        'div.demo-choices',
        { role: 'group', 'aria-label': 'Show' },
        choice('Compare', -1),
        lanes.map((lane, at) => choice(lane.label, at)),
      ),
    h('label.demo-switch', input({ type: 'checkbox' }), 'All callbacks'),
    h('span.demo-unseen', { role: 'status' }),
    h('span.demo-notice', { 'aria-live': 'polite' }),
  );
}

/** The body of a demo, at its opening position. */
export function demoView(data: DemoData): Markup[] {
  const lanes = buildLanes(data, false);
  const position = openingPosition(lanes);
  // The one to show where there is no room to compare.
  const leading = Math.max(
    0,
    lanes.findIndex(({ rows }) => rows.some((row) => row.marked)),
  );
  return [
    controls(lanes, position),
    h(
      'div.demo-lanes',
      { 'data-compare': lanes.length > 1, 'data-leading': leading },
      lanes.map((lane) => laneView(lane, data, position)),
    ),
    h(
      'p.demo-legend',
      Object.entries(CERTAINTY_WORDS).map(([certainty, words]) =>
        h('span', h('span.demo-dot', { 'data-certainty': certainty }), words, ' '),
      ),
      lanes.some((lane) => lane.trace.lifetimes) &&
        h('span', h('span.demo-dot', { 'data-certainty': 'act' }), 'Not a callback '),
      lanes.some((lane) => showsResources(lane.trace, data.show)) && h('span', h('span.demo-held'), 'Resource held'),
    ),
  ];
}
