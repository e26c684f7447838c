// npm run bench:scale [-- FOLDER]: a full edition against its WDF headers, each built cold and again after one change.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { log } from '../src/cli/terminal.ts';
import { formatBytes, formatNumber, formatSeconds } from '../src/model/labels.ts';
import type { BuiltSite } from '../src/pipeline/site.ts';
import { exitOnInterrupt } from '../src/system/lifetime.ts';
import { createScratch } from '../src/system/scratch.ts';
import { copySource } from './support/corpus.ts';
import { describeMachine, type Measurement, printTable, winref } from './support/measure.ts';
import { timeRebuilds } from './support/rebuilds.ts';

const { positionals } = parseArgs({ allowPositionals: true });

exitOnInterrupt();
const scratch = createScratch(tmpdir()).path;
const source = copySource(positionals[0], scratch);

const builds = [
  await measureBuilds('WDF', /^wu?df/, ['--headers', 'wdf*,wudf*']),
  await measureBuilds('full', /./, []),
];
console.log(`\nBuilds on ${describeMachine()}\n`);
printTable(Object.keys(builds[0] ?? {}).map((label) => [label, ...builds.map((build) => build[label] ?? '')]));

async function measureBuilds(name: string, folders: RegExp, options: string[]): Promise<Record<string, string>> {
  log(`Building: ${name}`);
  const args = ['build', source, ...options, '--json', '--out', join(scratch, `site-${name}`)];
  const build = (): Promise<Measurement> => winref(args, join(scratch, `cache-${name}`));
  const { wallMs, peakBytes, stdout } = await build();
  const { records, bytes, stages }: BuiltSite = JSON.parse(stdout);
  const afterEdit = await timeRebuilds(source, build, folders);
  const unchanged = await build();
  return {
    '': name,
    'API pages': formatNumber(records),
    cold: formatSeconds(wallMs),
    ...Object.fromEntries(Object.entries(stages).map(([stage, time]) => [`  ${stage}`, formatSeconds(time)])),
    'peak memory': peakBytes ? formatBytes(peakBytes) : 'not measured',
    'output size': formatBytes(bytes),
    'after one paragraph is added': `${formatSeconds(afterEdit)} (${(afterEdit / wallMs).toFixed(2)})`,
    'with nothing changed': formatSeconds(unchanged.wallMs),
  };
}
