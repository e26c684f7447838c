import { describe, expect, it } from 'vitest';
import { fenced, page, run } from './support.ts';

const GUID = '0a1b2c3d-0000-4000-8000-0123456789ab';
const NUMBERED = 'https://msdn.microsoft.com/library/windows/hardware/ff123456';
const others = {
  'state.md': page('NS:gadget._GADGET_STATE', '', {
    'ms.assetid': GUID.toUpperCase(),
    'old-location': 'lab\\gadget_state.htm',
    'req.typenames': 'PGADGET_STATE',
    'req.kmdf-ver': '1.0',
  }),
  'twin1.md': page('NF:one.TwinCall', ''),
  'twin2.md': page('NF:two.TwinCall', ''),
};
const withRemarks = async (remarks, more = {}) => {
  const result = await run({ ...others, ...more, 'go.md': page('NF:gadget.GadgetGo', `## -remarks\n${remarks}`) });
  return { ...result, remarks: result.byId('gadget/gadgetgo').remarks };
};
const hrefOf = async (href, label) =>
  /href="([^"]*)"/.exec((await withRemarks(`<a href="${href}">${label}</a>`)).remarks)?.[1];

describe('a link', () => {
  it.each([
    '..\\gadget\\ns-gadget--gadget-state.md',
    './ns-gadget-_gadget_state.md#members',
    '/windows-hardware/drivers/ddi/gadget/ns-gadget-_gadget_state',
    'https://docs.microsoft.com/en-us/windows-hardware/drivers/ddi/content/gadget/ns-gadget-_gadget_state?view=x',
    '/windows/desktop/api/gadget/ns-gadget-gadget_state',
    'xref:NS:gadget._GADGET_STATE',
    `https://msdn.microsoft.com/${GUID}`,
    'lab.gadget_state',
  ])('to %s finds the local page', async (href) => {
    expect(await hrefOf(href, 'the state')).toBe('/api/gadget/gadget_state/');
  });

  it.each([
    [NUMBERED, 'GADGET_STATE', '/api/gadget/gadget_state/'],
    [NUMBERED, 'TwinCall', NUMBERED],
    [NUMBERED, 'the state', NUMBERED],
    [
      '/windows/win32/api/other/ns-other-gadget_state',
      'GADGET_STATE',
      'https://learn.microsoft.com/windows/win32/api/other/ns-other-gadget_state',
    ],
    [
      '..\\other\\ns-other--big-thing.md',
      'BIG_THING',
      'https://learn.microsoft.com/windows-hardware/drivers/ddi/other/ns-other-_big_thing',
    ],
    ['..\\other\\ns-other--big-thing.md', 'a thing', undefined],
    ['index.md', 'the header', '/api/gadget/'],
    ['#remarks', 'here', '#remarks'],
    ['#nowhere', 'there', undefined],
  ])('to %s labelled %s leads to %s', async (href, label, expected) => {
    expect(await hrefOf(href, label)).toBe(expected);
  });

  it('with no known target stays text and is reported', async () => {
    const { remarks, flaws } = await withRemarks('First.\n\nSee <a href="lab.some_topic">a topic</a>.');
    expect(remarks).toBe('<p>First.</p><p>See a topic.</p>');
    expect(flaws('unresolved-link')).toMatchObject([{ file: 'go.md', line: 14, repaired: false }]);
  });
});

it('links exact names in text and signatures, never an ambiguous one, and computes referrers', async () => {
  const { remarks, byId } = await withRemarks(
    `GadgetGo reads GADGET_STATE, not GADGET_STATE_EX or TwinCall.\n## -syntax\n${fenced('VOID GadgetGo(PGADGET_STATE State);')}`,
  );
  expect(remarks).toBe(
    '<p>GadgetGo reads <a href="/api/gadget/gadget_state/">GADGET_STATE</a>, not GADGET_STATE_EX or TwinCall.</p>',
  );
  expect(byId('gadget/gadgetgo').typeLinks).toEqual({ PGADGET_STATE: 'gadget/gadget_state' });
  expect(byId('gadget/gadget_state').referencedBy).toEqual([{ id: 'gadget/gadgetgo', name: 'GadgetGo' }]);
});

it("resolves a namesake within the page's own framework", async () => {
  const { byId } = await run({
    ...others,
    'old.md': page('NS:legacy._GADGET_STATE', '', { 'req.umdf-ver': '1.9' }),
    'go.md': page('NF:lanes.Go', `<a href="${NUMBERED}">GADGET_STATE</a>`, { 'req.kmdf-ver': '1.0' }),
  });
  expect(byId('lanes/go').description).toContain('/api/gadget/gadget_state/');
});

it('lists the methods of an interface', async () => {
  const { byId } = await run({ 'a.md': page('NN:gadget.IGadget', ''), 'b.md': page('NF:gadget.IGadget.Start', '') });
  expect(byId('gadget/igadget').methods).toEqual([
    { id: 'gadget/igadget-start', name: 'IGadget::Start', summary: 'About Start.' },
  ]);
  expect(byId('gadget/igadget-start').owner).toBe('gadget/igadget');
});

it('takes images only from inside the source', async () => {
  const images =
    '![Lanes](images/Lanes.PNG) ![Out](../secret.png) ![Page](state.md) ![Far](https://example.org/far.png)';
  const { remarks, assets, flaws } = await withRemarks(images, {
    'images/lanes.png': 'picture',
    '../secret.png': 'secret',
  });
  expect(assets).toHaveLength(1);
  expect(remarks).toBe(
    `<p><img src="/assets/${assets[0].name}" alt="Lanes" loading="lazy"> <em>Picture not available: Out</em> <em>Picture not available: Page</em> <a href="https://example.org/far.png">[Image: Far]</a></p>`,
  );
  expect(flaws('missing-image')).toHaveLength(2);
});

it('links a namesake in a signature to the one that the prose links to', async () => {
  const { byId } = await withRemarks(
    `Like [this](../two/nf-two-twincall.md).\n## -syntax\n${fenced('VOID GadgetGo(TwinCall Done);')}`,
  );
  expect(byId('gadget/gadgetgo').typeLinks).toEqual({ TwinCall: 'two/twincall' });
});
