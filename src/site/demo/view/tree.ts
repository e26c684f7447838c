import type { StateChange, Trace, TraceDevice, TraceEvent } from '../../../engine/index.ts';
import type { Show } from '../../../model/demo.ts';
import type { Lane } from '../lanes.ts';
import { h, type Markup } from '../markup.ts';
import { objectKey, statesAt } from '../states.ts';
import { roleWord, STATE_WORDS } from './words.ts';

const COLOURS = 6;
/** Past these the tree is drawn as an outline, and then stops indenting. */
const MAX_CHART_LEAVES = 2;
const MAX_INDENTS = 6;

const OWNERS: Record<string, string> = { fdo: ' · own driver', pdo: ' · bus driver' };

interface Scene {
  trace: Trace;
  states: Map<string, StateChange>;
  event: TraceEvent | undefined;
  showResources: boolean;
}

/** A device keeps its colour in the picture and in every timeline. */
export function deviceChip({ devices }: Trace, name: string): Markup {
  return h('span.demo-device', { 'data-colour': devices.findIndex((device) => device.name === name) % COLOURS }, name);
}

function layer(
  { trace, states, event, showResources }: Scene,
  name: string,
  member: TraceDevice['stack'][number],
): Markup {
  const { state = 'absent', holds = [] as string[] } = states.get(objectKey(name, member.role)) ?? {};
  const alone = trace.devices.length === 1;
  const resource = (label: string): Markup => {
    const held = holds.includes(label);
    return h('span', { 'data-held': held }, label, h('span.demo-unseen', held ? ' held ' : ' not held '));
  };
  return h(
    'div.demo-layer',
    { 'data-state': state, 'data-active': event?.device === name && event.role === member.role },
    h('span.demo-role', roleWord(member.role), alone && OWNERS[member.role], ' '),
    h('span.demo-state', STATE_WORDS[state]),
    showResources && member.role === 'fdo' && h('span.demo-resources', member.resources.map(resource)),
  );
}

function card(scene: Scene, { name, stack }: TraceDevice): Markup {
  const framework = stack.find((member) => member.role === 'fdo')?.framework;
  return h(
    'div.demo-card',
    { 'data-device': name },
    h(
      'div.demo-card-name',
      deviceChip(scene.trace, name),
      scene.event?.device === name && scene.event.hazard
        ? h('span.demo-alarm', { role: 'img', 'aria-label': 'Hazard' }, '!')
        : framework !== 'KMDF' && h('span.demo-role', framework?.replace('UMDF', 'UMDF ')),
    ),
    stack.map((member) => layer(scene, name, member)).reverse(),
  );
}

function branches(scene: Scene, parent: string | undefined, depth: number): Markup[] {
  const { trace, event } = scene;
  return trace.devices
    .filter((device) => device.parent === parent)
    .flatMap((device) => {
      const below = branches(scene, device.name, depth + 1);
      const hazard = event?.device === device.name && event.hazard?.kind;
      const nested = depth < MAX_INDENTS;
      const item = h('li', { 'data-hazard': hazard }, card(scene, device), nested && below[0] && h('ul', below));
      return nested ? [item] : [item, ...below];
    });
}

/** A device alone leaves room for them. */
export const showsResources = (trace: Trace, show: Show): boolean =>
  show.resources || (trace.devices.length === 1 && !trace.lifetimes);

export function treeView(lane: Lane, position: number, show: Show): Markup {
  const { trace } = lane;
  const showResources = showsResources(trace, show);
  const event = lane.rows[position - 1]?.event;
  // A call about a request, file or object lights up that, and not its device.
  const scene = { trace, states: statesAt(lane, position), event: event?.subject ? undefined : event, showResources };
  const parents = new Set(trace.devices.map((device) => device.parent));
  const leaves = trace.devices.filter((device) => !parents.has(device.name)).length;
  const shape = leaves <= MAX_CHART_LEAVES && trace.devices.length <= MAX_INDENTS ? 'chart' : 'outline';
  return h(`ul.demo-tree.demo-${shape}`, { 'aria-label': 'Device tree' }, branches(scene, undefined, 0));
}
