import { type Callback, touchesHardware, usualReason } from './callbacks.ts';
import { ImpossibleStep, ScenarioError } from './errors.ts';
import type { Hazard } from './hazards.ts';
import type { Act, LifetimeChange } from './lifetime-types.ts';
import { LIMITS } from './limits.ts';
import type { Plan } from './parse/scenario.ts';
import type { Failure, Step } from './parse/steps.ts';
import { contains, type Device, type DeviceObject, type LoadedDriver, type Subject } from './state.ts';
import type { Certainty, Diagnostic, ObjectState, StateChange, TraceEvent } from './trace-types.ts';

/** Why an event's place is not guaranteed. */
export type Caveat = readonly [certainty: Exclude<Certainty, 'guaranteed'>, text: string];

export interface CallDetails extends Partial<Pick<TraceEvent, 'subject' | 'rule' | 'reason' | 'arguments'>> {
  caveat?: Caveat | undefined;
}

/** `event` is absent when the driver has not registered the callback, which counts as success. */
interface CallResult {
  ok: boolean;
  event?: TraceEvent;
  failure?: Failure | undefined;
}

const SIBLINGS: Caveat = ['possible', 'Siblings and cousins may go in any order, or overlap.'];
const NOT_SUPPORTED = /STATUS_NOT_SUPPORTED\b|^0x[cd]00000bb$/i;
const MUST_BE_SUPPORTED: Callback[] = ['PrepareHardware', 'ReleaseHardware', 'QueryRemove', 'QueryStop'];

export const objectLabel = (object: DeviceObject): string => `${object.deviceName} (${object.driver.role})`;

function particulars(subject: Subject): Partial<LifetimeChange> {
  if (subject.kind === 'object') return { type: subject.type, references: subject.references };
  if (subject.kind === 'queue') return { type: subject.spec.dispatch, ...(subject.paused && { paused: true }) };
  if (subject.kind !== 'request') return {};
  const { queue, senders } = subject;
  return {
    ...(queue?.name && { queue: queue.name }),
    ...(senders.length > 0 && { senders: senders.map(({ owner }) => owner.driver.role) }),
  };
}

/** Calls into the drivers on behalf of the rules, and records what happens. */
export class Run {
  readonly plan: Plan;
  readonly events: TraceEvent[] = [];
  readonly states: StateChange[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly subjects: Subject[] = [];
  readonly lifetimes: LifetimeChange[] = [];
  readonly loadedDrivers = new Map<string, LoadedDriver>();
  step: Step;
  shutDown = false;
  #caveat: Caveat | undefined;
  readonly #perform: (run: Run, step: Step) => void;

  constructor(plan: Plan, perform: (run: Run, step: Step) => void) {
    this.plan = plan;
    this.step = plan.steps[0] as Step;
    this.#perform = perform;
  }

  get nextStep(): Step | undefined {
    return this.plan.steps[this.step.index + 1];
  }

  /** Lets the next step happen while this one waits. The rest of this one then counts as a part of that. */
  overlapNextStep(): void {
    const waiting = this.step;
    this.#perform(this, this.nextStep as Step);
    this.step = { ...waiting, index: this.step.index };
  }

  /** The step's device, or every top-level device when it names none. */
  get targets(): Device[] {
    return this.step.target ? [this.step.target] : this.plan.roots;
  }

  deviceOf({ deviceName }: DeviceObject): Device {
    return this.plan.devices.get(deviceName) as Device;
  }

  call(object: DeviceObject, callback: Callback, details: CallDetails = {}): CallResult {
    const { names, registered, role } = object.driver;
    const name = names.get(callback);
    if (!name || !registered.has(callback)) return { ok: true };
    this.#checkRoom(this.events);
    const caveat = graverCaveat(this.#caveat, details.caveat);
    const event: TraceEvent = {
      step: this.step.index,
      device: object.deviceName,
      role,
      callback: name,
      reason: details.reason ?? usualReason(callback),
      certainty: caveat?.[0] ?? 'guaranteed',
    };
    if (details.subject) event.subject = details.subject;
    if (details.rule) event.rule = details.rule;
    if (caveat) event.caveat = caveat[1];
    if (details.arguments) event.arguments = details.arguments;
    const hazard = touchesHardware(callback) && this.#releasedAbove(object);
    if (hazard) event.hazard = hazard;
    this.events.push(event);
    const [failure] = this.step.failures.filter(
      (due) => due.object === object && due.callback === callback && --due.callsLeft === 0,
    );
    if (failure) this.#fail(event, failure);
    return { ok: !failure, event, failure };
  }

  #checkRoom(list: unknown[]): void {
    if (list.length < LIMITS.events) return;
    const problem = `the trace is past the limit of ${LIMITS.events} events.`;
    throw new ScenarioError(`steps[${this.step.index}]`, problem, 'Use fewer steps or devices.');
  }

  #fail(event: TraceEvent, { status, callback, object }: Failure): void {
    event.failed = true;
    event.status = status;
    if (!NOT_SUPPORTED.test(status) || !MUST_BE_SUPPORTED.includes(callback)) return;
    const effect =
      object.driver.framework === 'UMDF1'
        ? 'How UMDF 1 reacts is not documented; it is shown as an ordinary failure.'
        : 'The framework logs an error, its verifier may break into the debugger, and it counts as an ordinary failure.';
    const rule = `${event.callback} must not return STATUS_NOT_SUPPORTED.`;
    this.report('status-not-supported', 'warning', `${objectLabel(object)}: ${rule} ${effect}`);
  }

  /** A device's hardware is its FDO's, and a child reaches it through every bus in between. */
  #releasedAbove(object: DeviceObject): Hazard | undefined {
    let user = object;
    let above = this.deviceOf(object).parent;
    while (above && user.driver.usesParentHardware) {
      if (above.fdo.hardware === 'released') {
        return { kind: 'parent-released', message: `Touches hardware that ${above.name} has already released.` };
      }
      user = above.fdo;
      above = above.parent;
    }
    return undefined;
  }

  recordState(object: DeviceObject, state: ObjectState): void {
    const { deviceName: device, driver, holds } = object;
    this.states.push({ after: this.events.length, device, role: driver.role, state, holds });
  }

  addSubject<T extends Subject>(fields: Omit<T, 'id'>): T {
    const subject = { ...fields, id: this.subjects.length } as T;
    if (subject.name) this.subjects.push(subject);
    return subject;
  }

  change<T extends Subject>(subject: T, state: T['state'], act?: Act): LifetimeChange {
    this.#checkRoom(this.lifetimes);
    subject.state = state;
    const { id, kind, name, owner, parent } = subject;
    const change: LifetimeChange = {
      after: this.events.length,
      step: this.step.index,
      id,
      kind,
      subject: name,
      device: owner.deviceName,
      role: owner.driver.role,
      ...(parent && { parent: parent.id }),
      state,
      ...particulars(subject),
      ...(act && { act }),
    };
    if (name) this.lifetimes.push(change);
    return change;
  }

  report(kind: Diagnostic['kind'], severity: Diagnostic['severity'], message: string): void {
    this.diagnostics.push({ kind, severity, step: this.step.index, message });
  }

  impossible(problem: string, fix: string, key = this.step.target ? 'device' : 'do'): ImpossibleStep {
    return new ImpossibleStep(`steps[${this.step.index}].${key}`, problem, fix);
  }

  /** Every call that `work` makes carries the caveat. */
  withCaveat<T>(caveat: Caveat | false | undefined, work: () => T): T {
    const outer = this.#caveat;
    this.#caveat = graverCaveat(outer, caveat || undefined);
    try {
      return work();
    } finally {
      this.#caveat = outer;
    }
  }

  /** One request across the tree. Only ancestors and descendants have a promised order. */
  visitTree(devices: Device[], direction: 'parentsFirst' | 'childrenFirst', visit: (device: Device) => void): void {
    const order = [...devices].sort((a, b) => a.entered - b.entered);
    const last = order.at(-1) as Device;
    const firstFork = order.findIndex((device) => !contains(device, last));
    const unordered = new Set(firstFork < 0 ? [] : order.slice(firstFork));
    if (direction === 'childrenFirst') order.sort((a, b) => a.left - b.left);
    for (const device of order) this.withCaveat(unordered.has(device) && SIBLINGS, () => visit(device));
  }
}

/** An inference outweighs a mere choice of order; between equals the nearer caveat says more. */
function graverCaveat(outer: Caveat | undefined, inner: Caveat | undefined): Caveat | undefined {
  return outer?.[0] === 'inferred' && inner?.[0] !== 'inferred' ? outer : (inner ?? outer);
}
