import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { ENCODINGS, fingerprint, folderWith, page, readText, SCENARIO, writeFiles } from '../support/fixtures.ts';
import { runCli, startCli, tempFolder } from '../support/site.ts';

const GUIDE = `---
title: Café guide
---

Start with <Api name="GadgetOpen" />.
`;

const PROJECT = {
  'winref.config.json': {
    title: 'Gadget kit',
    site: 'https://example.org/kit',
    out: 'site',
    sources: [{ path: 'raw', attribution: 'Written by the gadget team.', license: 'CC0 1.0' }],
    guides: 'my guides',
    scenarios: 'demos',
  },
  'raw/open.md': page('GadgetOpen'),
  'my guides/start.mdx': ENCODINGS['UTF-16 LE'](GUIDE),
  'demos/gadget.json': ENCODINGS['UTF-8 with a byte-order mark'](
    JSON.stringify({ ...SCENARIO, title: 'A gadget fails to wake', apis: ['GadgetOpen'] }),
  ),
};

const temporary = tempFolder();
const env = { TMPDIR: temporary, TEMP: temporary, TMP: temporary };
const workFolders = () => readdirSync(temporary).filter((name) => name.startsWith('winref-'));

describe("a user's project", () => {
  const cwd = folderWith(PROJECT);
  const out = join(cwd, 'site');
  const twin = join(tempFolder(), 'twin');
  let results;
  let site;

  beforeAll(async () => {
    results = await Promise.all([
      runCli(['build'], { cwd, env }),
      runCli(['build', '--out', twin, '--no-cache', '--json'], { cwd, env }),
    ]);
    for (const { code, stderr } of results) expect(code, stderr).toBe(0);
    site = fingerprint(out);
  });

  test('is built with its title, address, attribution, guides and scenarios', () => {
    const html = readText(out, 'api/gadget/gadgetopen/index.html');
    for (const text of ['Gadget kit', 'Written by the gadget team.', 'CC0 1.0', 'A gadget fails to wake']) {
      expect(html).toContain(text);
    }
    expect(html).toContain('https://example.org/kit/api/gadget/gadgetopen/');
    expect(readText(out, 'guides/start/index.html')).toMatch(/Café guide.*href="\/kit\/api\/gadget\/gadgetopen\/"/s);
  });

  test('prints one line of results, or JSON, and leaves nothing but the site', () => {
    expect(results[0].stdout).toMatch(/^Built 1 API page \([\d.]+ MB\) into site in [\d.]+ s\.\n$/);
    expect(JSON.parse(results[1].stdout)).toMatchObject({ out: twin, base: '/kit/', records: 1 });
    expect(listFiles(cwd).filter((file) => !file.startsWith('site/'))).toEqual(Object.keys(PROJECT).sort());
    expect(workFolders()).toEqual([]);
  });

  test('two builds, side by side, give the same files', () => {
    expect(fingerprint(twin)).toEqual(site);
  });

  async function interruptWhileRendering(signal) {
    const names = Array.from({ length: 100 }, (_, number) => `GadgetClose${number}`);
    writeFiles(cwd, Object.fromEntries(names.map((name) => [`raw/${name}.md`, page(name)])));
    const earlier = workFolders();
    const { child, output, ended } = startCli(['build'], { cwd, env });
    const isRendering = () =>
      workFolders().some((name) => !earlier.includes(name) && existsSync(join(temporary, name, 'dist')));
    await vi.waitFor(() => expect(isRendering(), output.stderr).toBe(true), { timeout: 120_000, interval: 20 });
    child.kill(signal);
    return ended;
  }

  test('a build that is killed leaves the last site whole', async () => {
    await interruptWhileRendering('SIGKILL');
    expect(fingerprint(out)).toEqual(site);
  });

  // Windows has no way to send Ctrl+C to one process.
  test.skipIf(process.platform === 'win32')('Ctrl+C leaves the last site whole and no work folder', async () => {
    expect(await interruptWhileRendering('SIGINT')).toMatchObject({ code: 130, stdout: '' });
    expect(fingerprint(out)).toEqual(site);
    expect(workFolders()).toEqual([]);
  });

  test('a guide that does not compile is named, and the last site stays whole', async () => {
    writeFiles(cwd, { 'my guides/broken.mdx': '---\ntitle: Broken\n---\n\n<Api name="GadgetOpen">\n' });
    const { code, stdout, stderr } = await runCli(['build'], { cwd, env });
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(join('my guides', 'broken.mdx'));
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(fingerprint(out)).toEqual(site);
    expect(workFolders()).toEqual([]);
  });
});

test.each([
  ['sources with no page', { 'raw/open.md': 'A shopping list.' }, [], 'No API page was found in raw'],
  [
    'a header that is no text',
    { 'raw/open.md': 'A list.', 'raw/kettle.h': 'int\0Boil();' },
    [],
    'The file is binary, and no C header.',
  ],
  ['a rejected file under --strict', { 'raw/empty.md': '' }, ['--strict'], '--strict found 1 unrepaired flaw'],
  [
    'a scenario that cannot run',
    { 'demos/gadget.json': { ...SCENARIO, steps: [{ do: 'explode' }] } },
    [],
    /gadget\.json: steps\[0\]\.do/,
  ],
])('%s ends the build with exit 1 and no output', async (_, files, options, message) => {
  const cwd = folderWith({ ...PROJECT, ...files });
  const { code, stderr } = await runCli(['build', ...options], { cwd });
  expect(code).toBe(1);
  expect(stderr).toMatch(message);
  expect(existsSync(join(cwd, 'site'))).toBe(false);
});
