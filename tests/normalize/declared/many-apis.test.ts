import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { normalize } from '../../../src/normalize/index.ts';
import { folder } from '../support.ts';
import { code, names, paragraphs, project } from './support.ts';

const section = (heading, name) =>
  paragraphs(
    heading,
    `What ${name} does to the loom.`,
    code(`int ${name}(int Loom);`),
    '**Parameters**',
    `- _Loom_ - The loom that is given to ${name}.`,
  );
const BOTH = paragraphs(
  '# The loom',
  'All about working with looms.',
  section('## 1.1 LoomStart', 'LoomStart'),
  '**Returns:** zero, unless [stopped](#12-loomstop) or [worn](#care).',
  section('## 1.2 LoomStop', 'LoomStop'),
  '## Care',
  'Oil it every week or two.',
);

test('each API has its own text, and the rest is an article that links to them', async () => {
  const { records, articles, counts } = await project({ 'api.md': BOTH });
  expect(records).toMatchObject([
    { name: 'LoomStart', syntax: 'int LoomStart(int Loom);', returns: expect.stringContaining('zero') },
    { name: 'LoomStop', returns: '', parameters: [{ description: '<p>The loom that is given to LoomStop.</p>' }] },
  ]);
  expect(articles[0].html).toMatch(/All about.*\/loomstart\/.*\/loomstop\/.*Oil it/);
  expect(articles[0].html).not.toContain('does to the loom');
  expect(counts.files).toBe(1);
});

test('links to its headings arrive where the text now is', async () => {
  const guide = '# Guide\n\n[Halt](api.md#12-loomstop), [oil](api.md#care) and [all](api.md).\n';
  const { named, articles } = await project({ 'api.md': BOTH, 'guide.md': guide });
  const targets = (html) => html.match(/(?<=href=")[^"]+/g);
  expect(targets(named('LoomStart').returns)).toEqual(['/api/unknown/loomstop/', '/docs/api/#care']);
  expect(targets(articles[1].html)).toEqual(['/api/unknown/loomstop/', '/docs/api/#care', '/docs/api/']);
});

test('an anchor around a heading of HTML leads to its API', async () => {
  const html =
    '<html><body><h1>Looms</h1><p><a href="#go">Go</a></p><a name="go"><h2>LoomStart</h2></a><pre>int <b>LoomStart</b>(void);</pre></body></html>';
  expect((await project({ 'api.html': html })).articles[0].html).toContain('<a href="/api/unknown/loomstart/">Go</a>');
});

test.each(['# NAME function', '### `NAME()`', '## int NAME(int Loom)'])(
  'a README may list its APIs as "%s"',
  async (form) => {
    const text = ['LoomStart', 'LoomStop'].map((name) => section(form.replace('NAME', name), name)).join('\n');
    const { records } = await project({ 'README.md': text });
    expect(records.map(({ summary }) => summary)).toEqual([
      'What LoomStart does to the loom.',
      'What LoomStop does to the loom.',
    ]);
  },
);

test('folded sections are read, and a pointer below its table is named after both', async () => {
  const folded = (summary, body) =>
    `<details>\n<summary>\n${summary}\n</summary>\n<blockquote>\n\n${body}\n\n</blockquote>\n</details>`;
  const member = folded('<b>Knot</b> - Ties two threads together.', code('int (*Knot)(int Thread);'));
  const text = paragraphs(
    '# Looms',
    folded('<b>LOOM_HANDS</b> - What a weaver can do.', `**Discussion**\n\nFill it in.\n\n${member}`),
  );
  const { records } = await project({ 'api.md': text }, 'typedef struct { int (*Knot)(int Thread); } LOOM_HANDS;');
  expect(records).toMatchObject([
    { id: 'loom/loom_hands', summary: 'What a weaver can do.', remarks: expect.stringContaining('/loom_hands-knot/') },
    { id: 'loom/loom_hands-knot', name: 'LOOM_HANDS::Knot', summary: 'Ties two threads together.' },
  ]);
});

test('functions that share a section each keep their own parameters', async () => {
  const text = paragraphs(
    '# Looms',
    '## LoomGet*',
    code('int LoomGetRow(int Row);\nint LoomGetPeg(int Peg);'),
    '**Parameters**',
    '- `Row`: The row that is asked about.\n- `Peg`: The peg that is asked about.',
  );
  const { records } = await project({ 'api.md': text });
  expect(records.map(({ name, parameters }) => [name, names(parameters)])).toEqual([
    ['LoomGetPeg', ['Peg']],
    ['LoomGetRow', ['Row']],
  ]);
});

test('a copied heading yields to the code below it', async () => {
  const { records, flaws } = await project({ 'api.md': BOTH.replace('1.2 LoomStop', '1.2 LoomStart') });
  expect(names(records)).toEqual(['LoomStart', 'LoomStop']);
  expect(flaws('broken-metadata').map(({ message }) => message)).toContainEqual(
    expect.stringContaining('"1.2 LoomStart"'),
  );
});

test('a section stays in its article when the API has a page of its own', async () => {
  const { named, articles } = await project({ 'api.md': BOTH, 'LoomStop.md': section('# LoomStop', 'LoomStop') });
  expect(named('LoomStop').sources).toMatchObject([{ file: 'LoomStop.md' }]);
  expect(articles[0].html).toContain('does to the loom');
});

test.each([
  ['shows calls', paragraphs('# Guide', '## LoomStart', code('int r = LoomStart(1);\nLoomStart(2);'))],
  ['defines a function', paragraphs('# Guide', '## LoomStart', code('int LoomStart(int Loom) { return 0; }'))],
  [
    'has brackets in its headings',
    paragraphs('# Guide', '## USB looms (optional)', 'Rare.', '## Calling LoomStart()', 'Easy.'),
  ],
  ['says that it is one', `---\nms.topic: how-to\n---\n${BOTH}`],
])('a guide that %s is not cut up', async (_kind, text) => {
  expect((await project({ 'guide.md': text }, 'int LoomStart(int Loom);')).records).toEqual([]);
});

test('the cache follows the headers and the name of a file', async () => {
  const docs = folder({ 'loomstart.md': 'Sets it going.\n', 'loomstop.md': 'Sets it going.\n' });
  const [include, cacheDir] = [folder({ 'loom.h': 'void LoomStart(void);' }, 'inc'), folder({})];
  const described = async () => {
    const { records } = await normalize([{ path: docs }, { path: include, include: 'named' }], { cacheDir });
    return names(records.filter(({ declaredOnly }) => !declaredOnly));
  };
  expect(await described()).toEqual(['LoomStart']);
  expect(await described()).toEqual(['LoomStart']);
  writeFileSync(join(include, 'loom.h'), 'void LoomSTART(void);\nvoid LoomStop(void);');
  expect(await described()).toEqual(['LoomSTART', 'LoomStop']);
});

test('the address of a file that its title made one API leads to the first of its APIs', async () => {
  const text = ['LoomStart', 'LoomStop'].map(
    (name) => `# ${name} function\n\n## Syntax\n\n${code(`int ${name}(void);`)}\n`,
  );
  const { records } = await project({ 'api.md': text.join('\n') }, 'int LoomStart(void);\nint LoomStop(void);');
  expect(records.map(({ formerAddresses }) => formerAddresses)).toEqual([['/api/unknown/loomstart/'], undefined]);
});

test('a table without outer bars, right below the code, lists the members', async () => {
  const structure = (name) =>
    `## ${name}\n${code(`typedef struct { int Rows; } ${name};`)}\nMember | Text\n---|---\nRows | How many to weave.\n`;
  const { named } = await project({ 'api.md': `# Looms\n\n${structure('LOOM_PLAN')}\n${structure('LOOM_JOB')}` });
  expect(named('LOOM_JOB').members).toMatchObject([{ name: 'Rows', description: '<p>How many to weave.</p>' }]);
});
