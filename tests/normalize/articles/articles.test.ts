import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { recordToMarkdown } from '../../../src/export/markdown/index.ts';
import { normalize, writeNormalized } from '../../../src/normalize/index.ts';
import { listFiles } from '../../../src/system/files.ts';
import { folder, page } from '../support.ts';
import { article, runArticles } from './support.ts';

const LOADING = article(
  'Loading a café’s cart',
  'Call CrateLift first.\n\n## Heavy crates\n\nThey go *below* – always.',
  {
    'ms.subservice': 'carts',
    'ms.author': 'nobody',
  },
);

test('an article has its path, title, prose, subject and source, and the audit covers it', async () => {
  const { articles, byId, report } = await runArticles({
    'Carts/Loading.MD': LOADING,
    'lift.md': page('NF:crate.CrateLift', ''),
  });
  expect(articles).toMatchObject([
    {
      kind: 'article',
      path: 'carts/loading',
      title: 'Loading a café’s cart',
      summary: 'In short.',
      html: '<p>Call <a href="/api/crate/cratelift/">CrateLift</a> first.</p><h2 id="heavy-crates">Heavy crates</h2><p>They go <em>below</em> – always.</p>',
      sources: [{ file: 'Carts/Loading.MD', date: '2024-03-01' }],
    },
  ]);
  expect(articles[0].metadata).toEqual({ 'ms.subservice': 'carts' });
  expect(byId('crate/cratelift')).toMatchObject({
    referencedBy: [],
    referencedByArticles: [{ path: 'carts/loading', title: 'Loading a café’s cart' }],
  });
  expect(report.counts.articles).toBe(1);
  expect(recordToMarkdown(articles[0])).toContain(
    '# Loading a café’s cart\n\nCall [CrateLift](/api/crate/cratelift/) first.\n\n## Heavy',
  );
  const long = await runArticles({ 'a.md': article('Long one', 'This sentence is long enough to be audited.') });
  expect(long.report.counts.auditedParagraphs).toBe(1);
});

test.each([
  ['CRLF', LOADING.replaceAll('\n', '\r\n')],
  ['CR', LOADING.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${LOADING}`],
  ['UTF-16', Buffer.from(`\ufeff${LOADING}`, 'utf16le')],
  ['Windows-1252', Buffer.from(LOADING.replaceAll('’', '\x92').replace('–', '\x96'), 'latin1')],
  ['upper-case keys', LOADING.replace(/^[\w.]+:/gm, (key) => key.toUpperCase())],
])('an article saved with %s is the same', async (_name, saved) => {
  expect((await runArticles({ 'a.md': saved })).articles).toEqual((await runArticles({ 'a.md': LOADING })).articles);
});

test('hostile text stays text', async () => {
  const body = [
    'import x from "y"\n\n{process.exit(1)} <Demo /> <script>alert(1)</script> [go](javascript:alert(1))',
    ':::image source="x" onerror="alert(1)" alt-text="a" onload="alert(1)":::',
    '> [!VIDEO javascript:alert(1)]',
    '::: moniker range="<img src=x onerror=alert(1)>"\nOld.\n::: moniker-end',
    '## <a id="x" onclick="alert(1)"></a>A "><svg onload=alert(1)> heading',
  ].join('\n\n');
  const { articles, contents } = await runArticles({
    'a.md': article('Plain words', body),
    'toc.yml': '- name: Plain\n  href: a.md\n- name: Bad\n  href: "javascript:alert(1)"\n',
  });
  expect(articles[0].html).toContain('{process.exit(1)} &lt;Demo');
  expect(articles[0].html).not.toMatch(/<(?:script|svg|img)|<[^>]* on\w+=|="javascript/i);
  expect(contents[0].entries).toEqual([{ label: 'Plain', href: '/docs/a/' }]);
});

test('repository files and fragments are no pages, but an article may have such a name', async () => {
  const { articles, flaws } = await runArticles({
    'README.md': '# About this repository\n\nClone it.',
    LICENSE: 'All rights granted.',
    'includes/unused.md': '# A heading\n\nWords.',
    'part.md': article('A part', 'Words.', { 'ms.topic': 'include' }),
    'security.md': article('Securing a cart'),
    'plain.md': '# Notes on carts\n\nThey roll.',
    'links.md': article('Cart topics', '- [One](plain.md)\n- [Two](security.md)'),
  });
  expect(articles.map(({ path }) => path)).toEqual(['links', 'plain', 'security']);
  expect(articles[1].summary).toBe('They roll.');
  expect(flaws('rejected-file')).toEqual([]);
});

test("a folder's README and a page that only shares a repository file's name are articles", async () => {
  const { articles } = await runArticles({
    'SECURITY.md': '# Reporting a problem\n\nWrite to us.',
    'support.md': '# Supporting a cart\n\nUse a prop.',
    'wheels/README.md': '# About wheels\n\nThey are round.',
    'wheels/LICENSE.md': '# Licence\n\nAll rights granted.',
  });
  expect(articles.map(({ path }) => path)).toEqual(['support', 'wheels/readme']);
});

test('of two editions the newer wins, and another article at the same path gets a suffix', async () => {
  const { articles, flaws } = await runArticles(
    { 'a.md': article('On carts', 'Old.', { 'ms.date': '01/01/2018' }) },
    { 'a.md': article('On carts', 'New.') },
    { 'a.md': article('On boats', 'Wet.', { 'ms.date': '01/01/2020' }) },
  );
  expect(articles.map(({ path, html, sources }) => [path, html, sources.length])).toEqual([
    ['a', '<p>New.</p>', 2],
    ['a-2', '<p>Wet.</p>', 1],
  ]);
  expect(flaws('duplicate-id')).toHaveLength(1);
});

test('articles are written under safe names, and one that is gone is removed', async () => {
  const path = folder({ 'deep/er/100% c#.md': article('Odd name'), 'b.md': article('Kept here') });
  const out = folder({});
  await writeNormalized(await normalize([{ path }]), out);
  expect(JSON.parse(readFileSync(join(out, 'articles/deep/er/100- c-.json'), 'utf8')).title).toBe('Odd name');
  rmSync(join(path, 'deep'), { recursive: true });
  await writeNormalized(await normalize([{ path }]), out);
  expect(listFiles(join(out, 'articles'))).toEqual(['b.json']);
});

describe('navigation', () => {
  const names = Array.from({ length: 60 }, (_, index) => `step-${index}`);
  const steps = Object.fromEntries(names.map((name) => [`carts/${name}.md`, article(`About ${name}`)]));
  const rows = names.map((name) => `  - name: ${name}\n    href: ${name}.md\n`).join('');

  test('comes from toc.yml and stays small, and a page that it lacks is still listed', async () => {
    const { at, contents } = await runArticles({
      ...steps,
      'carts/index.md': article('All about carts'),
      'carts/stray.md': article('A stray page'),
      'carts/toc.yml': `- name: Start\n  href: index.md\n  items:\n${rows}`,
    });
    const { contents: table, trail, nearby } = at('carts/step-30').navigation;
    expect(table).toEqual({ path: 'carts', title: 'All about carts' });
    expect(trail).toEqual([{ label: 'Start', href: '/docs/carts/index/' }]);
    expect(nearby.map(({ label }) => label)).toEqual(names.slice(24, 37));
    const around = (path) => [at(path).navigation.previous?.label, at(path).navigation.next?.label];
    expect(around('carts/index')).toEqual([undefined, 'step-0']);
    expect(around('carts/step-59')).toEqual(['step-58', 'A stray page']);
    expect(at('carts/index').navigation.children).toHaveLength(20);
    expect(contents[0].entries[1].entries).toEqual([{ label: 'A stray page', href: '/docs/carts/stray/' }]);
  });

  test('comes from TOC.md too', async () => {
    const { at } = await runArticles({
      'TOC.md': '# [First](a.md)\n## [Second](b.md)\n',
      'a.md': article('The first'),
      'b.md': article('The second'),
    });
    expect(at('b').navigation.trail).toEqual([{ label: 'First', href: '/docs/a/' }]);
  });

  test.each([
    '---\n- name: First\n  href: a.md\n',
    '%YAML 1.2\n--- # Rows\nitems:\n- name: First\n  href: a.md\n...\n',
    '---\nitems:\n- name: First\n  href: a.md\n---\n',
    '# Rows\n\n- name: First\n  href: a.md\n',
    '[{name: First, href: a.md}]',
    '{\n  "items": [\n    { "name": "First", "href": "a.md" }\n  ]\n}\n',
    '- { name: First, href: a.md }\n',
    '-\n  displayName: start\n  name: First\n  href: a.md\n',
    'metadata:\n  author: me\nitems:\n- name: First\n  href: a.md\n',
  ])('comes from a toc.yml written as %j', async (toc) => {
    const { contents, report } = await runArticles({ 'toc.yml': toc, 'a.md': article('The first') });
    expect(report.flaws).toEqual([]);
    expect(contents[0].entries).toEqual([{ label: 'First', href: '/docs/a/' }]);
  });

  test.each([
    '---\nitems: 3\ntitle: Fields\n---\n\nThere are three.\n',
    '# Fields\n\nmetadata: what a file says: of itself\n',
    '# Fields\n\n- name: what it is called\n- href: where it leads\n',
  ])('does not come from the article %j', async (text) => {
    expect((await runArticles({ 'a.md': text })).articles).toMatchObject([{ title: 'Fields' }]);
  });

  test.each(['---\nitems:\n- name: A\n   href: [a\n', '[{name: A, href: a.md}'])('%j is broken YAML', async (toc) => {
    const { flaws } = await runArticles({ 'toc.yml': toc });
    expect(flaws('rejected-file')).toMatchObject([{ message: expect.stringContaining('not valid YAML') }]);
  });

  test('other data in flow style is reported', async () => {
    expect((await runArticles({ 'people.json': '[{"name": "Ada"}]' })).flaws('rejected-file')).toHaveLength(1);
  });

  test('a broken toc.yml is reported with its line, and the articles are listed without it', async () => {
    const { flaws, contents } = await runArticles({
      'toc.yml': '- name: A\n   href: [a\n',
      'a.md': article('The first'),
    });
    expect(flaws('rejected-file')).toMatchObject([
      { file: 'toc.yml', message: expect.stringContaining('not valid YAML') },
    ]);
    expect(contents[0].entries).toEqual([{ label: 'The first', href: '/docs/a/' }]);
  });
});
