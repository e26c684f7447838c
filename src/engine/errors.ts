/** A scenario that cannot run. The message holds the field, what is wrong with it and the fix. */
export class ScenarioError extends Error {
  override name = 'ScenarioError';
  /** A path into the scenario, such as `steps[2].fail.callback`. */
  readonly field: string;
  readonly problem: string;
  readonly fix: string;

  constructor(field: string, problem: string, fix: string) {
    super(`${field}: ${problem} ${fix}`);
    this.field = field;
    this.problem = problem;
    this.fix = fix;
  }
}

/** A well-formed step that the state of the devices rules out. */
export class ImpossibleStep extends ScenarioError {}

/** Ends the run early: the simulated system has crashed or hangs. */
export class SystemHalted extends Error {}
