import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { copyTree } from '../../src/system/tree.ts';
import { fingerprint, page, readText, writeFiles } from '../support/fixtures.ts';
import { projectRoot } from '../support/shared.ts';
import { runCli, start, tempFolder } from '../support/site.ts';

function newClone() {
  const clone = tempFolder();
  for (const name of ['astro.config.mjs', 'package.json', 'tsconfig.json', 'bin', 'content', 'public', 'src']) {
    copyTree(join(projectRoot, name), join(clone, name));
  }
  mkdirSync(join(clone, 'node_modules'));
  for (const entry of readdirSync(join(projectRoot, 'node_modules'), { withFileTypes: true })) {
    if (!entry.isDirectory() || entry.name.startsWith('.')) continue;
    symlinkSync(join(entry.parentPath, entry.name), join(clone, 'node_modules', entry.name), 'junction');
  }
  return clone;
}

describe("Astro's own commands in a clone", () => {
  const cwd = writeFiles(newClone(), {
    'winref.config.json': { title: 'Gadget kit', base: 'kit', sources: ['raw'] },
    'raw/open.md': page('GadgetOpen', { remarks: 'The first wording.' }),
  });
  const env = { VITEST: undefined, NODE_ENV: undefined, ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
  const astro = (...args) =>
    start(process.execPath, [join(projectRoot, 'node_modules', 'astro', 'bin', 'astro.mjs'), ...args], { cwd, env });

  test("build gives the config's site with search, in a folder that winref accepts", async () => {
    const { code, stderr } = await astro('build').ended;
    expect(code, stderr).toBe(0);
    expect(readText(cwd, 'dist/api/gadget/gadgetopen/index.html')).toMatch(/Gadget kit.*href="\/kit\/.*first wording/s);
    expect(existsSync(join(cwd, 'dist', 'pagefind', 'pagefind.js'))).toBe(true);
    const refused = await runCli(['normalize', '--out', 'dist'], { cwd });
    expect(refused.stderr).toContain('holds the output of "winref build"');
  });

  test("Astro's own loop and winref's render the same pages", async () => {
    const { code, stderr } = await runCli(['build', '--out', 'by-winref'], { cwd });
    expect(code, stderr).toBe(0);
    const pagesIn = (site) =>
      listFiles(join(cwd, site))
        .filter((file) => !/^(_astro\/|\.winref)/.test(file))
        .map((file) => [file, readText(cwd, site, file).replace(/\.[\w-]{8}\.(js|css)"/g, '.$1"')]);
    expect(pagesIn('by-winref')).toEqual(pagesIn('dist'));
  });

  test('a build that fails leaves the last site whole', async () => {
    const before = fingerprint(join(cwd, 'dist'));
    writeFiles(cwd, { 'content/guides/broken.mdx': '---\ntitle: Broken\n---\n\n<Api name="GadgetOpen">\n' });
    expect((await astro('build').ended).code).toBe(1);
    expect(fingerprint(join(cwd, 'dist'))).toEqual(before);
    writeFiles(cwd, { 'content/guides/broken.mdx': '---\ntitle: Mended\n---\n\nThe guide is whole.\n' });
  });

  test('dev serves it and follows edits', async () => {
    const dev = astro('dev', '--port', '0', '--host', '127.0.0.1', '--ignore-lock');
    const eventually = (check) => vi.waitFor(check, { timeout: 90_000, interval: 200 });
    try {
      await eventually(() => expect(dev.output.stdout, dev.output.stderr).toMatch(/http:\/\/127\.0\.0\.1:\d+/));
      const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(dev.output.stdout);
      const text = async (path) => (await fetch(`${origin}/kit/${path}`)).text();
      expect(await text('api/gadget/gadgetopen/')).toContain('The first wording.');
      expect(await text('guides/broken/')).toContain('The guide is whole.');
      writeFiles(cwd, { 'raw/close.md': page('GadgetClose') });
      await eventually(async () => expect(await text('api/gadget/gadgetclose/')).toContain('Call GadgetClose once'));
    } finally {
      dev.child.kill();
      await dev.ended;
    }
  });
});
