// Changes to a scenario that must keep its steps in line with its files, requests and objects.
import type { DeviceSpec, ObjectSpec, Scenario, StepSpec, SubjectKind } from '../../../engine/index.ts';
import { CREATED_BY, FIELDS_OF, SUBJECT_FIELDS } from '../../../engine/parse/subjects.ts';
import { allDevices, deviceNames, driversOf } from '../variants.ts';

const flatten = (objects: ObjectSpec[] = []): ObjectSpec[] =>
  objects.flatMap((object) => [object, ...flatten(object.children)]);

export const objectsOf = (device: DeviceSpec): ObjectSpec[] =>
  driversOf(device).flatMap(({ objects }) => flatten(objects));

/** The names of a kind that these steps introduce, or that the drivers declare. */
export function namesIn({ devices }: Scenario, steps: StepSpec[], kind: SubjectKind): string[] {
  const names =
    kind === 'object'
      ? allDevices(devices)
          .flatMap(objectsOf)
          .map((object) => object.name)
      : steps.flatMap((step) => (step.do === CREATED_BY[kind] && step[kind]) || []);
  return [...new Set(names)];
}

export function unusedName(scenario: Scenario, kind: SubjectKind | 'device'): string {
  const taken = kind === 'device' ? deviceNames(scenario) : namesIn(scenario, scenario.steps, kind);
  let number = 1;
  while (taken.includes(`${kind} ${number}`)) number++;
  return `${kind} ${number}`;
}

/** Gives a step whose action has changed the fields that it needs, and takes away those that it cannot have. */
export function fitSubject(scenario: Scenario, step: StepSpec): void {
  const taken: string[] = FIELDS_OF[step.do] ?? [];
  for (const key of SUBJECT_FIELDS) if (!taken.includes(key)) delete step[key];
  const [kind] = FIELDS_OF[step.do] ?? [];
  if (!kind || step.do === 'close' || step[kind] !== undefined) return;
  const earlier = scenario.steps.slice(0, scenario.steps.indexOf(step));
  const latest = (of: SubjectKind): string | undefined => namesIn(scenario, earlier, of).at(-1);
  step[kind] = (step.do !== CREATED_BY[kind] && latest(kind)) || unusedName(scenario, kind);
  if (step.do === 'send') step.file ??= latest('file');
}

/** The steps that used the old name follow, unless something else still has it. */
export function followRename(scenario: Scenario, kind: SubjectKind, from: string, to: string): void {
  if (namesIn(scenario, scenario.steps, kind).includes(from)) return;
  for (const step of scenario.steps) if (step[kind] === from) step[kind] = to;
}
