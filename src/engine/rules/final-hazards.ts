import { type Hazard, hazard } from '../hazards.ts';
import { quote } from '../parse/fields.ts';
import type { Run } from '../run.ts';
import type { Diagnostic } from '../trace-types.ts';

const ENDS_TRACE: Hazard['kind'][] = ['power-blocked', 'removal-blocked'];

/** A wait that the last step has not ended is a bug. It is shown where the wait began. */
export function flagEndlessWaits(run: Run): void {
  for (const subject of run.subjects) {
    if (!('wait' in subject) || !subject.wait) continue;
    if (subject.state === 'closing') subject.wait.hazard = hazard('close-blocked');
    if (subject.state === 'deleted') subject.wait.hazard = hazard('leaked-reference');
  }
}

/** A hazard with no callback to carry it is also a diagnostic, so that a program which reads only those sees it. */
export function hazardDiagnostics({ lifetimes }: Run): Diagnostic[] {
  return lifetimes.flatMap(({ act, step, subject }): Diagnostic[] => {
    if (!act?.hazard) return [];
    const severity = ENDS_TRACE.includes(act.hazard.kind) ? 'fatal' : 'warning';
    const message = `${quote(subject)}: ${act.hazard.message}`;
    return [{ kind: 'hazard', severity, step, message, subject, hazard: act.hazard }];
  });
}
