import { readdirSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { removeFile } from '../../src/system/tree.ts';
import { fingerprint, folderWith, page, readText, SCENARIO, writeFiles } from '../support/fixtures.ts';
import { runCli, tempFolder } from '../support/site.ts';

const NAMES = ['Open', 'Close', 'Spin', 'Stop', 'Lock', 'Free', 'Read', 'Send', 'Wake', 'Tune', 'Fold', 'Ping'];
const CONFIG = { site: 'https://example.org/kit', sources: ['raw'], include: ['inc'], scenarios: 'demos' };

const api = (name, other) =>
  page(`Gadget${name}`, { header: name < 'R' ? 'gadget' : 'widget', remarks: `Call Gadget${other} before this one.` });
const article = (name, other) =>
  `---\ntitle: About ${name}\nms.date: 01/15/2024\n---\n\n# About ${name}\n\nA driver starts with Gadget${other}.\n`;
const header = (type, limit) => `#define GADGET_LIMIT ${limit}\nint GadgetOpen(${type} Handle);\n`;
const guide = (author) => `---\ntitle: Notes\n---\n\n${author} wrote this.\n`;
const scenario = (name) => ({ ...SCENARIO, title: `${name} fails`, apis: [`Gadget${name}`] });

const PROJECT = {
  'winref.config.json': CONFIG,
  ...Object.fromEntries(NAMES.slice(0, 10).map((name, at) => [`raw/${name}.md`, api(name, NAMES[at + 1])])),
  'raw/notes/start.md': article('starting', 'Open'),
  'inc/gadget.h': header('int', 4),
  'demos/gadget.json': scenario('Spin'),
};

const contentOf = (site) => ({ files: fingerprint(site), entries: readdirSync(site, { recursive: true }).sort() });

/** A project of its own, built once. Its search index has three parts. */
async function builtProject() {
  const [cwd, cache] = [folderWith(PROJECT), tempFolder()];
  const out = join(cwd, 'dist');
  const env = { WINREF_CACHE_DIR: cache, WINREF_SEARCH_PART_PAGES: '5' };
  const build = async (...args) => {
    const { code, stdout, stderr } = await runCli(['build', '--json', ...args], { cwd, env });
    expect(code, stderr).toBe(0);
    return { ...JSON.parse(stdout), stderr };
  };
  /** Rebuilds, and compares the site with that of a cold build. */
  const rebuild = async (label = '') => {
    const cold = join(tempFolder(), 'cold');
    const [built] = await Promise.all([build(), build('--no-cache', '--out', cold)]);
    expect(contentOf(out), label).toEqual(contentOf(cold));
    return built;
  };
  return { cwd, out, cache, env, build, rebuild, first: await build() };
}

test('a rebuild makes only what has changed', async () => {
  const { cwd, out, build, rebuild, first } = await builtProject();
  const timesOf = () => new Map(listFiles(out).map((file) => [file, statSync(join(out, file)).mtimeMs]));
  const before = timesOf();
  const writtenAgain = (pattern) =>
    [...timesOf()].filter(([file, time]) => pattern.test(file) && before.get(file) !== time).map(([file]) => file);

  const { stderr, rendered, bytes } = await build();
  expect(stderr).toContain('Nothing has changed');
  expect({ rendered, bytes, written: writtenAgain(/./) }).toEqual({ rendered: 0, bytes: first.bytes, written: [] });

  writeFiles(cwd, { 'raw/Lock.md': `${readText(cwd, 'raw/Lock.md')}\nA zebra holds the lock.\n` });
  await build();
  expect(readText(out, 'api/gadget/gadgetlock/index.html')).toContain('A zebra holds the lock.');
  const lockFiles = ['api/gadget/gadgetlock.md', 'api/gadget/gadgetlock/index.html'];
  expect(writtenAgain(/^(api\/\w+\/|docs\/notes|constants\/\w+\/|search\/index\/)/)).toEqual(lockFiles);
  expect(listFiles(out).filter((file) => file.endsWith('pagefind-entry.json'))).toHaveLength(3);
  expect(writtenAgain(/pagefind-entry/)).toHaveLength(1);

  writeFiles(cwd, { 'winref.config.json': { ...CONFIG, guides: 'guides' }, 'guides/notes.mdx': guide('A yak') });
  await rebuild();
  expect(readText(out, 'guides/notes/index.html')).toContain('A yak wrote this.');
  expect(writtenAgain(/^api\/\w+\//)).toEqual(lockFiles);

  writeFiles(cwd, { 'winref.config.json': { ...CONFIG, title: 'Gadget kit', description: 'Spins.' } });
  await rebuild();
  expect(readText(out, 'api/gadget/gadgetopen/index.html')).toContain('Gadget kit');
});

test('after random edits, renames and deletions, each rebuild equals a cold build', async () => {
  const { cwd, rebuild } = await builtProject();
  const some = (pick) => {
    const pages = listFiles(join(cwd, 'raw')).filter((file) => file.endsWith('.md'));
    return join(cwd, 'raw', pages[pick % pages.length]);
  };
  const edits = {
    write: (name, other) => writeFiles(cwd, { [`raw/${name}.md`]: api(name, other) }),
    renameApi: (name, _, pick) =>
      writeFileSync(some(pick), readText(some(pick)).replace(/(?<!Call )Gadget(\w+)/g, `Gadget$1${name}`)),
    moveFile: (name, _, pick) => renameSync(some(pick), join(cwd, 'raw', 'notes', `moved-${name}-${pick}.md`)),
    remove: (_name, _other, pick) => removeFile(some(pick)),
    article: (name, other) => writeFiles(cwd, { [`raw/notes/${name}.md`]: article(name, other) }),
    header: (_name, _other, pick) => writeFiles(cwd, { 'inc/gadget.h': header(pick % 2 ? 'long' : 'char', pick) }),
    scenario: (name) => writeFiles(cwd, { 'demos/gadget.json': scenario(name) }),
  };
  const name = fc.constantFrom(...NAMES);
  const draws = fc.sample(fc.tuple(name, name, fc.nat(99)), { seed: 15, numRuns: 14 });
  const kinds = Object.keys(edits);
  const [order] = fc.sample(fc.shuffledSubarray([...kinds, ...kinds], { minLength: 14 }), { seed: 15, numRuns: 1 });
  for (const [step, kind] of order.entries()) {
    edits[kind](...draws[step]);
    if (step % 4 === 1) await rebuild(`after edit ${step}, ${kind}`);
  }
});

test('files that are missing or damaged, in the site or in the cache, are made again', async () => {
  const { out, cache, build } = await builtProject();
  const whole = contentOf(out);
  const damage = (folder, pattern) => {
    const file = listFiles(folder).find((name) => pattern.test(name));
    return join(writeFiles(folder, { [file]: '{}' }), file);
  };
  removeFile(join(out, 'api', 'index.html'));
  for (const pattern of [/^api.*\.md$/, /^_astro.*css$/, /\.pf_index$/]) damage(out, pattern);
  // A file that is copied over another keeps its old date.
  utimesSync(damage(out, /gadgetopen\/index\.html$/), 1, 1);
  damage(cache, /data\/reference\//);
  await build();
  expect(contentOf(out)).toEqual(whole);
  damage(cache, /last-build/);
  removeFile(join(out, 'index.html'));
  await build();
  expect(contentOf(out)).toEqual(whole);
});

test('a rebuild that is killed while it moves files in is finished by the next', async () => {
  const { cwd, out, env, build } = await builtProject();
  const whole = contentOf(out);
  const dies = `import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
const { renameSync } = fs;
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (/dist.api.*gadgetlast.*html$/.test(to)) process.kill(process.pid, 'SIGKILL');
};
syncBuiltinESMExports();`;
  writeFiles(cwd, { 'dies.mjs': dies, 'raw/last.md': api('Last', 'Open') });
  const NODE_OPTIONS = `--import=${pathToFileURL(join(cwd, 'dies.mjs'))}`;
  expect((await runCli(['build'], { cwd, env: { ...env, NODE_OPTIONS } })).code).not.toBe(0);
  // The sources are again what the cache last saw, but the site is not.
  removeFile(join(cwd, 'raw', 'last.md'));
  await build();
  expect(contentOf(out)).toEqual(whole);
});
