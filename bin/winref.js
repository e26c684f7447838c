#!/usr/bin/env node
// Plain JavaScript: this file must run on Node 20, which neither reads TypeScript nor runs Astro.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';
import { findNode, isRecentEnough } from './find-node.js';

const source = new URL('../scripts/winref.ts', import.meta.url);
const compiled = new URL('../lib/scripts/winref.js', import.meta.url);
const installed = import.meta.url.includes('/node_modules/');
const entry = installed && existsSync(compiled) ? compiled : source;
// An install from git with scripts turned off has no lib/, and Node does not strip types under node_modules.
const needsHook = installed && entry === source;

if (isRecentEnough(process.versions.node) && !needsHook) {
  module.enableCompileCache();
  await import(entry.href);
} else {
  await relaunch();
}

async function relaunch() {
  const node = await findNode();
  const hook = new URL('./strip-types.js', import.meta.url).href;
  const flags = needsHook ? ['--disable-warning=ExperimentalWarning', `--import=${hook}`] : [];
  const script = fileURLToPath(needsHook ? entry : import.meta.url);
  // The channel carries nothing: its closing tells the command that this process was killed.
  const child = spawn(node, [...flags, script, ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, WINREF_RELAUNCHED: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    // On Windows the console tells the child itself, and kill() would end it before it cleans up.
    process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  }
  child.on('error', (error) => {
    process.stderr.write(`winref: cannot start ${node}: ${error.message}\nInstall Node 24 or later.\n`);
    process.exit(1);
  });
  child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
