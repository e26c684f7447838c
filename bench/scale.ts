// npm run bench:scale [-- FOLDER]: a full edition against its WDF headers, and normalizing again after one change.
import { appendFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { log } from '../src/cli/terminal.ts';
import { formatBytes, formatNumber, formatSeconds } from '../src/model/labels.ts';
import type { BuiltSite } from '../src/pipeline/site.ts';
import { listFiles } from '../src/system/files.ts';
import { exitOnInterrupt } from '../src/system/lifetime.ts';
import { createScratch } from '../src/system/scratch.ts';
import { copySource } from './support/corpus.ts';
import { describeMachine, printTable, winref } from './support/measure.ts';

const { positionals } = parseArgs({ allowPositionals: true });

exitOnInterrupt();
const scratch = createScratch(tmpdir()).path;
const source = copySource(positionals[0], scratch);

const builds = [await coldBuild('WDF', ['--headers', 'wdf*,wudf*']), await coldBuild('full', [])];
console.log(`\nCold builds on ${describeMachine()}\n`);
printTable(Object.keys(builds[0] ?? {}).map((label) => [label, ...builds.map((build) => build[label] ?? '')]));

log('Normalizing, cold and then after one change');
const normalize = async (): Promise<number> =>
  (await winref(['normalize', source, '--out', join(scratch, 'normalized')], join(scratch, 'cache'))).wallMs;
const cold = await normalize();
const pages = listFiles(source).filter((file) => /\/nf-.*\.md$/.test(file));
const times: number[] = [];
for (const share of [0.25, 0.5, 0.75]) {
  const page = join(source, pages[Math.floor(pages.length * share)] ?? '');
  appendFileSync(page, '\n\n## -remarks\n\nOne more paragraph.\n');
  times.push(await normalize());
}
const again = times.sort((a, b) => a - b)[1] ?? 0;
printTable([
  ['normalize, cold', formatSeconds(cold)],
  ['after one file changes, median of 3', formatSeconds(again)],
  ['ratio', (again / cold).toFixed(3)],
]);

async function coldBuild(name: string, options: string[]): Promise<Record<string, string>> {
  log(`Building: ${name}`);
  const args = ['build', source, ...options, '--json', '--out', join(scratch, `site-${name}`)];
  const { wallMs, peakBytes, stdout } = await winref(args, join(scratch, `cache-${name}`));
  const { records, bytes, stages }: BuiltSite = JSON.parse(stdout);
  return {
    '': name,
    'API pages': formatNumber(records),
    'wall time': formatSeconds(wallMs),
    ...Object.fromEntries(Object.entries(stages).map(([stage, time]) => [`  ${stage}`, formatSeconds(time)])),
    'time a page': `${(wallMs / records).toFixed(2)} ms`,
    'peak memory': peakBytes ? formatBytes(peakBytes) : 'not measured',
    'output size': formatBytes(bytes),
    'output a page': `${(bytes / records / 1000).toFixed(1)} KB`,
  };
}
