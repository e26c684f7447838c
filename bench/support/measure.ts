import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { listFiles } from '../../src/system/files.ts';
import { packageRoot } from '../../src/system/paths.ts';

export interface Measurement {
  wallMs: number;
  /** The most that the process and all its descendants held at one time. Measured on Linux only. */
  peakBytes?: number;
  stdout: string;
  /** Each piece of output, with when it came. */
  timeline: { atMs: number; text: string }[];
}

interface Options {
  cwd?: string;
  env?: Record<string, string>;
}

const SAMPLE_MS = 100;

/** Runs a Node script with default settings, and without Node's compile cache, so that a cold run is cold. */
export async function measure(script: string, args: string[], { cwd, env }: Options = {}): Promise<Measurement> {
  const start = performance.now();
  const child = spawn(process.execPath, [script, ...args], {
    cwd,
    env: { ...process.env, NODE_OPTIONS: '', NODE_DISABLE_COMPILE_CACHE: '1', ASTRO_TELEMETRY_DISABLED: '1', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const timeline: Measurement['timeline'] = [];
  let [stdout, peakBytes] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string): void => {
      timeline.push({ atMs: performance.now() - start, text });
      if (stream === child.stdout) stdout += text;
    });
  }
  const sampler = setInterval((): void => {
    peakBytes = Math.max(peakBytes, residentBytes(String(child.pid)));
  }, SAMPLE_MS);
  const code = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  clearInterval(sampler);
  if (code !== 0) {
    const output = timeline.map(({ text }) => text).join('');
    throw new Error(`${script} ended with code ${code}:\n${output.slice(-3000)}`);
  }
  return { wallMs: performance.now() - start, peakBytes: peakBytes || undefined, stdout, timeline };
}

export function winref(args: string[], cacheDir: string): Promise<Measurement> {
  return measure(join(packageRoot, 'bin', 'winref.js'), args, { env: { WINREF_CACHE_DIR: cacheDir } });
}

function residentBytes(pid: string): number {
  try {
    const kilobytes = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + residentBytes(child), kilobytes * 1024);
  } catch {
    // Not Linux, or the process has just ended.
    return 0;
  }
}

export function folderBytes(folder: string): number {
  return listFiles(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);
}

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${availableParallelism()} cores (${cpus()[0]?.model.trim()}), ${memory} GiB, ${process.platform}, Node ${process.version}`;
}

export function printTable(rows: string[][]): void {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0));
    console.log(cells.join('   ').trimEnd());
  }
  console.log();
}
