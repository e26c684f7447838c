import { expect, test, vi } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { openSources } from '../../src/project/sources.ts';
import { article } from '../normalize/articles/support.ts';
import { newRepository } from '../support/git-repository.ts';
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

test("a preset's reference builds when its articles cannot be had", async () => {
  const git = newRepository({ 'boats/c.md': article('On boats') });
  expect(await openSources([{ git, headers: ['carts'], isExtra: true }], {})).toEqual([]);
  await expect(openSources([{ git, headers: ['carts'] }], {})).rejects.toThrow('no folder');
});
