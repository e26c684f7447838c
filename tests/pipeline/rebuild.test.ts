import { existsSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { copyTree, removeFile } from '../../src/system/tree.ts';
import { fingerprint, folderWith, page, readText, SCENARIO, writeFiles } from '../support/fixtures.ts';
import { runCli, tempFolder } from '../support/site.ts';
import { unpackIndex } from '../support/text-index.ts';

const NAMES = ['Open', 'Close', 'Spin', 'Stop', 'Lock', 'Free', 'Read', 'Send', 'Wake', 'Tune', 'Fold', 'Ping'];
const CONFIG = { site: 'https://example.org/kit', sources: ['raw'], include: ['inc'], scenarios: 'demos' };

const api = (name, other) =>
  page(`Gadget${name}`, { header: name < 'R' ? 'gadget' : 'widget', remarks: `Call Gadget${other} before this one.` });
const article = (name, other) =>
  `---\ntitle: About ${name}\nms.date: 01/15/2024\n---\n\n# About ${name}\n\nA driver starts with Gadget${other}.\n`;
const header = (type, limit) => `#define GADGET_LIMIT ${limit}\nint GadgetOpen(${type} Handle);\n`;
const scenario = (name) => ({ ...SCENARIO, title: `${name} fails`, apis: [`Gadget${name}`] });

const cwd = folderWith({
  'winref.config.json': CONFIG,
  ...Object.fromEntries(NAMES.slice(0, 10).map((name, at) => [`raw/${name}.md`, api(name, NAMES[at + 1])])),
  'raw/notes/start.md': article('starting', 'Open'),
  'inc/gadget.h': header('int', 4),
  'demos/gadget.json': scenario('Spin'),
});
const [out, cache] = [join(cwd, 'dist'), tempFolder()];

async function build(env = {}, ...args) {
  const { code, stdout, stderr } = await runCli(['build', '--json', ...args], {
    cwd,
    env: { WINREF_CACHE_DIR: cache, ...env },
  });
  expect(code, stderr).toBe(0);
  return { ...JSON.parse(stdout), stderr };
}

function contentOf(site) {
  const isIndex = (file) => /^pagefind\/.*(\.pf_|-entry\.json)/.test(file);
  const entries = readdirSync(site, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  return {
    files: Object.entries(fingerprint(site)).filter(([file]) => !isIndex(file)),
    entries: entries.filter((path) => !isIndex(path)).sort(),
    index: unpackIndex(join(site, 'pagefind')),
  };
}

/** Rebuilds, and compares the site with that of a build whose cache has nothing but the compiled guides. */
async function rebuild(label = '') {
  const built = await build();
  const [cold, coldCache] = [join(tempFolder(), 'cold'), tempFolder()];
  const templates = join('content', 'templates');
  if (existsSync(join(cache, templates))) copyTree(join(cache, templates), join(coldCache, templates));
  await build({ WINREF_CACHE_DIR: coldCache }, '--out', cold);
  expect(contentOf(out), label).toEqual(contentOf(cold));
  return built;
}

let first;
beforeAll(async () => {
  first = await build();
});

test('a build with nothing changed says so and writes nothing', async () => {
  const { stderr, rendered, bytes } = await build();
  expect(stderr).toContain('Nothing has changed');
  expect({ rendered, bytes }).toEqual({ rendered: 0, bytes: first.bytes });
});

test('a paragraph more renders its page alone', async () => {
  writeFiles(cwd, { 'raw/Lock.md': `${readText(cwd, 'raw/Lock.md')}\nA zebra holds the lock.\n` });
  expect((await rebuild()).rendered).toBe(1);
  expect(readText(out, 'api/gadget/gadgetlock/index.html')).toContain('A zebra holds the lock.');
});

test('after random edits, renames and deletions, each rebuild equals a cold build', async () => {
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
  for (let step = 0; step < order.length; step += 2) {
    for (const at of [step, step + 1]) edits[order[at]](...draws[at]);
    await rebuild(`${order[step]} and ${order[step + 1]}`);
  }
});

test('a new config, and a new guide, reach the pages that they affect', async () => {
  writeFiles(cwd, { 'winref.config.json': { ...CONFIG, title: 'Gadget kit', guides: 'guides' }, 'guides/.keep': '' });
  await rebuild();
  expect(readText(out, 'api/index.html')).toContain('Gadget kit');
  writeFiles(cwd, { 'guides/notes.mdx': '---\ntitle: Notes\n---\n\nA yak wrote this.\n' });
  expect((await rebuild()).rendered).toBeLessThan(first.rendered / 2);
  expect(readText(out, 'guides/notes/index.html')).toContain('A yak wrote this.');
});

test('files that are missing or damaged, in the site or in the cache, are made again', async () => {
  const damage = (folder, pattern) =>
    writeFiles(folder, { [listFiles(folder).find((file) => pattern.test(file))]: '{}' });
  removeFile(join(out, 'api', 'index.html'));
  for (const pattern of [/^api.*\.md$/, /^_astro.*css$/, /\.pf_index$/]) damage(out, pattern);
  damage(cache, /data\/reference\//);
  await rebuild();
  damage(cache, /last-build/);
  removeFile(join(out, 'index.html'));
  await rebuild();
});

test('a rebuild that is killed while it moves files in is finished by the next', async () => {
  const dies = `import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
const { renameSync } = fs;
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (/dist.api.*gadgetlast.*html$/.test(to)) process.kill(process.pid, 'SIGKILL');
};
syncBuiltinESMExports();`;
  writeFiles(cwd, { 'dies.mjs': dies, 'raw/last.md': api('Last', 'Open') });
  const env = { WINREF_CACHE_DIR: cache, NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, 'dies.mjs'))}` };
  expect((await runCli(['build'], { cwd, env })).code).not.toBe(0);
  // The sources are again what the cache last saw, but the site is not.
  removeFile(join(cwd, 'raw', 'last.md'));
  await rebuild();
});
