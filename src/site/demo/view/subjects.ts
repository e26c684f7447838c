import type { LifetimeChange } from '../../../engine/index.ts';
import type { Lane } from '../lanes.ts';
import { h, type Markup } from '../markup.ts';
import { lifetimesAt } from '../states.ts';
import { count, roleWord } from './words.ts';

/** Deeper than this, the list stops indenting. */
const MAX_INDENTS = 4;

/** Each state in words, with the state of a device object whose colours it takes. */
const STATES: Record<LifetimeChange['state'] | 'absent', [words: string, look: string]> = {
  absent: ['Not yet', 'absent'],
  queued: ['Queued', 'lowPower'],
  forwarded: ['Queued again', 'lowPower'],
  held: ['Held', 'working'],
  cancelable: ['Held, cancelable', 'working'],
  cancelPending: ['Held, cancelled', 'released'],
  cancelling: ['Being cancelled', 'released'],
  completed: ['Completed', 'deleted'],
  open: ['Open', 'working'],
  refused: ['Refused', 'failed'],
  closing: ['No handle left', 'released'],
  closed: ['Closed', 'deleted'],
  alive: ['Alive', 'working'],
  deleted: ['Cleaned up', 'released'],
  destroyed: ['Destroyed', 'deleted'],
};

/** Requests under their files, and objects under their parents. Each keeps its place from the first position on. */
export function subjectsView(lane: Lane, position: number): Markup | undefined {
  const { lifetimes, devices } = lane.trace;
  if (!lifetimes) return undefined;
  const all = [...new Map(lifetimes.map((change) => [change.id, change])).values()];
  const now = lifetimesAt(lane, position);
  const event = lane.rows[position - 1]?.event;

  const line = ({ id, kind, type, subject, device, role, parent }: LifetimeChange): Markup => {
    const { state = 'absent', references = 0 } = now.get(id) ?? {};
    const [words, look] = STATES[state];
    const active = event?.subject === subject && event.device === device;
    const owner = parent === undefined ? [devices.length > 1 && device, role !== 'fdo' && roleWord(role)] : [];
    return h(
      'div.demo-layer',
      { 'data-subject': subject, 'data-state': active && event.hazard ? 'failed' : look, 'data-active': active },
      h(
        'span',
        h('b', subject),
        ' ',
        h('span.demo-role', [type === 'workItem' ? 'work item' : (type ?? kind), ...owner].filter(Boolean).join(' · ')),
        ' ',
      ),
      h('span.demo-state', words, references > 0 && `, ${count(references, 'reference')}`),
    );
  };
  const items = (parent: number | undefined, depth: number): Markup[] =>
    all
      .filter((subject) => subject.parent === parent)
      .flatMap((subject) => {
        const below = items(subject.id, depth + 1);
        if (depth >= MAX_INDENTS) return [h('li', line(subject)), ...below];
        return h('li', line(subject), below[0] && h('ul', below));
      });
  return h('ul.demo-subjects', { 'aria-label': 'Files, requests and objects' }, items(undefined, 0));
}
