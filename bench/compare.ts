// npm run bench [-- FOLDER] [--runs N]: cold builds of the same pages with winref and with Starlight, in turns.

import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { log } from '../src/cli/terminal.ts';
import { count, formatBytes, formatSeconds } from '../src/model/labels.ts';
import type { BuiltSite } from '../src/pipeline/site.ts';
import { exitOnInterrupt } from '../src/system/lifetime.ts';
import { createScratch } from '../src/system/scratch.ts';
import { copySource, keepWdfHeaders } from './support/corpus.ts';
import { describeMachine, folderBytes, type Measurement, printTable, winref } from './support/measure.ts';
import { timeRebuilds } from './support/rebuilds.ts';
import {
  buildStarlight,
  installStarlight,
  STARLIGHT_VERSION,
  starlightOutput,
  writeStarlightPages,
} from './support/starlight.ts';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: 'string' } } });
const runs = Math.max(1, Number(values.runs) || 3);

exitOnInterrupt();
const scratch = createScratch(tmpdir()).path;
const copy = copySource(positionals[0], scratch);
const source = positionals[0] ? copy : keepWdfHeaders(copy);

log(`Preparing Starlight ${STARLIGHT_VERSION}`);
installStarlight();
await winref(['normalize', source, '--no-cache', '--out', join(scratch, 'normalized')], scratch);
writeStarlightPages(join(scratch, 'normalized'));

const buildOurs = (run: number): Promise<Measurement> =>
  winref(['build', source, '--json', '--out', join(scratch, `site-${run}`)], join(scratch, `cache-${run}`));
const ours: Measurement[] = [];
const theirs: Awaited<ReturnType<typeof buildStarlight>>[] = [];
let afterEdit = 0;
for (let run = 1; run <= runs; run++) {
  ours.push(await buildOurs(run));
  if (run === runs) afterEdit = await timeRebuilds(source, () => buildOurs(run));
  theirs.push(await buildStarlight());
  const [a, b] = [ours, theirs].map((list) => formatSeconds(list.at(-1)?.wallMs ?? 0));
  log(`Run ${run} of ${runs}: winref ${a}, Starlight ${b}`);
}

const [our, their] = [medianRun(ours), medianRun(theirs)];
const built: BuiltSite = JSON.parse(our.stdout);
console.log(
  `\n${count(built.records, 'API page')}, cold, the median of ${count(runs, 'run')} on ${describeMachine()}\n`,
);
printStages('winref', built.stages);
printStages('Astro and its worker (overlapping)', built.rendering);
printStages('Starlight', their.stages);
printTable([
  ['', 'winref', `Starlight ${STARLIGHT_VERSION}`, 'ratio'],
  comparison('wall time', our.wallMs, their.wallMs, formatSeconds),
  comparison('peak memory', our.peakBytes, their.peakBytes, formatBytes),
  comparison('output size', built.bytes, folderBytes(starlightOutput), formatBytes),
]);
console.log(
  `After one paragraph is added: ${formatSeconds(afterEdit)}, ${(afterEdit / our.wallMs).toFixed(2)} of cold`,
);

function medianRun<Run extends Measurement>(list: Run[]): Run {
  return list.toSorted((a, b) => a.wallMs - b.wallMs)[Math.floor(list.length / 2)] as Run;
}

function printStages(title: string, stages: Record<string, number | undefined>): void {
  printTable([
    [title, 'time'],
    ...Object.entries(stages).map(([stage, time]) => [`  ${stage}`, formatSeconds(time ?? 0)]),
  ]);
}

function comparison(
  label: string,
  a: number | undefined,
  b: number | undefined,
  format: (value: number) => string,
): string[] {
  return a && b ? [label, format(a), format(b), (a / b).toFixed(2)] : [label, 'not measured', 'not measured', ''];
}
