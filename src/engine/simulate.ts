import { ImpossibleStep, SystemHalted } from './errors.ts';
import { type Plan, readScenario } from './parse/scenario.ts';
import type { Failure, Step } from './parse/steps.ts';
import { subjectKindOf } from './parse/subjects.ts';
import { close, open } from './rules/files.ts';
import { flagEndlessWaits, hazardDiagnostics } from './rules/final-hazards.ts';
import { interrupt, settleDpcs } from './rules/interrupts.ts';
import { deleteTree, dereference, reference } from './rules/objects.ts';
import { idle, shutdown, sleep, wake, wakeForRequests } from './rules/power.ts';
import { rebalance } from './rules/rebalance.ts';
import { eject, openSpecialFile, remove } from './rules/removal.ts';
import { settleDeferredCancels } from './rules/requests/cancelling.ts';
import { forward } from './rules/requests/forward.ts';
import { drainQueue, purgeQueue, retrieve, startQueue, stopQueue } from './rules/requests/queue-steps.ts';
import { send } from './rules/requests/send.ts';
import { cancel, complete, mark, unmark } from './rules/requests/steps.ts';
import { start } from './rules/start.ts';
import { resumeRemovals, setFailed, unplug } from './rules/surprise.ts';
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
  forward,
  retrieve,
  stopQueue,
  startQueue,
  drainQueue,
  purgeQueue,
  interrupt,
};

function reportUnreached(run: Run, { field, object, callback }: Failure): void {
  const name = object.driver.names.get(callback);
  const fix = /Wake/.test(callback) ? 'It needs "wake": true on the device and a step' : 'Move it to a step';
  const message = `${field}: ${name} of ${objectLabel(object)} did not fail, as this step does not reach that call. ${fix} that makes it.`;
  run.report('failure-not-reached', 'warning', message);
}

/** False for a step that was skipped. */
function applyRule(run: Run, step: Step): boolean {
  run.step = step;
  if (run.shutDown) throw run.impossible('the system has shut down.', 'Make "shutdown" the last step.', 'do');
  try {
    RULES[step.action](run);
  } catch (error) {
    // A failure may leave nothing for a later step to act on. That is an outcome, not a mistake in the scenario.
    const excused = error instanceof ImpossibleStep && !step.target && run.events.some((event) => event.failed);
    if (!excused) throw error;
    run.report('step-skipped', 'warning', `${error.field}: skipped after the earlier failure: ${error.problem}`);
    return false;
  }
  return true;
}

/** What a step has set going in Windows. It must not cut into a power change that waits for the step. */
function followUp(run: Run): void {
  settleDpcs(run);
  wakeForRequests(run);
  resumeRemovals(run);
}

function perform(run: Run, step: Step, afterwards?: (run: Run) => void): void {
  const hasRun = applyRule(run, step);
  settleDeferredCancels(run);
  afterwards?.(run);
  for (const failure of step.failures) if (hasRun && failure.callsLeft > 0) reportUnreached(run, failure);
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
  const kind = subjectKindOf(action);
  const subject = kind && names[kind];
  return { do: action, ...(target && { device: target.name }), ...(subject && { subject }) };
}

/** The callbacks that a scenario leads to, in order. Throws a ScenarioError for one that cannot run. */
export function simulate(scenario: unknown): Trace {
  const plan = readScenario(scenario);
  const run = new Run(plan, perform);
  try {
    for (let step = plan.steps[0]; step; step = run.nextStep) perform(run, step, followUp);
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
