import type { TraceEvent } from '../../../engine/index.ts';
import { isOutsideStack } from '../../../engine/lifetime-types.ts';
import { checksOf } from '../hazard-checks.ts';
import { type DemoData, haltOf, type Lane, type Row } from '../lanes.ts';
import type { Links } from '../links.ts';
import { type Child, h, type Markup } from '../markup.ts';
import { withRuleLinks } from './cited.ts';
import { deviceChip } from './tree.ts';
import { ACTOR_WORDS, CERTAINTY_WORDS, count, roleWord, stepWords } from './words.ts';

function callbackName({ event: { callback }, marked }: Row, links: Links): Markup {
  // A long name breaks after its interface if that is enough, and else before a capital.
  const breakable = (part: string): Child[] =>
    part.split(/(?<=[a-z])(?=[A-Z])/).map((word, at) => [at > 0 && h('wbr'), word]);
  const words = callback.split(/(?<=::)/).map((part) => h('span', breakable(part)));
  const name = marked ? h('mark', words) : words;
  const link = links[callback];
  return link ? h('a.demo-callback', { href: link.href }, name) : h('span.demo-callback', name);
}

/** The compliance rules and bug checks of a row's hazard, as far as the build has their pages. */
function checkLinks({ trace }: Lane, row: Row, links: Links): Child[] {
  return checksOf(trace, row).map((name) => {
    const link = links[name];
    return link && h('span.demo-why.demo-check', 'See ', h('a', { href: link.href }, name), `, ${link.note}.`);
  });
}

/** Action flags always show, as they alone tell a suspend from a purge. */
function argumentsView(event: TraceEvent, { show }: DemoData): Child {
  const shown = Object.entries(event.arguments ?? {}).filter(([name]) => show.arguments || name === 'ActionFlags');
  const lines = shown.map(([name, value]) => h('span', h('b', name), ' ', h('span', value), ' '));
  return lines.length > 0 && h('span.demo-arguments', lines);
}

function details(lane: Lane, row: Row, data: DemoData): Child[] {
  const { event } = row;
  const { show, links } = data;
  const list = (verb: string, names: string[] | undefined): Child =>
    show.resources && names && h('span.demo-why', `${verb} ${names.join(', ') || 'nothing'}.`);
  return [
    !event.hazard && h('span.demo-why', withRuleLinks(event.reason, links)),
    list('Acquires', event.acquired),
    list('Frees', event.freed),
    event.failed && h('span.demo-failure', `Fails with ${event.status}`),
    event.hazard && h('span.demo-hazard', h('b', 'Hazard'), ' ', withRuleLinks(event.hazard.message, links)),
    checkLinks(lane, row, links),
    argumentsView(event, data),
  ];
}

function differenceMark(lane: Lane, at: number): Child {
  return at === lane.firstDifference && h('span.demo-difference', 'First difference');
}

/** Who gets the call, leaving out what is the same on every row. */
function recipient({ trace, rows }: Lane, { device, role }: TraceEvent): Child[] {
  if (trace.devices.length > 1) {
    return [deviceChip(trace, device), ' ', role !== 'fdo' && h('span.demo-role', roleWord(role), ' ')];
  }
  const colour = role === 'fdo' ? 0 : 5;
  return rows.some((row) => row.event.role !== 'fdo')
    ? [h('span.demo-device', { 'data-colour': colour }, roleWord(role)), ' ']
    : [];
}

function rowView(lane: Lane, row: Row, at: number, data: DemoData, position: number): Markup {
  const { event, change } = row;
  const actor = change?.act?.actor;
  const opensStep = event.step !== lane.rows[at - 1]?.event.step;
  const step = lane.trace.steps[event.step];
  return h(
    'li',
    opensStep && step && h('span.demo-step', stepWords(step)),
    differenceMark(lane, at),
    h(
      'div.demo-row',
      {
        'data-position': at + 1,
        'data-device': event.device,
        'data-callback': event.callback,
        'data-subject': event.subject,
        'data-actor': actor,
        'data-hazard': event.hazard?.kind,
        'data-failed': event.failed,
        'aria-current': position === at + 1 && 'step',
      },
      h('span.demo-dot', { 'data-certainty': event.certainty, title: placeWords(row, data.links) }),
      h(
        'span.demo-call',
        !isOutsideStack(actor) && recipient(lane, event),
        actor && h('span.demo-role', ACTOR_WORDS[actor], ' '),
        callbackName(row, data.links),
        event.subject && [' ', h('span.demo-subject', event.subject)],
      ),
      details(lane, row, data),
      !actor && h('span.demo-unseen', ` ${CERTAINTY_WORDS[event.certainty]}.`),
    ),
  );
}

export function placeWords({ event, change }: Row, links: Links): string {
  const { certainty, caveat = 'The rules fix this place in the order.', rule } = event;
  const place = change ? 'Not a callback.' : `${CERTAINTY_WORDS[certainty]}. ${caveat}`;
  const link = rule && links[rule];
  return link ? `${place} Rule ${rule}: ${link.note}.` : place;
}

export function timelineView(lane: Lane, data: DemoData, position: number): Markup {
  const { trace, rows, fromStep, omitted } = lane;
  const earlier = trace.steps.slice(0, fromStep).map((step) => stepWords(step).replace(/^./, (c) => c.toLowerCase()));
  const hidden = trace.events.length - rows.filter((row) => !row.change).length - omitted;
  const ending = omitted
    ? `${count(omitted, 'more call')}: run "winref simulate" to see them all.`
    : `${haltOf(trace) ?? 'End'}${hidden > 0 ? ` · ${count(hidden, 'call')} not shown` : ''}`;
  const items = rows.map((row, at) => rowView(lane, row, at, data, position));
  return h(
    'div.demo-timeline',
    { role: 'group', 'aria-label': `Timeline: ${lane.label ?? data.title}`, tabindex: 0 },
    earlier[0] && h('span.demo-earlier', `After ${earlier.join(', ')}`),
    h('ol', items),
    differenceMark(lane, rows.length),
    h(
      'div.demo-row.demo-end',
      { 'data-position': rows.length + 1, 'aria-current': position > rows.length && 'step' },
      h('span.demo-dot'),
      h('span.demo-why', ending),
    ),
  );
}
