import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { article } from './articles/support.ts';
import { folder, page } from './support.ts';

const SECRET = 'Swordfish';
const MOVES = JSON.stringify({ redirections: [{ source_path: 'old.md', redirect_url: 'https://example.org/moved' }] });
const LIST = '.openpublishing.redirection.json';

/** Windows lets anyone link to a folder, but only some link to a file. */
const withFileLinks = test.skipIf(process.platform === 'win32');

/** A folder with these files, and links from each key to its value. */
function tree(files, links = {}) {
  const root = folder(files);
  for (const [link, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, link), 'junction');
  return root;
}

async function read(...inputs) {
  const { articleEntries, assets, report, records } = await normalize(inputs, { audit: true });
  const html = articleEntries.map(({ load }) => load().html).join('');
  return { html, assets, records, flaws: report.flaws };
}

const MARKS = {
  include: (path) => `[!INCLUDE [part](${path})]`,
  code: (path) => `:::code language="c" source="${path}":::`,
  picture: (path) => `![A cart](${path})`,
};

describe.each(Object.keys(MARKS))('%s', (mark) => {
  const FILES = {
    'docs/.private/x.png': SECRET,
    'docs/.env': SECRET,
    'docs/media/own.png': 'Own words',
    'beside/x.png': SECRET,
  };
  const naming = (path, links) =>
    read({ path: join(tree({ ...FILES, 'docs/carts/a.md': article('Carts', MARKS[mark](path)) }, links), 'docs') });

  async function expectRefusal(path, links, cause) {
    const { html, assets, flaws } = await naming(path, links);
    expect(html).not.toContain(SECRET);
    expect(assets).toEqual([]);
    const { message } = flaws.find(({ file }) => file === 'carts/a.md');
    expect(message).toContain(path);
    expect(message).toMatch(cause);
  }

  test.each([
    ['../.private/x.png', {}, /hidden/],
    ['~/%2Eprivate/x.png', {}, /hidden/],
    ['../../beside/x.png', {}, /outside/],
    ['~/..%2Fbeside%5Cx.png', {}, /outside/],
    ['../door/x.png', { 'docs/door': 'docs/.private' }, /hidden/],
    ['../door/x.png', { 'docs/door': 'beside' }, /outside/],
    ['../door/absent.png', { 'docs/door': 'beside' }, /outside/],
    ['x%00.png', {}, /no such file/],
  ])('of %s with the folder links %j is refused', expectRefusal);

  withFileLinks.each([
    ['x.png', { 'docs/carts/x.png': 'docs/.env' }, /hidden/],
    ['x.png', { 'docs/carts/x.png': 'beside/x.png' }, /outside/],
    ['x.png', { 'docs/carts/x.png': 'docs/carts/x.png' }, /no such file/],
  ])('of %s with the file links %j is refused', expectRefusal);

  test('follows a link to a visible folder of the source', async () => {
    const { html } = await naming('../door/own.png', { 'docs/door': 'docs/media' });
    expect(html).toMatch(/Own words|<img/);
  });
});

withFileLinks('a page, a table of contents and a C header may not be links to hidden files', async () => {
  const root = tree(
    {
      'docs/a.md': article('Carts'),
      'docs/go.md': page('NF:cart.CartGo', ''),
      'docs/.drafts/b.md': article('Boats', SECRET),
      'docs/.drafts/toc.yml': `- name: ${SECRET}\n  href: a.md\n`,
      'inc/other.h': 'void Other(void);',
      'inc/.old/cart.h': `void CartGo(int ${SECRET});`,
    },
    { 'docs/b.md': 'docs/.drafts/b.md', 'docs/toc.yml': 'docs/.drafts/toc.yml', 'inc/cart.h': 'inc/.old/cart.h' },
  );
  const result = await read({ path: join(root, 'docs') }, { path: join(root, 'inc'), include: 'named' });
  expect(JSON.stringify(result)).not.toContain(SECRET);
  const refused = result.flaws.filter(({ message }) => message.includes('hidden'));
  expect(refused.map(({ file }) => file)).toEqual(['b.md', 'toc.yml', 'cart.h']);
});

describe('a list of redirections', () => {
  const FILES = { 'repo/docs/a.md': article('Carts', '[Old](old.md)'), 'far/list.json': MOVES };

  withFileLinks.each([
    [`repo/docs/${LIST}`, LIST],
    [`repo/${LIST}`, `../${LIST}`],
  ])('at %s may not be a link out of the source', async (link, file) => {
    const { html, flaws } = await read({ path: join(tree(FILES, { [link]: 'far/list.json' }), 'repo', 'docs') });
    expect(html).not.toContain('moved');
    expect(flaws).toContainEqual(expect.objectContaining({ file, message: expect.stringContaining('outside') }));
  });
});

describe('a source reads its own files', () => {
  const FILES = {
    '.cache/docs/a.md': article('Carts', `${MARKS.include('includes/b.md')}\n\n![C](media/c.png) [Old](old.md)`),
    '.cache/docs/includes/b.md': 'Mind the step.',
    '.cache/docs/media/c.png': 'picture',
    [`.cache/docs/${LIST}`]: MOVES,
    '.cache/docs/.draft.md': article('A draft', 'Unfinished.'),
  };

  test.each(['.cache/docs', 'door'])('when it is named as %s', async (name) => {
    const { html, flaws } = await read({ path: join(tree(FILES, { door: '.cache/docs' }), name) });
    expect(html).toMatch(/Mind the step.*<img.*example.org\/moved/s);
    expect(flaws).toEqual([]);
  });

  withFileLinks.each(['.cache/docs/.draft.md', '.cache/link.md'])('when it is the one file %s', async (name) => {
    const { html } = await read({ path: join(tree(FILES, { '.cache/link.md': '.cache/docs/.draft.md' }), name) });
    expect(html).toContain('Unfinished.');
  });
});

test.each([
  ['~/media/x.png', 'media/x.png'],
  ['~\\media\\x.png', 'media/x.png'],
  ['../media/caf%C3%A9.png', 'media/café.png'],
  ['../media/café.png', 'media/café.png'],
  ['../media/a%20%281%29.png', 'media/a (1).png'],
  ['../media/c%23.png?raw=true', 'media/c#.png'],
  ['../media/a%281.png', 'media/a%281.png'],
  ['../media/a%20100%.png', 'media/a 100%.png'],
  ['../Media/X.PNG', 'media/x.png'],
])('the picture %s is the file %s, also outside the chosen folders', async (src, file) => {
  const body = `![One](${src})\n\n<img src="${src}" alt="Two">\n\n:::image source="${src}" alt-text="Three":::`;
  const path = folder({ 'carts/a.md': article('Carts', body), [file]: 'picture' });
  const { html, flaws } = await read({ path, headers: ['carts'] });
  expect(flaws).toEqual([]);
  expect(html.match(/<img/g)).toHaveLength(3);
});

test('an include may be named with escapes', async () => {
  const path = folder({ 'a.md': article('Carts', MARKS.include('caf%C3%A9%20%281%29.md')), 'café (1).md': 'Tea.' });
  expect((await read({ path })).html).toBe('<p>Tea.</p>');
});
