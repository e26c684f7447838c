import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { pagesWorkflow } from '../../src/project/init/workflow.ts';
import { validateConfig } from '../../src/project/validate.ts';
import { fingerprint, readText } from '../support/fixtures.ts';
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
