import { execFileSync } from 'node:child_process';
import { lstatSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { gitTarget, hideCredentials, parseGitSource } from '../../src/project/git/address.ts';
import { openGitSource } from '../../src/project/git/cache.ts';
import { editUrlOf } from '../../src/project/git/edit-url.ts';
import { listFiles } from '../../src/system/files.ts';
import { listenToMessages } from '../../src/system/messages.ts';
import { folderWith, page, readText } from '../support/fixtures.ts';
import { commit, git, newRepository } from '../support/git-repository.ts';
import { runCli, tempFolder } from '../support/site.ts';

const FILES = {
  'README.md': 'Not a page.',
  'docs/my content/gadget/nf-gadget-gadgetopen.md': page('GadgetOpen', { remarks: 'The first wording.' }),
  'docs/my content/gadget[2]/nf-gadget-gadgetclose.md': page('GadgetClose'),
  'docs/my content/widget/nf-widget-widgetspin.md': page('WidgetSpin', { header: 'widget' }),
};
const REWORDED = {
  'docs/my content/gadget/nf-gadget-gadgetopen.md': page('GadgetOpen', { remarks: 'The second wording.' }),
};
const PAGE = 'gadget/nf-gadget-gadgetopen.md';

let cache;
let said;
beforeEach(() => {
  cache = tempFolder();
  vi.stubEnv('WINREF_CACHE_DIR', cache);
  said = '';
  listenToMessages(({ text }) => {
    if (text)
      said += `${text}
`;
  });
});
afterEach(() => {
  vi.unstubAllEnvs();
});

function sourceOf(repository, fields = {}) {
  return { git: pathToFileURL(repository).href, folder: 'docs/my content', ...fields };
}

test.each([
  ['https://token@github.com/o/r.git', 'https://github.com/o/r/edit/v/2/my%20docs/'],
  ['git@github.com:o/r.git', 'https://github.com/o/r/edit/v/2/my%20docs/'],
  ['ssh://git@gitlab.example.org:2222/o/g/r', 'https://gitlab.example.org/o/g/r/-/edit/v/2/my%20docs/'],
  ['https://example.org/github.com/r.git', undefined],
  ['https://o.github.io/r/', undefined],
  ['/work/github.com/r', undefined],
])('the files of %s are edited at %s', (repository, url) => {
  expect(editUrlOf(repository, 'v/2', 'my docs')).toBe(url);
});

test('the preset sdk-api reads the chosen folders of its branch, with their credit and edit address', async () => {
  const repository = newRepository({
    'sdk-api-src/content/gadget/nf-gadget-gadgetopen.md': page('GadgetOpen', { remarks: 'See [this](gone.md).' }),
    'sdk-api-src/content/widget/nf-widget-widgetspin.md': page('WidgetSpin', { header: 'widget' }),
  });
  git(repository, 'branch', 'docs');
  const env = {
    GIT_ALLOW_PROTOCOL: 'file',
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: `url.${pathToFileURL(repository).href}.insteadOf`,
    GIT_CONFIG_VALUE_0: 'https://github.com/MicrosoftDocs/sdk-api.git',
  };
  const cwd = tempFolder();
  await runCli(['init', '--preset', 'sdk-api', '--headers', '[a-l]*'], { cwd });
  await runCli(['normalize'], { cwd, env });
  expect(JSON.parse(readText(cwd, 'normalized', 'report.json'))).toMatchObject({
    counts: { records: 1 },
    sources: [
      { license: 'CC BY 4.0', editUrl: 'https://github.com/MicrosoftDocs/sdk-api/edit/docs/sdk-api-src/content/' },
    ],
  });
  const { stdout } = await runCli(['check', '--format', 'github', '--offline'], { cwd, env });
  expect(stdout).toContain('::warning file=sdk-api-src/content/gadget/nf-gadget-gadgetopen.md,line=23,');
});

describe('a git source', () => {
  test('can be edited on its branch, also offline, but not at a tag', async () => {
    const repository = newRepository(FILES);
    git(repository, 'tag', 'v1');
    const editUrl = async (fields, options = {}) =>
      (await openGitSource(sourceOf(repository, { url: 'https://github.com/o/r', ...fields }), options)).editUrl;
    const onMain = 'https://github.com/o/r/edit/main/docs/my%20content/';
    expect([await editUrl({}), await editUrl({}, { offline: true })]).toEqual([onMain, onMain]);
    expect(await editUrl({ ref: 'v1' })).toBeUndefined();
  });

  test('gets the named headers of the named folder, and nothing else', async () => {
    const { path } = await openGitSource(sourceOf(newRepository(FILES), { headers: ['gad*'] }));
    expect(listFiles(path)).toEqual([PAGE, 'gadget[2]/nf-gadget-gadgetclose.md']);
    expect(listFiles(cache).filter((file) => !file.endsWith('commit.json'))).toHaveLength(2);
  });

  test('needs neither the history nor the contents of other folders', async () => {
    const repository = newRepository(FILES);
    const unwanted = [
      git(repository, 'rev-parse', `HEAD:docs/my content/${PAGE}`),
      git(repository, 'rev-parse', 'HEAD:README.md'),
    ];
    commit(repository, REWORDED);
    // A fetch that asked for either of them would now fail.
    for (const id of unwanted)
      rmSync(join(repository, '.git', 'objects', id.slice(0, 2), id.slice(2)), { force: true });
    const { path } = await openGitSource(sourceOf(repository));
    expect(readText(path, PAGE)).toContain('The second wording.');
  });

  test('follows a branch, and stays at a tag or a commit', async () => {
    const repository = newRepository(FILES);
    const first = git(repository, 'rev-parse', 'HEAD');
    git(repository, 'tag', '-a', 'v1', '-m', 'v1');
    const textAt = async (ref) => readText((await openGitSource(sourceOf(repository, { ref }))).path, PAGE);
    expect(await textAt('main')).toContain('first wording');
    commit(repository, REWORDED);
    expect(await textAt('main')).toContain('second wording');
    expect(await textAt('v1')).toContain('first wording');
    expect(await textAt(first)).toContain('first wording');
    await expect(textAt(first.slice(0, 8))).rejects.toThrow('full hash');
  });

  test('says why a fetch failed, and keeps working from the cache', async () => {
    const repository = newRepository(FILES);
    const fetched = await openGitSource(sourceOf(repository));
    renameSync(repository, `${repository}-gone`);
    expect(await openGitSource(sourceOf(repository))).toEqual(fetched);
    expect(said).toMatch(/Could not fetch .*does not appear to be a git repository.*\nUsing the cached copy/);
    expect(readText(fetched.path, PAGE)).toContain('first wording');

    said = '';
    expect(await openGitSource(sourceOf(repository), { offline: true })).toEqual(fetched);
    expect(said).toBe('');
    await expect(openGitSource(sourceOf(repository, { ref: 'main' }))).rejects.toThrow('Could not fetch');
    await expect(openGitSource(sourceOf(repository, { ref: 'main' }), { offline: true })).rejects.toThrow(
      'no whole copy',
    );
  });

  test.each([
    ['a changed page', (path) => writeFileSync(join(path, PAGE), 'damaged')],
    ['a lost page', (path) => rmSync(join(path, PAGE))],
    ['a broken stamp', (path) => writeFileSync(join(path, '..', '..', '..', 'commit.json'), '{')],
  ])('fetches again after %s in the cache', async (_, damage) => {
    const repository = newRepository(FILES);
    const source = sourceOf(repository, { ref: git(repository, 'rev-parse', 'HEAD') });
    damage((await openGitSource(source)).path);
    expect(readText((await openGitSource(source)).path, PAGE)).toContain('first wording');
    expect(said).toContain('is damaged');
  });

  test('can be fetched by two builds at once', async () => {
    const source = sourceOf(newRepository(FILES));
    const [a, b] = await Promise.all([openGitSource(source), openGitSource(source)]);
    expect(a).toEqual(b);
    expect(readdirSync(join(a.path, '..', '..', '..', '..'))).toHaveLength(1);
  });

  test.each([
    [{ ref: 'nowhere' }, "couldn't find remote ref nowhere"],
    [{ folder: 'docs/other' }, 'there is no folder "docs/other"'],
    [{ headers: ['zzz*'] }, 'matches zzz*'],
  ])('%j names what is missing', async (fields, message) => {
    await expect(openGitSource(sourceOf(newRepository(FILES), fields))).rejects.toThrow(message);
  });

  test('a link in the repository arrives as a plain file', async () => {
    const repository = newRepository(FILES);
    const blob = execFileSync('git', ['hash-object', '-w', '--stdin'], { cwd: repository, input: '../../../../../..' });
    git(repository, 'update-index', '--add', '--cacheinfo', `120000,${String(blob).trim()},docs/my content/up`);
    git(repository, 'commit', '-m', 'Link');
    expect(lstatSync(join((await openGitSource(sourceOf(repository))).path, 'up')).isFile()).toBe(true);
  });

  test('two refs of one repository merge as a preset does: the branch wins, whatever its pages say', async () => {
    const old = page('GadgetOpen', { remarks: 'The old wording.', date: '01/01/2030' });
    const repository = newRepository({
      [`content/${PAGE}`]: `${old}\n## -syntax\n\n\`\`\`c\nVOID GadgetOpen(_In_ HANDLE Handle);\n\`\`\`\n`,
    });
    const first = git(repository, 'rev-parse', 'HEAD');
    commit(repository, { [`content/${PAGE}`]: page('GadgetOpen', { remarks: 'The new wording.' }) });
    const common = { git: repository, folder: 'content', license: 'CC0' };
    const sources = [
      { ...common, ref: first, date: '2018-03-01' },
      { ...common, ref: 'main', date: 'commit' },
    ];
    const cwd = folderWith({ 'winref.config.json': { sources } });
    expect(await runCli(['normalize'], { cwd })).toMatchObject({ code: 0 });

    const record = JSON.parse(readText(cwd, 'normalized/reference/gadget/gadgetopen.json'));
    expect(record.remarks).toBe('<p>The new wording.</p>');
    expect(record.syntax).toContain('VOID GadgetOpen(');
    expect(JSON.parse(readText(cwd, 'normalized/report.json')).sources).toMatchObject([
      { edition: '2024-03-18', license: 'CC0' },
      { edition: '2018-03-01', license: 'CC0' },
    ]);
  });
});

describe('a git address', () => {
  test.each([
    ['https://example.org/a/b', { git: 'https://example.org/a/b' }],
    [
      'https://example.org/b.git#topic/x:docs/api',
      { git: 'https://example.org/b.git', ref: 'topic/x', folder: 'docs/api' },
    ],
    ['git@example.org:a/b.git#:docs', { git: 'git@example.org:a/b.git', folder: 'docs' }],
    ['C:\\repos\\b.git#main', { git: 'C:\\repos\\b.git', ref: 'main' }],
    ['C:\\docs\\C#', undefined],
    ['pages', undefined],
  ])('%s', (text, expected) => {
    expect(parseGitSource(text)).toEqual(expected);
  });

  test.each([
    [{ ref: '--all' }, 'is not the name of a branch'],
    [{ ref: 'main:other' }, 'is not the name of a branch'],
    [{ folder: '../up' }, 'is not inside the repository'],
    [{ folder: 'a\\..\\..' }, 'is not inside the repository'],
    [{ folder: 'C:\\docs' }, 'is not inside the repository'],
    [{ git: 'ftp://example.org/a.git' }, 'expected an https'],
    [{ git: 'ssh://-v/a.git' }, 'expected an https'],
  ])('%j is refused before git runs', (fields, message) => {
    expect(() => gitTarget({ git: 'file:///a.git', ...fields })).toThrow(message);
  });

  test('a token is never shown', () => {
    expect(hideCredentials("cannot reach 'https://me:secret@example.org/a'")).toBe(
      "cannot reach 'https://example.org/a'",
    );
  });
});
