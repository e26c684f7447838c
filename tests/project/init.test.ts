import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { newProject } from '../../src/project/init/project-files.ts';
import { pagesWorkflow } from '../../src/project/init/workflow.ts';
import { validateConfig } from '../../src/project/validate.ts';
import { fingerprint, folderWith, readText } from '../support/fixtures.ts';
import { git, newRepository } from '../support/git-repository.ts';
import { projectRoot } from '../support/shared.ts';
import { runCli } from '../support/site.ts';

const PAGES = '.github/workflows/pages.yml';

test('init writes a valid config and a workflow for the current branch, and overwrites nothing', async () => {
  const cwd = newRepository({ '.gitignore': 'mine\n' });
  git(cwd, 'branch', '--move', 'trunk');
  const first = await runCli(['init', '--preset', 'wdf', '--site', 'https://example.org/repo'], { cwd });
  expect(first).toMatchObject({ code: 0, stdout: expect.stringContaining('Kept .gitignore') });
  expect(validateConfig(JSON.parse(readText(cwd, 'winref.config.json')), 'config')).toMatchObject({
    formatVersion: 1,
    site: 'https://example.org',
    base: '/repo/',
    sources: [{ preset: 'wdf' }],
  });
  expect(parse(readText(cwd, PAGES)).on.push.branches).toEqual(['trunk']);
  expect(readText(cwd, '.gitignore')).toBe('mine\n');

  const before = fingerprint(cwd);
  expect((await runCli(['init'], { cwd })).code).toBe(0);
  expect(fingerprint(cwd)).toEqual(before);
});

const [HEADER, PAGE, PROSE] = ['void KilnFire(void);', '# KilnFire function', '# Using it'];

const CALLS = ['KilnOpen', 'KilnShut', 'KilnHeat', 'KilnCool'];
const REFERENCE = CALLS.map((name) => `## ${name}\n\nDoes that.\n`).join('\n');
const DECLARATIONS = CALLS.map((name) => `void ${name}(void);`).join('\n');

test.each([
  [
    'docs and the public part of its headers',
    {
      'readme.md': PROSE,
      'docs/api/a.md': PAGE,
      'published/external/k.h': HEADER,
      'published/private/p.h': HEADER,
      'src/x/inc/x.h': HEADER,
    },
    { introduction: 'readme.md', sources: ['docs'], include: ['published/external'] },
  ],
  [
    "nothing of tests, submodules or others' code",
    {
      'src/inc/k.h': HEADER,
      'test/inc/t.h': HEADER,
      'zlib/.git': '',
      'zlib/inc/z.h': HEADER,
      'third_party/docs/a.md': PAGE,
    },
    { sources: ['src/inc'] },
  ],
  [
    'a header that bears its name and that no page describes, with what that includes',
    {
      'doc/use.md': PROSE,
      'kiln/kiln.h': `#include "public.h"\n${HEADER}`,
      'kiln/list.h': '',
      'sys/public.h': '',
      'sys/kiln.h': '',
    },
    { sources: ['doc', 'kiln/kiln.h', 'sys/public.h'] },
  ],
  [
    'pages in a folder of any name, and at the top',
    {
      'descriptions/a.md': PAGE,
      'descriptions/b.md': PAGE,
      'notes/c.md': PROSE,
      'API.md': PAGE,
      'CHANGELOG.md': PROSE,
    },
    { sources: ['descriptions', 'API.md'] },
  ],
  [
    'a reference in the README, and the one public header among the code',
    { 'README.md': REFERENCE, 'api/kiln.h': DECLARATIONS, 'api/inner.h': HEADER, 'api/kiln.c': '' },
    { introduction: 'README.md', sources: ['README.md'], include: ['api/kiln.h'] },
  ],
  [
    'a reference beside the code',
    { 'docs/use.md': PROSE, 'modules/door.md': REFERENCE, 'modules/door.h': DECLARATIONS, 'notes/a.md': PROSE },
    { sources: ['docs', 'modules'] },
  ],
  ['nothing in a README alone', { 'README.md': PROSE }, { sources: [] }],
])('in a repository, init finds %s', (_what, files, config) => {
  const inKiln = Object.fromEntries(Object.entries(files).map(([name, text]) => [`kiln/${name}`, text]));
  const written = newProject(join(folderWith(inKiln), 'kiln'), {}).files.get('winref.config.json');
  expect(JSON.parse(written)).toEqual({ formatVersion: 1, ...config });
});

test("this repository's Pages workflow is the one that init writes", () => {
  const text = readText(projectRoot, PAGES);
  expect(text).toBe(pagesWorkflow('npm run -s winref --', 'main'));
  const { on, permissions, jobs } = parse(text);
  expect(on.workflow_dispatch.inputs.preset.options).toContain('wdf');
  expect(permissions).toEqual({ contents: 'read', pages: 'write', 'id-token': 'write' });
  expect(jobs.build.steps.find(({ env }) => env).env.BASE).toContain('steps.pages.outputs.base_path');
  expect(jobs.deploy.environment.name).toBe('github-pages');
});

test('the lockfile names no registry, and has a Windows build of each native package', () => {
  const { packages } = JSON.parse(readText(projectRoot, 'package-lock.json'));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
  const wanted = Object.values(packages)
    .flatMap((entry) => Object.keys(entry.optionalDependencies ?? {}))
    .filter((name) => /win(32|dows)-x64/.test(name));
  expect(wanted.length).toBeGreaterThan(0);
  expect(wanted.filter((name) => !Object.keys(packages).some((path) => path.endsWith(`/${name}`)))).toEqual([]);
});
