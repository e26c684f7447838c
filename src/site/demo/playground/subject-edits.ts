// Changes to a scenario that must keep its steps in line with its files, requests, objects and queues.
import type { Action, DeviceSpec, ObjectSpec, Scenario, StepSpec } from '../../../engine/index.ts';
import {
  CREATED_BY,
  FIELDS_OF,
  type NamedKind,
  SUBJECT_FIELDS,
  subjectKindOf,
} from '../../../engine/parse/subjects.ts';
import { allDevices, deviceNames, driversOf } from '../variants.ts';
import { deviceNamed, listsQueues } from './edits.ts';

/** A driver declares these, and a step introduces the others. */
const DECLARED_KINDS = ['object', 'queue'] as const;
const INTRODUCED_KINDS = ['file', 'request'] as const;
type DeclaredKind = (typeof DECLARED_KINDS)[number];

const isDeclared = (kind: NamedKind): kind is DeclaredKind => !CREATED_BY[kind];

const flatten = (objects: ObjectSpec[] = []): ObjectSpec[] =>
  objects.flatMap((object) => [object, ...flatten(object.children)]);

const stepsBefore = ({ steps }: Scenario, step: StepSpec): StepSpec[] => steps.slice(0, steps.indexOf(step));

export function declaredNames(device: DeviceSpec, kind: DeclaredKind): string[] {
  return driversOf(device)
    .flatMap(({ objects, queues = [] }) => (kind === 'object' ? flatten(objects) : queues))
    .map(({ name }) => name);
}

/** The names of a kind that these steps introduce, or that the drivers declare. */
export function namesIn({ devices }: Scenario, steps: StepSpec[], kind: NamedKind): string[] {
  const names = isDeclared(kind)
    ? allDevices(devices).flatMap((device) => declaredNames(device, kind))
    : steps.flatMap((step) => (step.do === CREATED_BY[kind] && step[kind]) || []);
  return [...new Set(names)];
}

/** The device that a step names, or that its file or request leads to, or the only one. */
export function deviceOf(scenario: Scenario, step: StepSpec): DeviceSpec | undefined {
  if (step.device !== undefined) return deviceNamed(scenario, step.device);
  const [first, second] = allDevices(scenario.devices);
  if (!second) return first;
  const kind = INTRODUCED_KINDS.find((known) => step[known] !== undefined && step.do !== CREATED_BY[known]);
  if (!kind) return undefined;
  const origin = stepsBefore(scenario, step).findLast(
    (earlier) => earlier.do === CREATED_BY[kind] && earlier[kind] === step[kind],
  );
  return origin && deviceOf(scenario, origin);
}

export function reachesQueues(scenario: Scenario, step: StepSpec): boolean {
  const device = deviceOf(scenario, step);
  return device !== undefined && listsQueues(device);
}

/** The names of a kind that this step can use. */
export function namesFor(scenario: Scenario, step: StepSpec, kind: NamedKind): string[] {
  if (!isDeclared(kind)) return namesIn(scenario, stepsBefore(scenario, step), kind);
  const device = deviceOf(scenario, step);
  return device ? declaredNames(device, kind) : namesIn(scenario, [], kind);
}

/** False for a step that names a queue or object which is not there. */
export function namesOnlyDeclared(scenario: Scenario, step: StepSpec): boolean {
  return DECLARED_KINDS.every((kind) => !step[kind] || namesFor(scenario, step, kind).includes(step[kind]));
}

export function unusedName(scenario: Scenario, kind: NamedKind | 'device'): string {
  const taken = kind === 'device' ? deviceNames(scenario) : namesIn(scenario, scenario.steps, kind);
  let number = 1;
  while (taken.includes(`${kind} ${number}`)) number++;
  return `${kind} ${number}`;
}

/** The step keeps only names that its new action can use, so the actions passed in the list leave nothing behind. */
export function setAction(scenario: Scenario, step: StepSpec, action: Action): void {
  step.do = action;
  for (const kind of [...INTRODUCED_KINDS, ...DECLARED_KINDS]) {
    const isUsable = action !== CREATED_BY[kind] && namesFor(scenario, step, kind).includes(step[kind] ?? '');
    if (!isUsable) delete step[kind];
  }
}

/** A step that lacks its subject makes a new one, or takes the latest. */
function giveSubject(scenario: Scenario, step: StepSpec): void {
  const kind = subjectKindOf(step.do);
  if (!kind || step.do === 'close' || step[kind] !== undefined) return;
  const latest = (of: NamedKind): string | undefined => namesFor(scenario, step, of).at(-1);
  step[kind] = (step.do !== CREATED_BY[kind] && latest(kind)) || unusedName(scenario, kind);
  if (step.do === 'send') step.file ??= latest('file');
}

/** Gives a step the fields that it needs, and takes away those that it cannot have. */
export function fitSubject(scenario: Scenario, step: StepSpec): void {
  for (const key of SUBJECT_FIELDS) if (!FIELDS_OF[step.do]?.includes(key)) delete step[key];
  giveSubject(scenario, step);
  if (step.state && reachesQueues(scenario, step)) delete step.state;
}

/** Renames what a step introduces. The steps that used the old name follow, unless something else still has it. */
export function renameIntroduced(scenario: Scenario, origin: StepSpec, kind: NamedKind, to: string): void {
  const from = origin[kind] ?? '';
  origin[kind] = to;
  if (namesIn(scenario, scenario.steps, kind).includes(from)) return;
  for (const step of scenario.steps) if (step[kind] === from) step[kind] = to;
}

/** Renames a queue or object of `device`, and in the steps that mean this one. */
export function renameDeclared(
  scenario: Scenario,
  device: DeviceSpec,
  kind: DeclaredKind,
  declared: { name: string },
  to: string,
): void {
  const others = allDevices(scenario.devices).filter((other) => other !== device);
  const elsewhere = others.flatMap((other) => declaredNames(other, kind));
  for (const step of scenario.steps.filter((known) => known[kind] === declared.name)) {
    const target = deviceOf(scenario, step);
    const meansThisOne = target ? target === device : !elsewhere.includes(declared.name);
    if (!meansThisOne) continue;
    step[kind] = to;
    // The new name alone would not say which is meant.
    if (!target && elsewhere.includes(to)) step.device = device.name;
  }
  declared.name = to;
}
