import type { LifetimeChange, TraceDevice } from '../../../engine/index.ts';
import type { Lane } from '../lanes.ts';
import { h, type Markup } from '../markup.ts';
import { lifetimesAt, objectKey } from '../states.ts';
import { count, roleWord } from './words.ts';

/** Deeper than this, the list stops indenting. */
const MAX_INDENTS = 4;

/** Each state in words, with the state of a device object whose colours it takes. */
const STATES: Record<LifetimeChange['state'] | 'absent', [words: string, look: string]> = {
  absent: ['Not yet', 'absent'],
  descending: ['On its way down', 'lowPower'],
  queued: ['Queued', 'lowPower'],
  forwarded: ['Queued again', 'lowPower'],
  held: ['Held', 'working'],
  cancelable: ['Held, cancelable', 'working'],
  cancelPending: ['Held, cancelled', 'released'],
  cancelling: ['Held, being cancelled', 'released'],
  ascending: ['On its way up', 'lowPower'],
  completed: ['Completed', 'deleted'],
  open: ['Open', 'working'],
  refused: ['Refused', 'failed'],
  closing: ['No handle left', 'released'],
  closed: ['Closed', 'deleted'],
  alive: ['Alive', 'working'],
  deleted: ['Cleaned up', 'released'],
  destroyed: ['Destroyed', 'deleted'],
  started: ['Running', 'working'],
  stopped: ['Stopped', 'released'],
  drained: ['Drained', 'released'],
  purged: ['Purged', 'released'],
  loaded: ['Loaded', 'working'],
  unloaded: ['Unloaded', 'deleted'],
};

function kindWords({ kind, type }: LifetimeChange): string {
  if (kind === 'queue') return `${type} queue`;
  return type === 'workItem' ? 'work item' : (type ?? kind);
}

/** Where a request is: in which queue or with which driver, and who waits for it above. */
function whereabouts({ state, queue, role, senders }: LifetimeChange): string {
  const isQueued = state === 'queued' || state === 'forwarded';
  const owner = roleWord(role);
  let place = STATES[state][0].replace(/^Held/, `Held by ${owner}`);
  if (isQueued && queue) place = `Waits in “${queue}”`;
  return senders ? `${place}, sent by ${senders.map(roleWord).join(' and ')}` : place;
}

function stateOf(change: LifetimeChange | undefined): [words: string, look: string] {
  if (!change) return STATES.absent;
  const [words, look] = STATES[change.state];
  if (change.kind === 'request') return [whereabouts(change), look];
  if (change.paused && change.state === 'started') return ['Paused', 'lowPower'];
  return [change.references ? `${words}, ${count(change.references, 'reference')}` : words, look];
}

/** Queues come first, and stand like their drivers in the picture above them: the top of the stack first. */
function inStackOrder(subjects: LifetimeChange[], devices: TraceDevice[]): LifetimeChange[] {
  const queues = subjects.filter(({ kind }) => kind === 'queue');
  const queuesOf = Map.groupBy(queues, ({ device, role }) => objectKey(device, role));
  const drivers = devices.flatMap(({ name, stack }) => stack.map(({ role }) => objectKey(name, role)).reverse());
  return [...drivers.flatMap((key) => queuesOf.get(key) ?? []), ...subjects.filter(({ kind }) => kind !== 'queue')];
}

/** Requests under their files, and objects under their parents. Each keeps its place from the first position on. */
export function subjectsView(lane: Lane, position: number): Markup | undefined {
  const { lifetimes, devices } = lane.trace;
  if (!lifetimes) return undefined;
  const all = inStackOrder([...new Map(lifetimes.map((change) => [change.id, change])).values()], devices);
  const now = lifetimesAt(lane, position);
  const event = lane.rows[position - 1]?.event;

  const line = (change: LifetimeChange): Markup => {
    const { id, kind, subject, device, role, parent } = change;
    const [words, look] = stateOf(now.get(id));
    const active = event?.subject === subject && event.device === device;
    // A request moves between drivers, and a driver serves many devices.
    const showsRole = kind === 'queue' || (kind === 'object' && role !== 'fdo');
    const hasOwner = parent === undefined && kind !== 'driver';
    const owner = hasOwner ? [devices.length > 1 && device, showsRole && roleWord(role)] : [];
    return h(
      'div.demo-layer',
      { 'data-subject': subject, 'data-state': active && event.hazard ? 'failed' : look, 'data-active': active },
      h(
        'span',
        h('b', subject),
        ' ',
        h('span.demo-role', [kindWords(change), ...owner].filter(Boolean).join(' · ')),
        ' ',
      ),
      h('span.demo-state', words),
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
  return h('ul.demo-subjects', { 'aria-label': 'Requests, queues, files, objects and drivers' }, items(undefined, 0));
}
