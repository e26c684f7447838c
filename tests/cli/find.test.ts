import { expect, test } from 'vitest';
import { folderWith, page } from '../support/fixtures.ts';
import { runCli } from '../support/site.ts';

const cwd = folderWith({
  'pages/open.md': page('GadgetOpen'),
  'pages/close.md': page('GadgetClose'),
  'include/ntstatus.h': 'typedef long NTSTATUS;\n#define STATUS_GADGET_JAMMED ((NTSTATUS)0xC0000005L)\n',
  'winref.config.json': JSON.stringify({ sources: ['pages'], include: ['include'] }),
});
const find = (...args) => runCli(['show', '--find', ...args], { cwd });

test('prints the page that is named, as show does', async () => {
  const [found, shown] = [await find('gadgetopen', 'pages'), await runCli(['show', 'pages'], { cwd })];
  expect(found.stdout).toMatch(/^# GadgetOpen function/);
  expect(shown.stdout).toContain(found.stdout.trim());
});

test("lists the candidates from the config's sources, also as records", async () => {
  expect((await find('Gadget')).stdout).toContain('GadgetClose (Function, gadget.h)\n  Does the work of GadgetClose.');
  const records = JSON.parse((await find('adget', '--json')).stdout);
  expect(records.filter(({ formatVersion }) => formatVersion).map(({ name }) => name)).toEqual([
    'GadgetOpen',
    'GadgetClose',
  ]);
});

test('says what a number is', async () => {
  expect((await find('-1073741819')).stdout).toContain('STATUS_GADGET_JAMMED = 0xC0000005 (Status code, ntstatus.h)');
  expect((await find('0x222003')).stdout).toContain('Method: METHOD_NEITHER (3)');
});

test('fails when nothing is found, or the query is missing', async () => {
  expect(await find('teapot')).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('"teapot"') });
  expect(await find('--json')).toMatchObject({ code: 2, stderr: expect.stringContaining('--find needs a value') });
  expect((await runCli(['show', 'pages', '--offline'], { cwd })).code).toBe(2);
});
