import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global setup: one folder for all that a run builds, winref's cache included. */
export default function setup(project) {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'winref-tests-')));
  project.provide('runFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
