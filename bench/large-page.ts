// Usage: node bench/large-page.ts [PATTERN]. Times a page near the size limit against a tenth of it, for each shape.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { normalize } from '../src/normalize/index.ts';
import { describeMachine } from './support/measure.ts';
import { pageOfSize, SHAPES, type Shape } from './support/page-shapes.ts';

const FULL_BYTES = 3_900_000;
const MAX_RATIO = 15;
/** A short run is easily disturbed, so it counts by its median. */
const SHORT_RUNS = 3;

const folder = mkdtempSync(join(tmpdir(), 'winref-large-page-'));

/** Processor time, which other programs disturb less than they do the clock. One page takes one thread. */
async function millisecondsFor(shape: Shape, bytes: number): Promise<number> {
  const path = join(folder, 'page.md');
  writeFileSync(path, pageOfSize(shape, bytes));
  const start = process.cpuUsage();
  const { records, report } = await normalize([{ path }]);
  if (records.length !== 1) throw new Error(`The page gave no record: ${report.flaws[0]?.message}`);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function printRow(name: string, ...cells: string[]): void {
  console.log(name.padEnd(40) + cells.map((cell) => cell.padStart(10)).join(''));
}

const wanted = new RegExp(process.argv[2] ?? '', 'i');
console.log(`${describeMachine()}\n`);
printRow('Shape', '0.39 MB', '3.9 MB', 'Ratio');
try {
  for (const [name, shape] of Object.entries(SHAPES).filter(([name]) => wanted.test(name))) {
    const times: number[] = [];
    for (let run = 0; run < SHORT_RUNS; run++) times.push(await millisecondsFor(shape, FULL_BYTES / 10));
    const tenth = times.sort((first, second) => first - second)[SHORT_RUNS >> 1] as number;
    const full = await millisecondsFor(shape, FULL_BYTES);
    printRow(name, `${tenth.toFixed(0)} ms`, `${full.toFixed(0)} ms`, (full / tenth).toFixed(1));
    if (full > tenth * MAX_RATIO) process.exitCode = 1;
  }
} finally {
  await rm(folder, { recursive: true, force: true });
}
if (process.exitCode) console.log(`\nA ratio is above ${MAX_RATIO}.`);
