import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import { recordSchema } from '../../src/model/record.ts';
import { normalize } from '../../src/normalize/index.ts';
import { browseUrlOf } from '../../src/project/git/edit-url.ts';
import { useView } from '../../src/site/views/uses.ts';
import { folder, page } from './support.ts';

const UIDS = [
  ...['NF:kettle.KettleBoil', 'NF:kettle.KettleFill', 'NS:kettle.KETTLE_PLAN', 'NF:kettle.IKettle.Pour'],
  ...['NC:kettle.EVT_KETTLE_WHISTLE', 'NF:pot.TeaStir', 'NF:pan.TeaStir'],
];
const pages = () =>
  folder(Object.fromEntries(UIDS.map((uid, index) => [`${index}.md`, page(uid, '## -description\n\nText.')])));

async function withCode(files, facts = {}) {
  const { records, report } = await normalize([
    { path: pages() },
    { path: folder(files, 'samples'), examples: 'named', ...facts },
  ]);
  const byId = Object.fromEntries(records.map((record) => [record.id, recordSchema.parse(record)]));
  return { byId, boil: byId['kettle/kettleboil'], report };
}

const calling = (name, body = 'KettleBoil(90);') => `void ${name}(void)\n{\n    ${body}\n}\n`;

it('shows the whole function, with its place, its owner and links to the other APIs', async () => {
  const tea = `_Check_return_\nint MakeTea(void)\n{\n    KettleFill(2);\n    return KettleBoil(90) + 1;\n}`;
  const files = {
    'tea/main.c': `// Copyright (c) The tea makers\r\n\r\nONCE(Tea)\r\n\r\n${tea.replaceAll('\n', '\r\n')}\r\n`,
    LICENSE: 'Brew freely.',
  };
  const browseUrl = browseUrlOf('https://github.com/tea/kettle.git', 'abc123', 'samples');
  const { boil, report } = await withCode(files, { browseUrl, license: 'Tea' });
  expect(boil).toMatchObject({
    usedBy: 1,
    uses: [{ source: 'samples', file: 'tea/main.c', line: 9, function: 'MakeTea', code: tea }],
  });
  expect(report.sources.at(-1)).toMatchObject({ licenseText: 'Brew freely.', exampleFiles: 1 });
  const markdown = recordToMarkdown(boil, { sources: report.sources });
  expect(markdown).toContain('(https://github.com/tea/kettle/blob/abc123/samples/tea/main.c#L9)');
  expect(markdown).toContain('Copyright (c) The tea makers Licence: [Tea](/licenses/#samples)');
  const html = (await useView(boil.uses[0], '/base/')).shown.join('\n');
  expect(html).toMatch(/<a href="\/base\/api\/kettle\/kettlefill\/">KettleFill<\/a>.*<mark>KettleBoil<\/mark>/s);
});

it.each([
  ['a comment', { 'a/a.c': calling('Tea', '/* KettleBoil(90); */') }],
  ['a string', { 'a/a.c': calling('Tea', 'Say("KettleBoil(90)");') }],
  [
    'dead code',
    { 'a/a.c': calling('Tea', '\n#if 0\n#ifdef HOT\nKettleBoil(90);\n#else\nKettleBoil(1);\n#endif\n#endif\n') },
  ],
  ['the other branch of #if 1', { 'a/a.c': calling('Tea', '\n#if 1\nWait();\n#else\nKettleBoil(90);\n#endif\n') }],
  ['a function of its own', { 'a/a.c': calling('Tea'), 'a/own.c': 'int KettleBoil(int Heat) { return Heat; }' }],
  ['a macro of its own', { 'a/a.c': calling('Tea'), 'a/inc/own.h': '#define KettleBoil(Heat) 0\n' }],
  ['a method of its own', { 'a/a.cpp': `class Pot { void KettleBoil(int); };\n${calling('Pot::Tea')}` }],
  ['a member', { 'a/a.c': calling('Tea', 'Table->KettleBoil(90);') }],
  ['a wrapper', { 'a/a.c': 'int MyBoil(int Heat) { return KettleBoil(Heat); }' }],
  ['a prototype', { 'a/a.h': 'int KettleBoil(int Heat);' }],
  ['a driver that is wrong on purpose', { 'fail_driver/a.c': calling('Tea') }],
])('%s is no use', async (_, files) => {
  expect((await withCode(files)).boil.uses).toBeUndefined();
});

it('finds a function after branches that each open a brace, in a namespace, and in live code after #if 0', async () => {
  const odd = calling('Odd', '\n#ifdef A\nif (a) {\n#else\nif (b) {\n#endif\n}');
  const { boil } = await withCode({
    'a/a.cpp': `namespace Tea {\n${odd}#if 0\n#else\n${calling('Pot::Brew')}#endif\n}`,
  });
  expect(boil.uses).toMatchObject([{ function: 'Pot::Brew', code: calling('Pot::Brew').trim() }]);
});

it('takes three projects, a checked result first and a long function last, and lists the rest', async () => {
  const steps = (count) => 'Step();\n'.repeat(count);
  const { boil } = await withCode({
    'long/a.c': calling('Long', `${steps(70)}KettleBoil(1);\n${steps(70)}`),
    'plain/a.c': calling('Plain', `${steps(3)}KettleBoil(2);`) + calling('Again'),
    'checks/a.c': calling('Checks', 'status = KettleBoil(3);\nif (status < 0) Stop();'),
    'small/sub/a.c': calling('Small'),
  });
  expect(boil.uses.map((use) => use.function)).toEqual(['Checks', 'Plain', 'Small']);
  expect(boil).toMatchObject({ usedBy: 4, otherUses: [{ file: 'long/a.c', line: 73, function: 'Long' }] });
});

it('folds a long function to the lines round the call, and keeps markup as text', async () => {
  const steps = 'Step("<script>");\n'.repeat(70);
  const { boil } = await withCode({ 'a/a.c': calling('Long', `${steps}KettleBoil(1);\n${steps}`) });
  const { above, shown, below } = await useView(boil.uses[0], '/');
  expect(above.length + shown.length + below.length).toBe(boil.uses[0].code.split('\n').length);
  expect([shown.length, shown.join().includes('<mark>'), above.join().includes('<script')]).toEqual([32, true, false]);
});

it('shows a callback by the function that has its type', async () => {
  const { byId } = await withCode({
    'a/a.h': 'EVT_KETTLE_WHISTLE OnWhistle;',
    'a/a.c': calling('Other') + calling('OnWhistle', 'Stop();'),
  });
  expect(byId['kettle/evt_kettle_whistle'].uses).toMatchObject([{ file: 'a/a.c', line: 5, function: 'OnWhistle' }]);
});

it('counts a method only where its interface is certain, and a namesake only by its header', async () => {
  const { byId } = await withCode({
    'sure/a.cpp': `#include <pan.h>\n${calling('Sure', 'IKettle *kettle = Get();\nkettle->Pour(1);\nTeaStir(2);')}`,
    'unsure/a.cpp': calling('Unsure', 'm_kettle->Pour(1);\nTeaStir(2);'),
  });
  const users = (id) => byId[id].uses?.map((use) => use.function);
  expect(['kettle/ikettle-pour', 'pan/teastir', 'pot/teastir'].map(users)).toEqual([['Sure'], ['Sure'], undefined]);
});

describe('a file', () => {
  it("with another licence, or in a folder that is left out, is not shown from a preset's source", async () => {
    const files = {
      'gnu/a.c': `// GNU General Public License\n${calling('Gnu')}`,
      'out/a.c': calling('Out'),
      'in/a.c': calling('In'),
    };
    const { boil } = await withCode(files, { examples: 'preset', leftOut: ['out'] });
    expect([boil.usedBy, boil.uses[0].function]).toEqual([1, 'In']);
  });

  it('that cannot be read is a flaw, and the others are used', async () => {
    const { boil, report } = await withCode({
      'a/bad.c': Buffer.from([0, 1, 2, 0, 255, 0, 0, 3]),
      'a/a.c': calling('Tea'),
    });
    expect(report.flaws).toMatchObject([{ kind: 'unreadable-example', source: 'samples', file: 'a/bad.c' }]);
    expect(boil.usedBy).toBe(1);
  });

  it('that changes is read again', async () => {
    const [code, cacheDir] = [folder({ 'a/a.c': calling('First') }), folder({})];
    const inputs = [{ path: pages() }, { path: code, examples: 'named' }];
    const user = async () => (await normalize(inputs, { cacheDir })).records.find(({ uses }) => uses).uses[0].function;
    expect(await user()).toBe('First');
    writeFileSync(join(code, 'a', 'a.c'), calling('Second'));
    expect(await user()).toBe('Second');
  });
});
