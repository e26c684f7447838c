import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isCompiledCurrent } from '../../bin/compiled.js';

/** Vitest's global setup: one folder for all that a run builds, winref's cache included. */
export default function setup(project) {
  // The tests' commands start faster from lib/.
  if (!isCompiledCurrent())
    execFileSync(process.execPath, [join('scripts', 'tools', 'compile.js')], { stdio: 'inherit' });
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'winref-tests-')));
  project.provide('runFolder', folder);
  // The folder is large, and Vitest must go on hearing from its last worker meanwhile.
  return () => rm(folder, { recursive: true, force: true, maxRetries: 5 });
}
