import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { normalize } from '../../../src/normalize/index.ts';
import { folder } from '../support.ts';
import { functionPage, withHeaders } from './support.ts';

const boil = [functionPage('KettleBoil', ['Level'])];
const taking = (type) => `void KettleBoil(${type} Level);\n`;

it("takes the declaration in the page's own header", async () => {
  const { record } = await withHeaders({ 'a.h': taking('char'), 'deep/Kettle.h': `\n${taking('int')}` }, boil);
  expect(record.declaration).toEqual({ source: 'inc', file: 'deep/Kettle.h', line: 2 });
  expect(record.parameters[0].type).toBe('int');
});

it('takes one from other headers only when they agree', async () => {
  expect((await withHeaders({ 'a.h': taking('int'), 'b.h': taking('int') }, boil)).record.declaration.file).toBe('a.h');
  const { record, report } = await withHeaders({ 'a.h': taking('int'), 'b.h': taking('char') }, boil);
  expect(record.syntax).toBeUndefined();
  expect(report.flaws).toMatchObject([
    { kind: 'ambiguous-declaration', message: expect.stringContaining('a.h:1, b.h:1') },
  ]);
});

it('leaves a namesake in another header alone', async () => {
  const { record } = await withHeaders({ 'a.h': 'void KettleBoil(int Egg, int Minutes);' }, boil);
  expect(record.declaration).toBeUndefined();
});

it.each([
  ['KMDF only', 'kmdf/1.33/kettle.h'],
  ['KMDF and UMDF', 'kmdf/1.33/kettle.h'],
  ['UMDF only', 'umdf/2.33/kettle.h'],
])('goes by the framework of a page for %s', async (applies, file) => {
  const headers = {
    'kmdf/1.9/kettle.h': taking('short'),
    'kmdf/1.33/kettle.h': taking('int'),
    'umdf/2.33/kettle.h': taking('char'),
  };
  const meta = {
    ...(applies.includes('KMDF') && { 'req.kmdf-ver': '1.0' }),
    ...(applies.includes('UMDF') && { 'req.umdf-ver': '2.0' }),
  };
  const { record } = await withHeaders(headers, [functionPage('KettleBoil', ['Level'], '', meta)]);
  expect(record.declaration.file).toBe(file);
});

it.each(['wdm', 'wudfddi'])('gives a page of %s.h nothing from the headers of UMDF 2', async (header) => {
  const { record } = await withHeaders({ 'umdf/2.33/wudfwdm.h': taking('int') }, [
    boil[0].replace('kettle.', `${header}.`),
  ]);
  expect(record.declaration).toBeUndefined();
});

it('tells overloads apart by their parameters', async () => {
  const header = 'class CKettle { public: void Boil(int Level); void Boil(int Level, char Mode); };';
  const { record } = await withHeaders({ 'kettle.h': header }, [functionPage('CKettle.Boil', ['Level', 'Mode'])]);
  expect(record.syntax).toContain('char Mode');
});

it('follows a name that stands for its Unicode form', async () => {
  const { record } = await withHeaders(
    { 'kettle.h': 'void KettleBoilW(int Level);\n#define KettleBoil KettleBoilW\n' },
    boil,
  );
  expect(record.syntax).toMatch(/#define KettleBoil +KettleBoilW[\s\S]*int Level/);
  expect(record.parameters[0].type).toBe('int');
});

it("puts the user's headers before a preset's", async () => {
  const { records } = await normalize([
    { path: folder({ 'a.md': boil[0] }) },
    { path: folder({ 'kettle.h': taking('char') }, 'brought'), include: 'preset' },
    { path: folder({ 'kettle.h': taking('int') }, 'own'), include: 'named' },
  ]);
  expect(records[0].declaration.source).toBe('own');
});

it('names a folder that has no header', async () => {
  await expect(withHeaders({ 'notes.txt': '' }, boil)).rejects.toThrow(/no C header .* in .*inc/);
});

it('merges again only the records whose facts a header edit changes', async () => {
  const pages = folder({ 'a.md': boil[0], 'b.md': functionPage('KettlePour', ['Cups']) });
  const [headers, cacheDir] = [folder({}, 'inc'), folder({})];
  const build = async (type) => {
    writeFileSync(join(headers, 'kettle.h'), `${taking(type)}void KettlePour(int Cups);\n`);
    let merged = 0;
    const onProgress = (stage) => (merged += Number(stage.startsWith('Merging')));
    const { records } = await normalize([{ path: pages }, { path: headers, include: 'named' }], {
      cacheDir,
      onProgress,
    });
    return [merged, records[0].parameters[0].type];
  };
  expect(await build('int')).toEqual([2, 'int']);
  expect(await build('int')).toEqual([0, 'int']);
  expect(await build('char')).toEqual([1, 'char']);
});
