// What a clone can do beyond an installed winref: run Astro's own commands, and change the code.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { copyTree } from '../../src/system/tree.ts';
import { fingerprint, page, readText, writeFiles } from '../support/fixtures.ts';
import { projectRoot } from '../support/shared.ts';
import { runCli, start, tempFolder } from '../support/site.ts';

const CLONED = ['astro.config.mjs', 'package.json', 'tsconfig.json', 'bin', 'content', 'public', 'scripts', 'src'];

function newClone() {
  const clone = tempFolder();
  for (const name of CLONED) copyTree(join(projectRoot, name), join(clone, name));
  mkdirSync(join(clone, 'node_modules'));
  for (const entry of readdirSync(join(projectRoot, 'node_modules'), { withFileTypes: true })) {
    if (!entry.isDirectory() || entry.name.startsWith('.')) continue;
    symlinkSync(join(entry.parentPath, entry.name), join(clone, 'node_modules', entry.name), 'junction');
  }
  return writeFiles(clone, {
    'winref.config.json': { title: 'Gadget kit', base: 'kit', sources: ['raw'] },
    'raw/open.md': page('GadgetOpen', { remarks: 'The first wording.' }),
  });
}

function astro(cwd, ...args) {
  const env = { VITEST: undefined, NODE_ENV: undefined, ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
  return start(process.execPath, [join(projectRoot, 'node_modules', 'astro', 'bin', 'astro.mjs'), ...args], {
    cwd,
    env,
  });
}

test("astro build gives the same site as winref's, and leaves it whole when it fails", async () => {
  const cwd = newClone();
  const results = await Promise.all([astro(cwd, 'build').ended, runCli(['build', '--out', 'by-winref'], { cwd })]);
  for (const { code, stderr } of results) expect(code, stderr).toBe(0);
  expect(readText(cwd, 'dist/api/gadget/gadgetopen/index.html')).toMatch(/Gadget kit.*href="\/kit\/.*first wording/s);
  expect(existsSync(join(cwd, 'dist', 'pagefind', 'pagefind.js'))).toBe(true);
  const site = fingerprint(join(cwd, 'dist'));
  expect(site).toEqual(fingerprint(join(cwd, 'by-winref')));
  const refused = await runCli(['normalize', '--out', 'dist'], { cwd });
  expect(refused.stderr).toContain('holds the output of "winref build"');

  writeFiles(cwd, { 'content/guides/broken.mdx': '---\ntitle: Broken\n---\n\n<Api name="GadgetOpen">\n' });
  expect((await astro(cwd, 'build').ended).code).toBe(1);
  expect(fingerprint(join(cwd, 'dist'))).toEqual(site);
});

test('astro dev serves the site and follows edits', async () => {
  const cwd = writeFiles(newClone(), { 'content/guides/own.mdx': '---\ntitle: Own\n---\n\nThe guide is whole.\n' });
  const dev = astro(cwd, 'dev', '--port', '0', '--host', '127.0.0.1', '--ignore-lock');
  const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 200 });
  try {
    await eventually(() => expect(dev.output.stdout, dev.output.stderr).toMatch(/http:\/\/127\.0\.0\.1:\d+/));
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(dev.output.stdout);
    const text = async (path) => (await fetch(`${origin}/kit/${path}`)).text();
    expect(await text('api/gadget/gadgetopen/')).toContain('The first wording.');
    expect(await text('guides/own/')).toContain('The guide is whole.');
    writeFiles(cwd, { 'raw/close.md': page('GadgetClose') });
    await eventually(async () => expect(await text('api/gadget/gadgetclose/')).toContain('Call GadgetClose once'));
  } finally {
    dev.child.kill();
    await dev.ended;
  }
});

test('a field that the schema newly requires fails winref build, which names the record and the field', async () => {
  const cwd = newClone();
  const build = () => start(process.execPath, [join(cwd, 'bin', 'winref.js'), 'build'], { cwd }).ended;
  expect((await build()).code).toBe(0);
  const site = fingerprint(join(cwd, 'dist'));

  const schemaFile = 'src/model/record.ts';
  const stricter = readText(cwd, schemaFile).replace(/recordSchema = z\.object\(\{/, '$& flavour: z.string(),');
  writeFiles(cwd, { [schemaFile]: stricter });
  const { code, stderr } = await build();
  expect(code).toBe(1);
  expect(stderr).toMatch(/gadget\/gadgetopen.*flavour/s);
  expect(fingerprint(join(cwd, 'dist'))).toEqual(site);
});
