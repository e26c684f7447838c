import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { choicesOf } from '../../src/cli/choices.ts';
import { PRESETS, SAMPLE_SOURCE } from '../../src/project/presets.ts';
import { loadProject, ownContent, siteFolder, siteSettings } from '../../src/project/project.ts';
import { chooseSources } from '../../src/project/sources.ts';
import { UsageError } from '../../src/system/errors.ts';
import { ENCODINGS, folderWith, readText } from '../support/fixtures.ts';
import { projectRoot } from '../support/shared.ts';

function load(config, files = {}) {
  return loadProject({ config: join(folderWith({ 'winref.config.json': config, ...files }), 'winref.config.json') });
}

describe('the config file', () => {
  test.each(Object.keys(ENCODINGS))('is read in %s', async (encoding) => {
    const { config } = await load(ENCODINGS[encoding]('{\r\n\u00a0 "title": "Référence\u00a0WDF"\r\n}'));
    expect(config).toEqual({ title: 'Référence\u00a0WDF' });
  });

  test.each([
    [{ titel: 'x' }, 'titel: unknown field. Did you mean "title"?'],
    [{ title: 3 }, 'title: expected string, received number (found 3)'],
    [{ site: 'example.org' }, 'site: must be an address'],
    [{ sources: [{ path: 'a', date: '03/04/2024' }] }, 'sources[0].date: must be a date such as'],
    [{ sources: ['a', { git: 'b', branch: 'c' }] }, 'sources[1].branch: unknown field'],
    [{ sources: [{ git: 'b', header: ['c'] }] }, 'Did you mean "headers"?'],
    [{ sources: [{ path: 'a', licenseUrl: 'javascript:alert(1)' }] }, 'sources[0].licenseUrl: must be an address'],
    [{ sources: [{ preset: 'wfd' }] }, 'sources[0].preset: expected one of'],
    [{ accent: 'red;background:url(x)' }, 'accent: must be a colour such as'],
    [{ logo: 'logo.html' }, 'logo: must be an SVG, PNG'],
    [{ links: [{ label: 'Run', url: 'javascript:alert(1)' }] }, 'links[0].url: must be an address'],
    [{ sources: [{}] }, 'sources[0]: expected a path, or an object with'],
    [{ formatVersion: 2, future: true }, 'has format version 2'],
    [[], 'the file: expected object'],
    ['', 'the file is empty'],
    ['{ "out": "C:\\site" }', 'Write a backslash twice'],
    ['{\n"title": "x",\n}', 'line 3'],
  ])('%j is refused with its field and the cause', async (config, message) => {
    const error = await load(config).catch((caught) => caught);
    expect(error.message).toContain('winref.config.json');
    expect(error.message).toContain(message);
  });

  test('a named file must exist', async () => {
    await expect(loadProject({ config: 'absent.json' })).rejects.toThrow('absent.json: no such file');
  });

  test('its paths start at its own folder, with either slash', async () => {
    const project = await load(
      { sources: ['raw\\pages'], out: 'public', guides: 'my\\guides' },
      { 'my/guides/a.mdx': '' },
    );
    expect(chooseSources(project, [], {})).toEqual([{ path: join(project.root, 'raw', 'pages') }]);
    expect(siteFolder(project, {})).toBe(join(project.root, 'public'));
    expect(ownContent(project).guides).toBe(join(project.root, 'my', 'guides'));
    expect(() => ownContent({ ...project, config: { scenarios: 'gone' } })).toThrow('scenarios: there is no folder');
  });

  test('every example in the manual is valid', async () => {
    const examples = [...readText(projectRoot, 'docs', 'config.md').matchAll(/```json\n(.*?)```/gs)];
    expect(examples.length).toBeGreaterThan(0);
    for (const [, json] of examples) expect((await load(json)).config).toEqual(JSON.parse(json));
  });
});

describe('base and site', () => {
  const project = (config = {}) => ({ root: '.', configFile: 'winref.config.json', config });

  test.each([
    ['docs', '/docs/'],
    ['/docs', '/docs/'],
    ['/docs/', '/docs/'],
    ['//docs', '/docs/'],
    ['./a\\b', '/a/b/'],
    ['', '/'],
  ])('--base %j is %j', (base, expected) => {
    expect(siteSettings(project(), { base }).base).toBe(expected);
  });

  test.each([
    ['C:/Program Files/Git/docs/', /Git Bash.*--base=docs\//],
    ['https://example.org/docs', /is an address/],
    ['/a/../b', /"\.\." cannot be part/],
    ['/a"b', /cannot be part/],
  ])('--base %j is explained', (base, message) => {
    expect(() => siteSettings(project(), { base })).toThrow(UsageError);
    expect(() => siteSettings(project(), { base })).toThrow(message);
  });

  test("a flag beats the config, and the site's path stands in for a missing base", () => {
    const site = 'https://example.org/repo';
    expect(siteSettings(project({ site }), {})).toMatchObject({ site: 'https://example.org', base: '/repo/' });
    expect(siteSettings(project({ site, base: 'a' }), {}).base).toBe('/a/');
    expect(siteSettings(project({ site, base: 'a' }), { base: '/' }).base).toBe('/');
  });
});

describe('choosing sources', () => {
  test("with none named, a project's own content/sources is used, else the sample with its attribution", async () => {
    const own = await load({}, { 'content/sources/a.md': '' });
    expect(chooseSources(own, [], {})).toEqual([{ path: join(own.root, 'content', 'sources') }]);
    const [sample] = chooseSources(await load({ sources: [] }), [], {});
    expect(sample).toBe(SAMPLE_SOURCE);
    expect(sample.attribution).toMatch(/written for the winref project and are not Microsoft's text/);
  });

  test('named sources replace those of the config, and keep what it says of them', async () => {
    const project = await load({ sources: ['other', { path: 'mine', attribution: 'Mine' }] });
    const path = join(project.root, 'mine');
    expect(chooseSources(project, [path], choicesOf({ headers: 'a*,{b,c}d' }))).toEqual([
      { path, attribution: 'Mine', headers: ['a*', '{b,c}d'] },
    ]);
  });

  test('a wildcard that the shell left alone is expanded', async () => {
    const project = await load({}, { 'b.md': '', 'a.md': '' });
    const names = ['a.md', 'b.md'].map((name) => ({ path: join(project.root, name) }));
    expect(chooseSources(project, [join(project.root, '*.md')], {})).toEqual(names);
  });

  test("the presets pair today's branch with the commit that has the signatures, under Microsoft's licence", async () => {
    const project = await load({ sources: ['ignored'] });
    const common = {
      git: 'https://github.com/MicrosoftDocs/windows-driver-docs-ddi.git',
      folder: 'wdk-ddi-src/content',
      attribution: expect.stringContaining('© Microsoft'),
      license: 'CC BY 4.0',
      headers: ['wdf*', 'wudf*'],
    };
    expect(chooseSources(project, [], { preset: 'wdf' })).toMatchObject([
      { ...common, ref: 'staging', date: 'commit' },
      { ...common, ref: '6e10d6f9fd2ade600caee7a6ca6eb4cf73eef1f1', date: '2018-03-01' },
      { folder: 'windows-driver-docs-pr', headers: ['wdf'], license: 'CC BY 4.0', isExtra: true },
      {
        include: 'preset',
        folder: 'src/publicinc/wdf',
        license: 'MIT',
        attribution: expect.stringContaining('© Microsoft'),
      },
      { examples: 'preset', license: 'MS-PL', attribution: expect.stringContaining('© Microsoft') },
    ]);
    expect(PRESETS.drivers).toEqual(PRESETS.wdf.map((source) => ({ ...source, headers: undefined })));
    expect(() => chooseSources(project, [], { preset: 'wfd' })).toThrow('There is no preset "wfd"');
  });

  test('the presets of articles carry their credit and address, and replace the articles that another one adds', async () => {
    const project = await load({ sources: [{ preset: 'wdf' }, { preset: 'driver-docs' }, { preset: 'win32' }] });
    const credit = { attribution: expect.stringContaining('© Microsoft'), license: 'CC BY 4.0' };
    const articles = chooseSources(project, [], {}).filter(({ publicUrl }) => publicUrl);
    expect(articles).toMatchObject([
      { ...credit, publicUrl: 'https://learn.microsoft.com/windows-hardware/drivers/' },
      { ...credit, publicUrl: 'https://learn.microsoft.com/windows/win32/' },
    ]);
    expect(articles[0].headers).toBeUndefined();
  });
});
