import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { openSources } from '../../src/project/sources.ts';
import { listFiles } from '../../src/system/files.ts';
import { article } from '../normalize/articles/support.ts';
import { git, newRepository } from '../support/git-repository.ts';
import { tempFolder } from '../support/site.ts';

vi.stubEnv('WINREF_CACHE_DIR', tempFolder());

test("one folder of a repository comes with the repository's includes and redirections", async () => {
  const redirections = [{ source_path: 'docs/carts/old.md', redirect_url: '/yard/carts/b' }];
  const git = newRepository({
    '.openpublishing.redirection.json': JSON.stringify({ redirections }),
    'docs/includes/note.md': 'Mind the step.',
    'docs/carts/a.md': article('On carts', '[!INCLUDE [n](../includes/note.md)]\n\n[More](old.md)'),
    'docs/carts/b.md': article('More on carts'),
    'docs/boats/c.md': article('On boats'),
  });
  const source = { git, folder: 'docs', headers: ['carts'], publicUrl: 'https://learn.microsoft.com/yard/' };
  const { articleEntries } = await normalize(await openSources([source], {}));
  expect(articleEntries.map(({ id }) => id)).toEqual(['carts/a', 'carts/b']);
  expect(articleEntries[0].load().html).toBe('<p>Mind the step.</p><p><a href="/docs/carts/b/">More</a></p>');
});

const BORROWING = {
  'docs/carts/a.md': article(
    'On carts',
    [
      '![One](../Media/one%20%281%29.png) ![Two](~/media/two%20[2].png "Two") ![Top](../top\\_view.gif)',
      '[!INCLUDE [n](../shared/note.md)]',
      ':::code language="c" source="~/samples/go.c":::',
      '[A page that was not chosen](../boats/c.md) ![Gone](../media/gone.png)',
    ].join('\n\n'),
  ),
  'docs/shared/note.md': 'Mind the step. <img src="step.jpg" alt="Step">\n\n[!INCLUDE [m](../boats/more.md)]',
  'docs/boats/more.md': 'And the gap.\n\n[!INCLUDE [n](../shared/note.md)]',
  'docs/samples/go.c': 'int go;',
  'docs/shared/step.jpg': 'step',
  'docs/media/one (1).png': 'one',
  'docs/media/two [2].png': 'two',
  'docs/top_view.gif': 'top',
};

test('chosen folders of a repository come with the files that their pages show, and no others', async () => {
  const git = newRepository({ ...BORROWING, 'docs/media/unused.png': 'unused', 'docs/boats/c.md': article('Boats') });
  const [fetched] = await openSources([{ git, folder: 'docs', headers: ['carts'] }], {});
  expect(listFiles(fetched.path).map((file) => `docs/${file}`)).toEqual(Object.keys(BORROWING).sort());
  const [remote, local] = [await normalize([fetched]), await normalize([{ ...fetched, path: join(git, 'docs') }])];
  expect(remote.assets).toHaveLength(4);
  expect(remote.articleEntries.map(({ load }) => load())).toEqual(local.articleEntries.map(({ load }) => load()));
});

test('a cached copy that may lack such files serves offline, and is otherwise fetched again', async () => {
  const repository = newRepository(BORROWING);
  const ref = git(repository, 'rev-parse', 'HEAD');
  const open = async (choices) => (await openSources([{ git: repository, ref, headers: ['docs'] }], choices))[0].path;
  const current = await open({});
  const older = join(current, '..', '..', ref.slice(0, 12));
  renameSync(join(current, '..'), older);
  expect(await open({ offline: true })).toBe(join(older, 'files'));
  expect(await open({})).not.toBe(join(older, 'files'));
});

test("a preset's reference builds when its articles cannot be had", async () => {
  const git = newRepository({ 'boats/c.md': article('On boats') });
  expect(await openSources([{ git, headers: ['carts'], isExtra: true }], {})).toEqual([]);
  await expect(openSources([{ git, headers: ['carts'] }], {})).rejects.toThrow('no folder');
});
