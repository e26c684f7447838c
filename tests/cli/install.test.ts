// These tests install from the npm registry, or from npm's cache where that has the packages.

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { copyTree } from '../../src/system/tree.ts';
import { fingerprint, folderWith, page, readText, SCENARIO, writeFiles } from '../support/fixtures.ts';
import { git, newRepository } from '../support/git-repository.ts';
import { projectRoot, releaseHardwareDir, skipWithoutShared } from '../support/shared.ts';
import { start, tempFolder } from '../support/site.ts';

/** The user's own Node, which started npm: it may be as old as 20. The tests run on the one in node_modules. */
const usersNode = process.env.npm_node_execpath ?? process.execPath;

const tsc = join(projectRoot, 'node_modules', 'typescript', 'bin', 'tsc');

/** A user's shell: nothing of this checkout's on the PATH, and none of the variables that npm and Vitest set. */
function usersEnvironment() {
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH');
  const folders = process.env[pathName].split(delimiter).filter((folder) => !folder.includes('node_modules'));
  const ours =
    /^(npm_(package|lifecycle|command|config_(local_prefix|allow_scripts|loglevel))|NODE_ENV|NODE_PATH|VITEST)/i;
  return {
    ...Object.fromEntries(Object.keys(process.env).flatMap((name) => (ours.test(name) ? [[name, undefined]] : []))),
    [pathName]: [dirname(usersNode), ...folders].join(delimiter),
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    ASTRO_TELEMETRY_DISABLED: '1',
  };
}

async function succeed(cwd, line) {
  const { code, stdout, stderr } = await start(line, [], { cwd, env: usersEnvironment(), shell: true }).ended;
  expect(code, `${line}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** Runs init and build in a new project, and checks that the installed packages stay as they were. */
async function expectToBuild(cwd) {
  const modules = join(cwd, 'node_modules');
  const state = () => ({ files: listFiles(modules), winref: fingerprint(join(modules, 'winref')) });
  const before = state();
  await succeed(cwd, 'npx --no -- winref init');
  await succeed(cwd, 'npx --no -- winref build');
  const html = readText(cwd, 'dist/api/wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure/index.html');
  expect(html).toContain('id="demo"');
  expect(html).toMatch(/not Microsoft(&#39;|')s text/);
  expect(existsSync(join(cwd, 'dist', 'pagefind', 'pagefind.js'))).toBe(true);
  expect(state()).toEqual(before);
  expect(existsSync(join(cwd, JSON.parse(readText(cwd, 'winref.config.json')).$schema))).toBe(true);
}

const newProject = () =>
  writeFiles(join(tempFolder(), 'my docs é'), { 'package.json': { private: true, type: 'module' } });

describe('the tarball, installed with no install scripts', () => {
  const cwd = newProject();

  beforeAll(async () => {
    const packed = tempFolder();
    // From a copy that does not compile again, since the other tests are using lib/.
    const { scripts, ...manifest } = JSON.parse(readText(projectRoot, 'package.json'));
    const copy = folderWith({ 'package.json': manifest });
    for (const name of manifest.files.filter((entry) => !entry.startsWith('!'))) {
      copyTree(join(projectRoot, name), join(copy, name));
    }
    await succeed(copy, `npm pack --pack-destination "${packed}"`);
    await succeed(cwd, `npm install --ignore-scripts "${join(packed, readdirSync(packed)[0])}"`);
  });

  test("winref/engine and winref/schema import under the user's Node, with their types", async () => {
    const imports = `import { simulate } from 'winref/engine';
import { recordSchema } from 'winref/schema';
const trace = simulate(${JSON.stringify(SCENARIO)});`;
    writeFiles(cwd, {
      'use.js': `${imports}\nconsole.log(trace.events.at(-1).step, recordSchema.safeParse({}).success);`,
      'use.ts': `${imports}
import type { ApiRecord } from 'winref/schema';
export const record: ApiRecord = recordSchema.parse({});
export const step: number | undefined = trace.events[0]?.step;
// @ts-expect-error: neither type is any.
export const wrongStep: string = trace.events[0].step;
// @ts-expect-error
export const wrongKind: ApiRecord['kind'] = 'gadget';`,
    });
    expect(await succeed(cwd, 'node use.js')).toBe('2 false\n');
    await succeed(cwd, `node "${tsc}" --noEmit --strict --skipLibCheck --module nodenext use.ts`);
  });

  test.skipIf(skipWithoutShared)('an empty Astro site lists the records through winref/loader, typed', async () => {
    writeFiles(cwd, {
      'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { winrefLoader } from 'winref/loader';
const loader = winrefLoader({ sources: [${JSON.stringify(releaseHardwareDir)}] });
export const collections = { api: defineCollection({ loader }) };`,
      'src/pages/apis.json.ts': `import { getCollection } from 'astro:content';
const apis = await getCollection('api');
// @ts-expect-error: the entries are typed.
export const wrong: number | undefined = apis[0]?.data.name;
export const GET = () => Response.json(apis.map(({ id, data }) => [id, data.remarks.length > 0 || data.kind]));`,
      'tsconfig.json': { extends: 'astro/tsconfigs/strict', include: ['.astro/types.d.ts', 'src'] },
    });
    await succeed(cwd, `"${process.execPath}" node_modules/astro/bin/astro.mjs build --outDir listed`);
    const listed = Object.fromEntries(JSON.parse(readText(cwd, 'listed', 'apis.json')));
    expect(Object.keys(listed)).toHaveLength(4);
    expect(listed['wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure']).toBe(true);
    await succeed(cwd, `node "${tsc}" --noEmit`);
  });

  test('builds a site, writing nothing into the package, and again in a path with #, % and accents', async () => {
    await expectToBuild(cwd);
    const before = fingerprint(join(cwd, 'dist'));
    const moved = join(tempFolder(), 'C#', 'José 100% site');
    mkdirSync(dirname(moved));
    renameSync(cwd, moved);
    try {
      await expectToBuild(moved);
      expect(fingerprint(join(moved, 'dist'))).toEqual(before);
    } finally {
      renameSync(moved, cwd);
    }
  });

  test('runs from its sources when npm did not compile it', async () => {
    const [lib, aside] = [join(cwd, 'node_modules', 'winref', 'lib'), join(tempFolder(), 'lib')];
    renameSync(lib, aside);
    onTestFinished(() => renameSync(aside, lib));
    const source = join(folderWith({ 'open.md': page('GadgetOpen') }), 'open.md');
    expect(await succeed(cwd, `npx --no -- winref show "${source}"`)).toContain('# GadgetOpen function');
  });
});

test('installed from a git URL, it builds a site and writes nothing into the package', async () => {
  const tracked = git(projectRoot, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  const present = tracked.filter((file) => file && existsSync(join(projectRoot, file)));
  const repository = newRepository(
    Object.fromEntries(present.map((file) => [file, readFileSync(join(projectRoot, file))])),
  );
  const cwd = newProject();
  await succeed(cwd, `npm install "git+${pathToFileURL(repository).href}"`);
  await expectToBuild(cwd);
});
