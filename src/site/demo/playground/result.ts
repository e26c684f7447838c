import type { Scenario } from '../../../engine/index.ts';
import type { DemoData } from '../lanes.ts';
import { traceRuns, underBothOrders } from '../variants.ts';
import { failuresOf } from './edits.ts';

/** The demo that the playground shows for a scenario. */
export function playgroundData(scenario: Scenario, compare: boolean, links: DemoData['links']): DemoData {
  const failures = scenario.steps.flatMap(failuresOf);
  const firstFailure = scenario.steps.findIndex((step) => failuresOf(step).length > 0);
  return {
    title: 'your scenario',
    runs: traceRuns(compare ? underBothOrders(scenario) : [{ scenario }]),
    show: {
      // Up to the first failure the two orders are the same.
      fromStep: compare ? Math.max(firstFailure, 0) : 0,
      resources: failures.some((failure) => failure.callback.endsWith('PrepareHardware')),
    },
    marked: [],
    links,
  };
}
