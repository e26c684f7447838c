import { join } from 'node:path';
import { expect, test } from 'vitest';
import { docsetName, infoPlist } from '../../src/export/docset/info.ts';
import { normalize, writeNormalized } from '../../src/normalize/index.ts';
import { listFiles } from '../../src/system/files.ts';
import { article, runArticles } from './articles/support.ts';
import { folder, page } from './support.ts';

const letters = (count) => 'a'.repeat(count);

/** Writes twice, as a file that is replaced goes through a temporary name. Gives the files. */
async function written(result) {
  const out = folder({});
  await writeNormalized(result, out);
  const changed = result.articleEntries.map((entry) => ({ ...entry, hash: 'changed' }));
  await writeNormalized({ ...result, articleEntries: changed }, out);
  return listFiles(out);
}

test.each([
  ['252 letters', `${letters(252)}.md`],
  ['252 bytes', `${'語'.repeat(84)}.md`],
  ['letters that grow in lower case', `${'İ'.repeat(100)}.md`],
  ['letters of four bytes', `a${'𝐚'.repeat(62)}aaa.md`],
  ['a long folder', `${letters(255)}/a.md`],
  ['a folder that grows', `top/${'İ'.repeat(100)}/a.md`],
])('an article whose name has %s is written, and links reach it', async (_, file) => {
  const result = await runArticles({ [file]: article('Long'), 'short.md': article('Short', `[Long](${file})`) });
  const { path } = result.articles.find(({ title }) => title === 'Long');
  expect(result.at('short').html).toContain(`href="/docs/${encodeURI(path)}/"`);
  expect(await written(result)).toContain(`articles/${path}.json`);
});

test('the longest names that fit keep their address', async () => {
  const paths = [letters(250), `top/${letters(255)}/b`];
  const result = await runArticles(Object.fromEntries(paths.map((path) => [`${path}.md`, article('Long')])));
  expect(await written(result)).toEqual(expect.arrayContaining(paths.map((path) => `articles/${path}.json`)));
});

test('names that are cut, or numbered past the limit, stay apart', async () => {
  const result = await runArticles(
    { [`${letters(251)}x.md`]: article('One'), [`${letters(251)}y.md`]: article('Two') },
    { [`${letters(250)}/${letters(250)}.md`]: article('Three') },
    { [`${letters(250)}/${letters(250)}.md`]: article('Four') },
  );
  expect((await written(result)).filter((file) => /^(articles|contents)\//.test(file))).toHaveLength(7);
});

test.skipIf(process.platform !== 'linux')('an article whose whole path nears the limit is written', async () => {
  const path = folder({});
  const depth = Math.floor((4080 - path.length) / 10);
  const result = await runArticles({ [`${'abcdefghi/'.repeat(depth)}a.md`]: article('Deep') });
  await writeNormalized(result, join(path, letters(100)));
});

test('long names of APIs, headers, rules, technologies and pictures are written', async () => {
  const long = letters(300);
  const rule = `The **CartIrql** rule holds.\n\nDriver model: ${long}`;
  const result = await runArticles({
    'a.md': page(`NF:cart.${long}`, `![P](${letters(251)}.png)`, { 'tech.root': long }),
    'b.md': page(`NF:${long}.Go`, '', { 'tech.root': 'carts' }),
    'c.md': article('CartIrql rule', rule, { topic_type: 'apiref' }),
    [`${letters(251)}.png`]: 'picture',
  });
  expect((await written(result)).filter((file) => file.startsWith('reference/'))).toHaveLength(3);
});

test('a list of codes has an address when its header has no Latin name', async () => {
  const codes = [1, 2, 3, 4, 5, 6].map((number) => `#define STATUS_CART_${number} ((NTSTATUS)0xC000000${number}L)`);
  const { constantLists } = await normalize([
    { path: folder({ 'a.md': page('NF:cart.Go', '') }) },
    { path: folder({ 'коды.h': `typedef long NTSTATUS;\n${codes.join('\n')}\n` }, 'inc'), include: 'named' },
  ]);
  expect(constantLists).toMatchObject([{ slug: expect.stringMatching(/^\w+$/) }]);
});

// Windows cannot make such sources, but must be able to hold a site that was built elsewhere.
test.skipIf(process.platform === 'win32').each([
  ['COM¹.md', 'com¹_'],
  ['lpt³/a.md', 'lpt³_/a'],
  ['conin$.md', 'conin$_'],
  ['conout$.old.md', 'conout$_.old'],
  ['nul .old.md', 'nul_ .old'],
  ['console.md', 'console'],
  ['com10.md', 'com10'],
])('%s is at %s, which Windows allows', async (file, path) => {
  expect((await runArticles({ [file]: article('Ports') })).articles).toMatchObject([{ path }]);
});

test('a technology is not named as a device', async () => {
  const { technologies, byId } = await runArticles({
    'a.md': page('NF:cart.Go', '## -remarks\n\nSee [more](../_aux/index.md).', { 'tech.root': 'aux' }),
    'b.md': page('NF:boat.Row', '', { 'tech.root': 'boats' }),
  });
  expect(technologies.map(({ slug }) => slug)).toEqual(['aux_', 'boats']);
  expect(byId('cart/go').remarks).toContain('href="/technologies/aux_/"');
});

test("a docset's name is no device's, and fits with its extension", () => {
  expect(docsetName('COM²')).toBe('COM²_');
  expect(Buffer.byteLength(`${docsetName('𝐚'.repeat(80))}.docset`)).toBeLessThanOrEqual(255);
});

test('the plist holds only characters that XML allows', () => {
  expect(infoPlist({ title: 'a\uffffb\ufffec\ud800d\u0001e𝐚', base: '/' })).toContain('<string>a b c d e𝐚</string>');
});
