import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, renameSync, utimesSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { createScratch, sweepScratches } from '../../src/system/scratch.ts';
import { folderWith, page, writeFiles } from '../support/fixtures.ts';
import { runCli, tempFolder } from '../support/site.ts';

/** Loaded into each process of a command. Like the system's, its error names no file. */
const FILLS_DISK = `import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
const { writeFileSync } = fs;
fs.writeFileSync = (path, ...rest) => {
  if (!new RegExp(process.env.FULL_AT).test(path)) return writeFileSync(path, ...rest);
  writeFileSync(path, '');
  throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC', syscall: 'write' });
};
syncBuiltinESMExports();`;

function project() {
  const cwd = folderWith({ 'raw/a.md': page('GadgetOpen'), 'full.mjs': FILLS_DISK });
  const temporary = join(cwd, 'work');
  mkdirSync(temporary);
  const env = { WINREF_CACHE_DIR: join(cwd, 'kept'), TMPDIR: temporary, TEMP: temporary };
  const NODE_OPTIONS = `--import=${pathToFileURL(join(cwd, 'full.mjs'))}`;
  const run = (command, FULL_AT = '^$') =>
    runCli([command, 'raw', '--out', 'made'], { cwd, env: { ...env, NODE_OPTIONS, FULL_AT } });
  return { cwd, run };
}

test.each([
  ['build', 'work.*tsconfig', 'work'],
  ['build', 'kept.*gadgetopen.json', 'kept'],
  ['build', 'work.*gadgetopen.md', 'work'],
  ['docset', 'work.*scenarios', 'work'],
])('%s names the folder when the disk fills at %s', async (command, at, folder) => {
  const { cwd, run } = project();
  const { code, stderr } = await run(command, at);
  expect(code).toBe(1);
  expect(stderr).toContain(`The disk that holds ${join(cwd, folder)}`);
});

test('normalize names its full folder, and can use it once there is room', async () => {
  const { run } = project();
  expect((await run('normalize', 'made.*tmp$')).stderr).toMatch(/The disk that holds .*made is full/);
  expect((await run('normalize')).code).toBe(0);
});

test("a build names its full output, and removes a killed one's folder even when nothing has changed", async () => {
  const { cwd, run } = project();
  const out = join(cwd, 'made');
  expect((await run('build', 'made.*tmp$')).stderr).toMatch(/The disk that holds .*made is full/);
  expect((await run('build')).code).toBe(0);

  const entries = readdirSync(out);
  const { path } = createScratch(out, { hidden: true });
  const endedProcess = spawnSync(process.execPath, ['--version']).pid;
  renameSync(path, join(out, basename(path).replace(`-${process.pid}-`, `-${endedProcess}-`)));
  expect((await run('build')).stderr).toContain('Nothing has changed');
  expect(readdirSync(out)).toEqual(entries);
});

test("a killed run's folder goes also when its jobs wrote to it after the next run began", () => {
  const parent = tempFolder();
  const { path, remove } = createScratch(parent);
  const endedProcess = spawnSync(process.execPath, ['--version']).pid;
  writeFiles(join(parent, basename(path).replace(`-${process.pid}-`, `-${endedProcess}-`)), { 'dist/late.html': '' });
  remove();
  expect(readdirSync(parent)).toEqual([]);
});

test('a work folder whose owner cannot be asked goes when it is old', () => {
  const parent = tempFolder();
  const hoursOld = {
    '.winref-0000-7-recent': 0,
    '.winref-0000-7-killed': 2,
    '.winref-notes': 1000,
    'winref-0000-7-server': 48,
    'winref-0000-7-killed': 1000,
  };
  for (const [name, hours] of Object.entries(hoursOld)) {
    const then = new Date(Date.now() - hours * 3_600_000);
    utimesSync(writeFiles(join(parent, name), { 'new/index.html': '' }), then, then);
  }
  sweepScratches(parent);
  expect(readdirSync(parent).sort()).toEqual(['.winref-0000-7-recent', '.winref-notes', 'winref-0000-7-server']);
});
