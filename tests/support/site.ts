import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { inject } from 'vitest';
import { listen, siteHandler } from '../../src/pipeline/preview.ts';
import { projectRoot } from './shared.ts';

/** Made and removed by tests/support/run-folder.ts. */
const runFolder = inject('runFolder');

export const launcher = join(projectRoot, 'bin', 'winref.js');

/** A new empty folder that is removed when the test run ends. */
export function tempFolder() {
  return mkdtempSync(join(runFolder, 't-'));
}

/** Starts any program. `output` grows as it runs; `ended` gives `{ code, stdout, stderr }`. */
export function start(program, args, { cwd = projectRoot, env = {}, shell = false } = {}) {
  const child = spawn(program, args, {
    cwd,
    shell,
    env: { ...process.env, WINREF_CACHE_DIR: join(runFolder, 'cache'), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (code) => resolve({ code, ...output }));
  });
  return { child, output, ended };
}

/** For a command that keeps running. Options: `cwd`, `env`. */
export function startCli(args, options = {}) {
  return start(process.execPath, [launcher, ...args], options);
}

export function runCli(args, options = {}) {
  return startCli(args, options).ended;
}

export async function buildSite(sources, { base = '/', site = undefined } = {}) {
  const out = join(tempFolder(), 'site');
  const args = ['build', ...[sources].flat(), '--out', out, '--base', base, ...(site ? ['--site', site] : [])];
  const { code, stderr } = await runCli(args);
  if (code !== 0) throw new Error(`The build ended with code ${code}:\n${stderr}`);
  return out;
}

/** The default site under `/repo/`. The first test file to ask builds it, and the others wait for that. */
export async function defaultSite() {
  const claim = join(runFolder, 'default-site');
  const outcome = join(claim, 'outcome.json');
  if (tryMkdir(claim)) {
    const result = await buildSite([], { base: '/repo/', site: 'https://example.org' }).then(
      (folder) => ({ folder }),
      (error) => ({ error: error.message }),
    );
    writeFileSync(`${outcome}.tmp`, JSON.stringify(result));
    renameSync(`${outcome}.tmp`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(100);
  const { folder, error } = JSON.parse(readFileSync(outcome, 'utf8'));
  if (error) throw new Error(error);
  return folder;
}

function tryMkdir(path) {
  try {
    mkdirSync(path);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

export async function serveSite(dir, base = '/') {
  const { server, port } = await listen(siteHandler(dir, base), { host: '127.0.0.1', port: 0 });
  const close = () =>
    new Promise((resolve) => {
      server.close(resolve);
      server.closeAllConnections();
    });
  return { url: `http://127.0.0.1:${port}${base}`, close };
}
