#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
// Plain JavaScript: this file must run on Node 20, which neither reads TypeScript nor runs Astro.
// It starts the command in a process of its own, and so is always free to answer an interrupt.
import { isCompiledCurrent } from './compiled.js';
import { findNode } from './find-node.js';

/** How long an interrupted command may take to clean up. What it leaves is swept by the next run. */
const GRACE_MS = 1500;
/** A command is short and keeps every core busy, so V8 collects garbage less often and optimizes only hot code. */
const V8_FLAGS = ['--min-semi-space-size=16', '--invocation-count-for-turbofan=50000'];

const source = new URL('../scripts/winref.ts', import.meta.url);
const compiled = new URL('../lib/scripts/winref.js', import.meta.url);
const installed = import.meta.url.includes('/node_modules/');
const entry = (installed ? existsSync(compiled) : isCompiledCurrent()) ? compiled : source;
// An install from git with scripts turned off has no lib/, and Node does not strip types under node_modules.
const hook = new URL('./strip-types.js', import.meta.url).href;
const hookFlags = installed && entry === source ? ['--disable-warning=ExperimentalWarning', `--import=${hook}`] : [];

const node = await findNode();
const args = [...V8_FLAGS, ...process.execArgv, ...hookFlags, fileURLToPath(entry), ...process.argv.slice(2)];
// The channel carries nothing: its closing tells the command that this process was killed.
const child = spawn(node, args, { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });

let interruptedBy;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    interruptedBy ??= signal;
    // On Windows the console tells the child itself, and kill() would end it before it cleans up.
    if (process.platform !== 'win32') child.kill(signal);
    setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
  });
}
child.on('error', (error) => {
  process.stderr.write(`winref: cannot start ${node}: ${error.message}\nInstall Node 24 or later.\n`);
  process.exit(1);
});
child.on('exit', (code, signal) => {
  const cause = interruptedBy ?? signal;
  process.exit(cause ? 128 + constants.signals[cause] : code);
});
