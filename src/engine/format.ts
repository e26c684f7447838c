import { isOutsideStack } from './lifetime-types.ts';
import { type Moment, momentsOf } from './moments.ts';
import type { Trace } from './trace-types.ts';

const MARKS = { guaranteed: ' ', possible: '~', inferred: '?' };

function titleOf({ event: { callback, subject }, change }: Moment): string {
  const name = change?.act ? `[${change.act.actor}] ${callback}` : callback;
  return subject === undefined ? name : `${name} (${subject})`;
}

const roleOf = ({ event, change }: Moment): string => (isOutsideStack(change?.act?.actor) ? '' : event.role);

/** The trace as plain text, one line a callback or act. */
export function formatTrace(trace: Trace): string {
  const { steps, events, diagnostics } = trace;
  const lines = momentsOf(trace).map((moment) => ({ ...moment.event, role: roleOf(moment), title: titleOf(moment) }));
  const width = (key: 'device' | 'role' | 'title'): number =>
    lines.reduce((widest, line) => Math.max(widest, line[key].length), 0);
  const [device, role, title] = [width('device'), width('role'), width('title')];
  const describe = (line: (typeof lines)[number]): string => {
    const columns = [line.device.padEnd(device), line.role.padEnd(role), line.title.padEnd(title)];
    const failure = line.failed ? `FAILS with ${line.status}. ` : '';
    const rule = line.rule ? ` Rule ${line.rule}.` : '';
    const hazard = line.hazard ? `\n      HAZARD: ${line.hazard.message}` : '';
    return `  ${MARKS[line.certainty]} ${columns.join('  ')}  ${failure}${line.reason}${rule}${hazard}`;
  };
  const sections = steps.map((step, index) => {
    const calls = lines.filter((line) => line.step === index).map(describe);
    const notes = diagnostics.filter((note) => note.step === index && !note.hazard);
    return [
      [`Step ${index}:`, step.do, step.device, step.subject].filter(Boolean).join(' '),
      calls.length ? calls.join('\n') : '    (no callbacks)',
      ...notes.map((note) => `    ${note.severity}: ${note.message}`),
    ].join('\n');
  });
  const hazards = lines.filter((line) => line.hazard).length;
  const summary = [
    `Callbacks: ${events.length}. Hazards: ${hazards}.`,
    '~ one possible order   ? inferred   unmarked: guaranteed',
    "This is a model, read from Microsoft's published source and docs. It was not observed on Windows.",
  ];
  return `${[...sections, summary.join('\n')].join('\n\n')}\n`;
}
