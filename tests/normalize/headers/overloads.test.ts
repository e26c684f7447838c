import { expect, it } from 'vitest';
import { page } from '../support.ts';
import { withHeader } from './support.ts';

const TAP = `class Tap { public:
  void Run(IN INT flow);
  void Run(IN REAL flow);
  void Aim(const Spot *spot);
  void Aim(const Spot &spot);
  void Aim(Spot spot);
  Tap();
  Tap(int size);
  Tap& operator+=(int flow);
private:
  Tap(const Tap &other);
};`;

const tapPage = (path, parameter, text = 'It.') =>
  page(`NF:kettle.Tap.${path}`, `## -parameters\n\n### -param ${parameter}\n\n${text}`);

it.each([
  ['Run(IN REAL)', 'flow', undefined, 'REAL'],
  ['Run', 'flow', 'Type: <b>INT</b>\n\nIt.', 'INT'],
  ['Aim(constSpot)', 'spot', undefined, 'const Spot *'],
  ['Aim(constSpot&)', 'spot', undefined, 'const Spot &'],
  ['Aim(Spot)', 'spot', undefined, 'Spot'],
  ['Tap(int)', 'size', undefined, 'int'],
  ['operator-add-assign', 'flow', undefined, 'int'],
])('gives %s its own overload', async (path, parameter, text, type) => {
  const { record } = await withHeader(TAP, [tapPage(path, parameter, text)]);
  expect(record.declaration).toBeDefined();
  expect(record.parameters.map((each) => each.type)).toEqual([type]);
});

it('gives none when nothing tells the overloads apart', async () => {
  const { record, kinds } = await withHeader(TAP, [tapPage('Run', 'flow')]);
  expect(record.declaration).toBeUndefined();
  expect(kinds).toContain('ambiguous-declaration');
});

it.each([
  ['with parameters', tapPage('Tap(constTap&)', 'other')],
  ['without any', page('NF:kettle.Tap.Tap(constTap&)', '')],
])("does not give a public overload to a private one's page %s", async (_, text) => {
  const { record } = await withHeader(TAP, [text]);
  expect(record.declaration).toBeUndefined();
});
