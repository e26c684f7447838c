import { spawnSync } from 'node:child_process';
import fs, { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkOutput } from '../../src/pipeline/output/folder.ts';
import { publishSite } from '../../src/pipeline/output/publish.ts';
import { sizeWarning } from '../../src/pipeline/output/size.ts';
import { UsageError } from '../../src/system/errors.ts';
import { listFiles } from '../../src/system/files.ts';
import { listenToMessages } from '../../src/system/messages.ts';
import { createScratch } from '../../src/system/scratch.ts';
import { fingerprint, folderWith, page, readText, writeFiles } from '../support/fixtures.ts';
import { runCli, tempFolder } from '../support/site.ts';

const OLD = { 'index.html': 'old', 'api/a/index.html': 'old', 'gone/index.html': 'old' };
const NEW = { 'index.html': 'new', 'api/b/index.html': 'new' };

async function oldSite() {
  const out = join(tempFolder(), 'site');
  await publishSite(folderWith(OLD), out, '/');
  return out;
}

/** Makes each rename fail for which `fails(from, to)` gives a code. */
function breakRenames(fails) {
  const rename = fs.renameSync;
  vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    const code = fails(from, to);
    if (code) throw Object.assign(new Error(code), { code });
    rename(from, to);
  });
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

describe('the output folder', () => {
  test('may be new, empty, or made by winref', async () => {
    for (const out of [join(tempFolder(), 'a', 'b'), tempFolder(), await oldSite()]) {
      expect(() => checkOutput(out, 'site', [tempFolder()])).not.toThrow();
    }
  });

  test("is refused when it could hold the user's files", async () => {
    const [site, sources] = [await oldSite(), folderWith({ 'a.md': '' })];
    mkdirSync(join(site, 'raw'));
    const link = join(tempFolder(), 'link');
    symlinkSync(sources, link, 'junction');
    const cases = [
      [folderWith({ '.git/HEAD': '' }), 'site', [], 'winref did not make it'],
      [site, 'records', [], 'holds the output of "winref build"'],
      [site, 'site', [join(site, 'raw')], 'holds the source'],
      [link, 'site', [sources], 'holds the source'],
      [join(sources, 'a.md'), 'site', [], 'it is a file'],
      [join(sources, 'a.md', 'site'), 'site', [], 'a.md is a file'],
    ];
    for (const [out, kind, inputs, message] of cases) {
      expect(() => checkOutput(out, kind, inputs)).toThrow(UsageError);
      expect(() => checkOutput(out, kind, inputs)).toThrow(message);
    }
  });

  test.each(['build', 'normalize'])(
    '%s exits 2 and touches nothing in a folder that it did not make',
    async (command) => {
      const cwd = folderWith({ 'raw/a.md': page('GadgetOpen'), 'mine/reference/notes.json': '{}' });
      const before = fingerprint(cwd);
      for (const out of ['mine', 'raw', '.']) {
        expect(await runCli([command, 'raw', '--out', out], { cwd })).toMatchObject({ code: 2, stdout: '' });
      }
      expect(fingerprint(cwd)).toEqual(before);
    },
  );
});

describe('replacing a site', () => {
  test("removes the old pages and keeps the user's additions", async () => {
    const out = await oldSite();
    const added = { CNAME: 'example.org', '.git/HEAD': 'ref', 'api/a/notes.txt': 'mine', 'gone/notes.txt': 'mine' };
    writeFiles(out, added);
    for (let build = 0; build < 2; build++) await publishSite(folderWith(NEW), out, '/');
    const files = listFiles(out).filter((file) => file !== '.winref-output');
    expect(Object.fromEntries(files.map((file) => [file, readText(out, file)]))).toEqual({ ...NEW, ...added });
  });

  test("keeps a user's file that a new build would also write, and says so", async () => {
    const out = writeFiles(await oldSite(), { 'robots.txt': 'mine' });
    const listener = vi.fn();
    listenToMessages(listener);
    for (let build = 0; build < 2; build++) await publishSite(folderWith({ ...NEW, 'robots.txt': 'built' }), out, '/');
    expect(readText(out, 'robots.txt')).toBe('mine');
    expect(listener).toHaveBeenCalledWith({ type: 'warning', text: expect.stringContaining('Kept your') });
  });

  test('is undone when a file cannot be moved', async () => {
    const out = await oldSite();
    const before = fingerprint(out);
    breakRenames((from) => from === join(out, 'index.html') && 'EIO');
    await expect(publishSite(folderWith(NEW), out, '/')).rejects.toThrow('so it is as it was');
    expect(fingerprint(out)).toEqual(before);
  });

  test('works from another drive', async () => {
    const [out, built] = [await oldSite(), folderWith(NEW)];
    breakRenames((from) => from === built && 'EXDEV');
    await publishSite(built, out, '/');
    expect(listFiles(out)).toEqual(['.winref-output', ...Object.keys(NEW).sort()]);
  });

  test('waits for another command that is writing, but not for one that was killed', async () => {
    const out = writeFiles(await oldSite(), { '.winref-lock': String(process.ppid) });
    const publishing = publishSite(folderWith(NEW), out, '/');
    await new Promise((resolve) => setTimeout(resolve, 250));
    expect(readText(out, 'index.html')).toBe('old');
    writeFiles(out, { '.winref-lock': String(spawnSync(process.execPath, ['--version']).pid) });
    await publishing;
    expect(readText(out, 'index.html')).toBe('new');
    expect(existsSync(join(out, '.winref-lock'))).toBe(false);
  });
});

test('removing a work folder leaves what it links to', () => {
  const [modules, parent] = [folderWith({ 'astro/package.json': '{}' }), tempFolder()];
  const scratch = createScratch(parent);
  symlinkSync(modules, join(scratch.path, 'node_modules'), 'junction');
  scratch.remove();
  expect(readdirSync(parent)).toEqual([]);
  expect(listFiles(modules)).toEqual(['astro/package.json']);
});

test('a site past 1 GB gets a warning', () => {
  expect(sizeWarning(1e9)).toBeUndefined();
  expect(sizeWarning(1.2e9)).toMatch(/1\.20 GB.*GitHub Pages takes at most 1 GB/);
});
