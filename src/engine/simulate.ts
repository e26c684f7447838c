import { ImpossibleStep, SystemHalted } from './errors.ts';
import { type Plan, readScenario } from './parse/scenario.ts';
import type { Failure, Step } from './parse/steps.ts';
import { FIELDS_OF } from './parse/subjects.ts';
import { close, open } from './rules/files.ts';
import { flagEndlessWaits, hazardDiagnostics } from './rules/final-hazards.ts';
import { deleteTree, dereference, reference } from './rules/objects.ts';
import { idle, shutdown, sleep, wake } from './rules/power.ts';
import { rebalance } from './rules/rebalance.ts';
import { eject, openSpecialFile, remove } from './rules/removal.ts';
import { cancel, complete, mark, send, settleDeferredCancels, unmark } from './rules/requests.ts';
import { start } from './rules/start.ts';
import { setFailed, unplug } from './rules/surprise.ts';
import { objectLabel, Run } from './run.ts';
import type { Action } from './scenario-types.ts';
import type { Trace, TraceDevice } from './trace-types.ts';

const RULES: Record<Action, (run: Run) => void> = {
  start,
  sleep,
  wake,
  idle,
  remove,
  unplug,
  rebalance,
  eject,
  shutdown,
  setFailed,
  specialFile: openSpecialFile,
  close,
  open,
  send,
  mark,
  unmark,
  cancel,
  complete,
  delete: deleteTree,
  reference,
  dereference,
};

function reportUnreached(run: Run, { field, object, callback }: Failure): void {
  const name = object.driver.names.get(callback);
  const fix = /Wake/.test(callback) ? 'It needs "wake": true on the device and a step' : 'Move it to a step';
  const message = `${field}: ${name} of ${objectLabel(object)} did not fail, as this step does not reach that call. ${fix} that makes it.`;
  run.report('failure-not-reached', 'warning', message);
}

function runStep(run: Run, step: Step): void {
  run.step = step;
  if (run.shutDown) throw run.impossible('the system has shut down.', 'Make "shutdown" the last step.', 'do');
  try {
    RULES[step.action](run);
  } catch (error) {
    // A failure may leave nothing for a later step to act on. That is an outcome, not a mistake in the scenario.
    const excused = error instanceof ImpossibleStep && !step.target && run.events.some((event) => event.failed);
    if (!excused) throw error;
    run.report('step-skipped', 'warning', `${error.field}: skipped after the earlier failure: ${error.problem}`);
    return;
  }
  for (const failure of step.failures) if (failure.callsLeft > 0) reportUnreached(run, failure);
}

function perform(run: Run, step: Step): void {
  runStep(run, step);
  settleDeferredCancels(run);
}

function describeDevices({ devices }: Plan): TraceDevice[] {
  return [...devices.values()].map(({ name, parent, stack }) => ({
    name,
    ...(parent && { parent: parent.name }),
    stack: stack.map(({ driver: { role, framework, setter, resources } }) => ({
      role,
      framework,
      ...(framework !== 'UMDF1' && { releaseOrder: setter.order }),
      resources,
    })),
  }));
}

function describeStep({ action, target, names }: Step): Trace['steps'][number] {
  const [kind] = FIELDS_OF[action] ?? [];
  const subject = kind && names[kind];
  return { do: action, ...(target && { device: target.name }), ...(subject && { subject }) };
}

/** The callbacks that a scenario leads to, in order. Throws a ScenarioError for one that cannot run. */
export function simulate(scenario: unknown): Trace {
  const plan = readScenario(scenario);
  const run = new Run(plan, perform);
  try {
    for (let step = plan.steps[0]; step; step = run.nextStep) perform(run, step);
    flagEndlessWaits(run);
  } catch (error) {
    if (!(error instanceof SystemHalted)) throw error;
  }
  return {
    version: 1,
    devices: describeDevices(plan),
    steps: plan.steps.map(describeStep),
    events: run.events,
    states: run.states,
    diagnostics: [...run.diagnostics, ...hazardDiagnostics(run)].sort((a, b) => a.step - b.step),
    ...(run.lifetimes.length > 0 && { lifetimes: run.lifetimes }),
  };
}
