import { mkdirSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fingerprint, folderWith, page, readText, writeFiles } from '../support/fixtures.ts';
import { projectRoot } from '../support/shared.ts';
import { runCli, tempFolder } from '../support/site.ts';

const AWKWARD = join('C#', 'José 100% %41');
const PAGE = 'api/gadget/gadgetopen/index.html';
/** Vite compiles a guide, so its path matters too. */
const WITH_GUIDE = { 'winref.config.json': { guides: 'guides' }, 'guides/own.mdx': '---\ntitle: Own\n---\n\nMine.\n' };

/** Makes every link fail, as on a FAT or network drive. */
const NO_LINKS = `import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
fs.symlinkSync = () => {
  throw Object.assign(new Error('no links here'), { code: 'EPERM' });
};
syncBuiltinESMExports();`;

test('the source, output, cache and temporary paths may hold #, %, spaces and accents', async () => {
  const home = writeFiles(join(tempFolder(), AWKWARD), { ...WITH_GUIDE, 'raw é#/open.md': page('GadgetOpen') });
  const temporary = join(home, 'temp');
  mkdirSync(temporary);
  const env = { TMPDIR: temporary, TEMP: temporary, TMP: temporary, WINREF_CACHE_DIR: join(home, 'cache') };
  const { code, stderr } = await runCli(['build', 'raw é#', '--out', 'sité #1'], { cwd: home, env });
  expect(code, stderr).toBe(0);
  expect(readText(home, 'sité #1', PAGE)).toContain('Call GadgetOpen once');
  expect(readdirSync(join(home, 'cache'))).toContain('content');
});

test('a drive that has no links gives the same site', async () => {
  const cwd = folderWith({ ...WITH_GUIDE, 'raw/open.md': page('GadgetOpen'), 'no-links.mjs': NO_LINKS });
  const noLinks = { NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'no-links.mjs'))}` };
  const results = await Promise.all([
    runCli(['build', 'raw', '--out', 'linked', '--no-cache'], { cwd }),
    runCli(['build', 'raw', '--out', 'mirrored', '--no-cache'], { cwd, env: noLinks }),
  ]);
  for (const { code, stderr } of results) expect(code, stderr).toBe(0);
  expect(fingerprint(join(cwd, 'mirrored'))).toEqual(fingerprint(join(cwd, 'linked')));
});

test.skipIf(process.platform === 'win32')('the temporary folder need share no folder with the install', async () => {
  const topOf = (path) => realpathSync(path).split('/')[1];
  const TMPDIR = ['/tmp', '/var/tmp'].find((folder) => topOf(folder) !== topOf(projectRoot));
  const cwd = folderWith({ ...WITH_GUIDE, 'raw/open.md': page('GadgetOpen') });
  const { code, stderr } = await runCli(['build', 'raw', '--no-cache'], { cwd, env: { TMPDIR } });
  expect(code, stderr).toBe(0);
  expect(readText(cwd, 'dist', PAGE)).toMatch(/<script type="module" src="\/_astro\//);
});
