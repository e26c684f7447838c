import type { Trace, TraceEvent } from './types.ts';

const MARKS = { guaranteed: ' ', possible: '~', inferred: '?' };

/** The trace as plain text, one line a callback. */
export function formatTrace({ steps, events, diagnostics }: Trace): string {
  const width = (key: 'device' | 'role' | 'callback'): number =>
    events.reduce((widest, event) => Math.max(widest, event[key].length), 0);
  const [device, role, callback] = [width('device'), width('role'), width('callback')];
  const describe = (event: TraceEvent): string => {
    const columns = [event.device.padEnd(device), event.role.padEnd(role), event.callback.padEnd(callback)];
    const failure = event.failed ? `FAILS with ${event.status}. ` : '';
    const hazard = event.hazard ? `\n      HAZARD: ${event.hazard.message}` : '';
    return `  ${MARKS[event.certainty]} ${columns.join('  ')}  ${failure}${event.reason}${hazard}`;
  };
  const sections = steps.map((step, index) => {
    const calls = events.filter((event) => event.step === index).map(describe);
    return [
      `Step ${index}: ${step.do}${step.device === undefined ? '' : ` ${step.device}`}`,
      calls.length ? calls.join('\n') : '    (no callbacks)',
      ...diagnostics.filter((note) => note.step === index).map((note) => `    ${note.severity}: ${note.message}`),
    ].join('\n');
  });
  const hazards = events.filter((event) => event.hazard).length;
  const summary = [
    `Callbacks: ${events.length}. Hazards: ${hazards}.`,
    '~ one possible order   ? inferred   unmarked: guaranteed',
    "This is a model, read from Microsoft's published source and docs. It was not observed on Windows.",
  ];
  return `${[...sections, summary.join('\n')].join('\n\n')}\n`;
}
