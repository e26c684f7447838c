import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseCommandLine } from '../../src/cli/arguments.ts';
import { localInputs } from '../../src/pipeline/input/plan.ts';
import { kitSources } from '../../src/project/kit.ts';
import { chooseSources, openSources } from '../../src/project/sources.ts';
import { validateConfig } from '../../src/project/validate.ts';
import { writeFiles } from '../support/fixtures.ts';
import { tempFolder } from '../support/site.ts';

test.each(['show', 'check', 'normalize', 'build', 'dev'])('%s takes --include more than once', (command) => {
  expect(parseCommandLine([command, 'a.md', '--include', 'x', '--include=y']).flags.include).toEqual(['x', 'y']);
});

test("the config's headers are watched, --headers leaves them whole, and --include replaces them", () => {
  const project = { root: tempFolder(), config: { sources: ['pages'], include: ['inc'] } };
  const sources = chooseSources(project, [], { headers: ['wdf*'] });
  expect(sources[1]).toEqual({ path: join(project.root, 'inc'), include: 'named' });
  expect(localInputs({ sources })).toContain(join(project.root, 'inc'));
  expect(chooseSources(project, [], { include: ['x.git#v2:inc'] }).slice(1)).toMatchObject([
    { ref: 'v2', folder: 'inc' },
  ]);
});

test('a wrong field of an include is named', () => {
  expect(() => validateConfig({ include: [{ path: 'a', licence: 'MIT' }] }, 'c.json')).toThrow(
    'include[0].licence: unknown field',
  );
});

test("a preset's pages build when its headers cannot be had, and the user's own headers are required", async () => {
  const git = join(tempFolder(), 'gone.git');
  expect(await openSources([{ git, include: 'preset' }], { offline: true })).toEqual([]);
  await expect(openSources([{ git, include: 'named' }], { offline: true })).rejects.toThrow('gone.git');
});

test('kit is the newest version that has the driver headers, with the WDF headers beside it', () => {
  const programs = tempFolder();
  const include = join(programs, 'Windows Kits', '10', 'Include');
  const files = [
    '10.0.9600.0/km',
    '10.0.22621.0/km',
    '10.0.22621.0/shared',
    '10.0.22621.0/cppwinrt',
    '10.0.26100.0/um',
    'wdf/kmdf/1.33',
  ];
  writeFiles(include, Object.fromEntries(files.map((folder) => [`${folder}/a.h`, ''])));
  expect(kitSources({ 'ProgramFiles(x86)': programs })).toMatchObject([
    { path: join(include, '10.0.22621.0'), name: 'Windows Kit 10.0.22621.0', headers: ['km', 'shared'] },
    { path: join(include, 'wdf') },
  ]);
});

describe('a WDK with a root of its own', () => {
  const rootWith = (version, folders) =>
    writeFiles(tempFolder(), Object.fromEntries(folders.map((name) => [`Include/${version}/${name}/a.h`, ''])));
  const SDK = ['shared', 'um', 'ucrt'];

  test.each(['10.0.26100.0', '10.0.22621.0'])('gets the SDK %s from another', (version) => {
    const [wdk, sdk] = [rootWith('10.0.26100.0', ['km', 'shared', 'um']), rootWith(version, SDK)];
    expect(kitSources({ WDKContentRoot: wdk, WindowsSdkDir: sdk }).slice(0, 2)).toMatchObject([
      { path: join(wdk, 'Include', '10.0.26100.0'), headers: ['km', 'shared', 'um'] },
      { path: join(sdk, 'Include', version), name: `Windows SDK ${version}`, headers: SDK },
    ]);
  });

  test('prefers the SDK of its own version, and needs none when it has one', () => {
    const sdk = writeFiles(rootWith('10.0.99999.0', SDK), { 'Include/10.0.99998.0/um/a.h': '' });
    const namesWith = (folders) =>
      kitSources({ WDKContentRoot: rootWith('10.0.99998.0', folders), WindowsSdkDir: sdk }).map(({ name }) => name);
    expect(namesWith(['km'])).toEqual(['Windows Kit 10.0.99998.0', 'Windows SDK 10.0.99998.0']);
    expect(namesWith(['km', ...SDK])).toEqual(['Windows Kit 10.0.99998.0']);
  });
});

test.skipIf(process.platform === 'win32')('without a kit, the error says how to name one', () => {
  expect(() => kitSources({ WindowsSdkDir: tempFolder() })).toThrow(/No Windows Kit.*WindowsSdkDir/);
});
