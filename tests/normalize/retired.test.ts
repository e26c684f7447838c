import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { folder, page, textOf } from './support.ts';

/** An edition with a file for each `header.Name`. */
function edition(name, date, apis, bodies = {}) {
  const files = apis.map((api) => {
    const header = api.split('.')[0];
    const file = `${header}/nf-${api.replaceAll('.', '-').toLowerCase()}.md`;
    return [file, page(`NF:${api}`, bodies[api] ?? '', { 'ms.date': date })];
  });
  return folder(Object.fromEntries(files), name);
}

const KEPT = ['gadget.GadgetGo', 'gadget.GadgetStop', 'widget.WidgetGo', 'widget.WidgetStop'];
const older = (...more) => edition('old', '2/26/2018', [...KEPT, ...more]);
const newer = (...more) => edition('new', '3/1/2024', [...KEPT, ...more]);

async function retiredIn(...inputs) {
  const { records } = await normalize(inputs.map((input) => (input.path ? input : { path: input })));
  const notices = records.map(({ id, notices }) => [id, notices.find(({ kind }) => kind === 'retired')?.html]);
  return Object.fromEntries(notices.filter(([, html]) => html));
}

describe('a page is retired', () => {
  it('when a newer edition lacks it', async () => {
    const retired = await retiredIn(older('gadget.GadgetSpin'), newer());
    expect(Object.keys(retired)).toEqual(['gadget/gadgetspin']);
    expect(textOf(retired['gadget/gadgetspin'])).toMatch(/\(new, edition of 2024-03-01\) no longer has this page\./);
  });

  it('with its whole header, and links its namesake', async () => {
    const retired = await retiredIn(older('lever.GadgetGo'), newer());
    expect(retired['lever/gadgetgo']).toMatch(/any other on lever\.h.*href="\/api\/gadget\/gadgetgo\/"/);
  });

  it('under a header filter, if no other header has it', async () => {
    const filtered = (path) => ({ path, headers: ['gadget'] });
    const editions = [older('gadget.GadgetSpin', 'gadget.GadgetMoved'), newer('widget.GadgetMoved')];
    expect(Object.keys(await retiredIn(...editions.map(filtered)))).toEqual(['gadget/gadgetspin']);
  });
});

describe('no page is retired', () => {
  it.each([
    ['by a header filter', () => ({ path: newer(), headers: ['gadget'] })],
    ['by a single file', () => join(newer(), 'gadget/nf-gadget-gadgetgo.md')],
    ["by one header's folder", () => join(newer(), 'gadget')],
    ['by an unrelated source', () => edition('other', '3/1/2024', ['lever.LeverPull', 'gadget.GadgetOther'])],
    ['by an older edition', () => edition('oldest', '1/1/2017', KEPT.slice(1))],
  ])('%s', async (_, source) => {
    expect(await retiredIn(older(), source())).toEqual({});
  });
});

it('a name that a retired page shares means the current one, and lists put the retired one last', async () => {
  const calls = {
    'gadget.GadgetStop': 'Call WidgetGo.',
    'aged.Aged': 'Call WidgetStop.',
    'widget.WidgetGo': 'Call WidgetStop.',
  };
  const { records } = await normalize([
    { path: edition('old', '2/26/2018', [...KEPT, 'aged.Aged', 'aged.WidgetGo'], calls) },
    { path: edition('new', '3/1/2024', KEPT, calls) },
  ]);
  const byId = (id) => records.find((record) => record.id === id);
  expect(byId('gadget/gadgetstop').description).toContain('href="/api/widget/widgetgo/"');
  expect(byId('widget/widgetstop').referencedBy).toEqual([
    { id: 'widget/widgetgo', name: 'WidgetGo' },
    { id: 'aged/aged', name: 'Aged', retired: true },
  ]);
});

it('a retired page has no address on Learn, and is not listed beside its namesake', async () => {
  const calls = { 'aged.WidgetGo': 'Call WidgetStop.', 'widget.WidgetGo': 'Call WidgetStop.' };
  const edited = (name, date, apis) => {
    const files = apis.map((api) => [
      `${api.split('.')[0]}/nf-${api.replace('.', '-').toLowerCase()}.md`,
      page(`NF:${api}`, calls[api] ?? '', { 'ms.date': date, 'req.irql': 'PASSIVE_LEVEL' }),
    ]);
    return { path: folder(Object.fromEntries(files), name) };
  };
  const { records } = await normalize([
    edited('old', '2/26/2018', [...KEPT, 'aged.WidgetGo']),
    edited('new', '3/1/2024', KEPT),
  ]);
  const byId = (id) => records.find((record) => record.id === id);
  expect(byId('widget/widgetgo').publicUrl).toContain('learn.microsoft.com');
  expect(byId('aged/widgetgo').publicUrl).toBeUndefined();
  expect(byId('widget/widgetstop').referencedBy).toEqual([{ id: 'widget/widgetgo', name: 'WidgetGo' }]);
});
