import { describe, expect, it } from 'vitest';
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import { normalize } from '../../src/normalize/index.ts';
import { article } from './articles/support.ts';
import { BASICS, withHeaders } from './headers/support.ts';
import { fenced, folder, page, run } from './support.ts';

const LEARN = 'https://learn.microsoft.com';
const hrefsIn = (html) => Array.from(html.matchAll(/href="([^"]*)"/g), ([, href]) => href);
const remarks = (uid, text, meta = {}) => page(uid, `## -remarks\n\n${text}`, meta);
const fileOf = (text, index) => {
  const [, letter, header, name] = /UID: N(\w):(\w+)\.(.*)/.exec(text) ?? [];
  return name ? `${header}/n${letter}-${header}-${name.replace('.', '-')}.md`.toLowerCase() : `guide/${index}.md`;
};
const filesOf = (pages) => Object.fromEntries(pages.map((text, index) => [fileOf(text, index), text]));

/** Where the remarks of the first page lead. */
async function linksFrom(...pages) {
  const { records, flaws } = await run(filesOf(pages));
  const record = records.find(({ sources }) => sources[0].file === fileOf(pages[0], 0));
  const faults = [...flaws('wrong-link'), ...flaws('unresolved-link')];
  return { record, hrefs: hrefsIn(record.remarks), repairs: faults.map(({ repaired }) => repaired) };
}

describe('a name in text', () => {
  it("means the page's own method, then its own header's API", async () => {
    const { hrefs } = await linksFrom(
      remarks('NF:cart.ICart.Load', 'Call GetWeight with a CART_STATE.'),
      page('NF:cart.ICart.GetWeight', ''),
      page('NF:scale.GetWeight', ''),
      page('NS:cart.CART_STATE', ''),
      page('NS:scale.CART_STATE', ''),
    );
    expect(hrefs).toEqual(['/api/cart/icart-getweight/', '/api/cart/cart_state/']);
  });

  it("stays text when other headers' methods or members are called so", async () => {
    const { hrefs } = await linksFrom(
      remarks('NF:shop.ShopOpen', 'Use GetWeight, WheelType and ScaleReset.'),
      page('NF:cart.ICart.GetWeight', ''),
      page('NS:cart.CART_STATE', '## -struct-fields\n\n### -field WheelType\n\nThe wheels.'),
      ...['NF:scale.GetWeight', 'NE:scale.WheelType', 'NF:scale.ScaleReset'].map((uid) => page(uid, '')),
    );
    expect(hrefs).toEqual(['/api/scale/scalereset/']);
  });

  it.each([
    ['ShopOpen', '/api/cart/cartnamew/'],
    ['ShopOpenA', '/api/cart/cartnamea/'],
  ])('without its A or W leads from %s to %s', async (name, href) => {
    const forms = [page('NF:cart.CartNameA', ''), page('NF:cart.CartNameW', '')];
    expect((await linksFrom(remarks(`NF:shop.${name}`, 'See CartName.'), ...forms)).hrefs).toEqual([href]);
  });

  it('leads to a declaration, unless that is a plain type', async () => {
    const { named } = await withHeaders(
      { 'kettle.h': `${BASICS}typedef UCHAR BYTE;\ntypedef ULONG LID_ID;\nvoid KettleOpen(LID_ID Lid, BYTE Angle);` },
      [page('NF:kettle.KettleOpen', fenced('void KettleOpen(LID_ID Lid, BYTE Angle);'))],
    );
    expect(named('KettleOpen').typeLinks).toEqual({ LID_ID: 'kettle/lid_id' });
  });
});

describe('a written link', () => {
  const from = (text, ...others) => linksFrom(remarks('NF:cart.ICart.Load', text, { 'tech.root': 'carts' }), ...others);

  it.each([
    ['[Stop](../cart/nf-cart-icart2-stop.md)', ['/api/cart/icart-stop/'], []],
    ['[Stop](../oven/nf-oven-ioven-stop.md)', ['/api/cart/icart-stop/'], [true]],
    ['[IOven::Stop](../oven/nf-oven-ioven-stop.md)', ['/api/oven/ioven-stop/'], []],
    ['[Stop](../cart/nf-cart-iwheel-stop.md)', ['/api/cart/iwheel-stop/'], []],
    ['[ICart::Stop(at once)](../oven/nf-oven-ioven-stop.md)', ['/api/cart/icart-stop/'], [true]],
    ['[Cancel](../oven/nf-oven-ioven-cancel.md)', [], [true]],
    ['[PDO](/windows-hardware/drivers/)', [], [false]],
    ['[CartWeigh](/windows-hardware/drivers/ddi/index)', ['/api/cart/cartweigh/'], []],
    ['[driver documentation](/windows-hardware/drivers/)', [`${LEARN}/windows-hardware/drivers/`], []],
    ['[CartWeigh](/windows/win32/api/eap/nf-eap-initialize)', ['/api/cart/cartweigh/'], [true]],
    ['[CartWeigh](/windows/win32/carts/cartweigh)', [`${LEARN}/windows/win32/carts/cartweigh`], [false]],
    ['[CartWeigh](https://example.org/cart.c)', ['https://example.org/cart.c'], []],
  ])('%s leads to %j', async (text, hrefs, repairs) => {
    const carts = ['ICart.Stop', 'ICart2.Stop', 'IWheel.Stop', 'CartWeigh'].map((name) => page(`NF:cart.${name}`, ''));
    const ovens = ['Stop', 'Cancel'].map((name) => page(`NF:oven.IOven.${name}`, '', { 'tech.root': 'ovens' }));
    expect(await from(text, ...carts, ...ovens)).toMatchObject({ hrefs, repairs });
  });

  it("to UMDF 1's copy of a type leads to the page's own", async () => {
    const { hrefs } = await from(
      '[CART_STATE](../wudfddi/ns-wudfddi-cart_state.md)',
      page('NS:wudfddi.CART_STATE', '', { 'req.umdf-ver': '1.5' }),
      page('NS:wdm.CART_STATE', ''),
    );
    expect(hrefs).toEqual(['/api/wdm/cart_state/']);
  });

  it('to a retired page leads to the current one of its name', async () => {
    const link = '[CART_STATE](../old/ns-old-cart_state.md)';
    const kept = [remarks('NF:cart.CartGo', link), page('NF:old.OldOne', ''), page('NF:old.OldTwo', '')];
    const current = page('NS:cart.CART_STATE', '');
    const { records } = await normalize([
      { path: folder(filesOf([...kept, current]), 'new'), date: '2024-01-01' },
      { path: folder(filesOf([...kept, current, page('NS:old.CART_STATE', '')]), 'old'), date: '2018-01-01' },
    ]);
    expect(hrefsIn(records.find(({ name }) => name === 'CartGo').remarks)).toEqual(['/api/cart/cart_state/']);
  });
});

it('a rule that is listed in two sets links to each', async () => {
  const rule = (set) =>
    article(`CartIrql rule (${set})`, `The **CartIrql** rule is for ${set}.`, { 'ms.topic': 'reference' });
  const listing = page('NF:wdm.IoCartGo', '', { 'req.ddi-compliance': 'CartIrql, CartIrql(storport), CartIrql(kmdf)' });
  const { record } = await linksFrom(listing, rule('wdm'), rule('storport'));
  expect(recordToMarkdown(record)).toMatch(
    /\[CartIrql\]\(\S*rules-wdm\S*\), \[CartIrql\]\(\S*rules-storport\S*\(storport\), CartIrql\(kmdf\)/,
  );
});

describe('a constant', () => {
  const table = (name) => `| Name | Meaning |\n| - | - |\n| ${name} | The water is kept hot all day. |`;
  const flags = (uid, name) => page(uid, `## -parameters\n\n### -param Flags\n\n${table(name)}`);

  it.each([
    ['KEEP_HOT', [flags('NF:kettle.KettleSet', 'KEEP_HOT')], /^\/api\/kettle\/kettleset\/#parameter-Flags$/],
    ['KEEP_HOT', ['Set', 'Ask'].map((verb) => flags(`NF:kettle.Kettle${verb}`, 'KEEP_HOT')), /^\/constants\//],
    [
      'KEEP_HOT',
      [flags('NF:kettle.KettleSet', 'KEEP_HOT'), article('Levels', '## Heat\n\n**KEEP_HOT**  \nIt stays hot.')],
      /^\/docs\/.*#heat$/,
    ],
    ['KEEP_HOT', [flags('NF:oven.OvenSet', 'KEEP_HOT')], /^\/constants\//],
    ['STATUS_DRY', [flags('NF:kettle.KettleSet', 'STATUS_DRY')], /^\/constants\//],
    ['STATUS_DRY', [article('Faults', '## STATUS_DRY\n\nThere is no water.')], /^\/docs\/.*#status_dry$/],
  ])('%s leads to the one page that explains it, else to its list (%#)', async (name, others, href) => {
    const pages = [remarks('NF:kettle.KettleBoil', `Mind ${name}.`), ...others];
    const { named } = await withHeaders({ 'kettle.h': `#define ${name} 4\nvoid KettleBoil(void);` }, pages);
    expect(hrefsIn(named('KettleBoil').remarks)).toEqual([expect.stringMatching(href)]);
  });
});

it("a constant that two headers list leads to the page's own", async () => {
  const headers = {
    'hob.h': '#define KEEP_HOT 4\nvoid HobOn(void);',
    'kettle.h': '#define KEEP_HOT 4\nvoid KettleBoil(void);',
  };
  const { named } = await withHeaders(headers, [
    remarks('NF:kettle.KettleBoil', 'Mind KEEP_HOT.'),
    page('NF:hob.HobOn', ''),
  ]);
  expect(hrefsIn(named('KettleBoil').remarks)).toEqual(['/constants/kettle/#KEEP_HOT']);
});

it('a callback that is registered through a pointer typedef names its registrar', async () => {
  const header = `typedef void (KETTLE_BOILED)(int Heat);
typedef KETTLE_BOILED (*KETTLE_BOILED_HANDLER);
void KettleRegister(KETTLE_BOILED_HANDLER Handler);`;
  const { named } = await withHeaders({ 'kettle.h': header }, [
    page('NC:kettle.KETTLE_BOILED', ''),
    page('NF:kettle.KettleRegister', '## -parameters\n\n### -param Handler\n\nWhat to call.'),
  ]);
  expect(named('KETTLE_BOILED').registeredBy).toMatchObject([{ name: 'KettleRegister' }]);
});

it('a page for desktop apps gets no address among the drivers', async () => {
  const meta = { 'req.target-min-winverclnt': 'Windows 10 [desktop apps only]' };
  const { record } = await linksFrom(remarks('NF:cart.CartGo', '[Carts](/windows-hardware/drivers/carts/a)', meta));
  expect(record.publicUrl).toBeUndefined();
});

describe('a relative link', () => {
  const HOME = 'https://github.com/acme/cart';
  it.each([
    ['../../inc/cart.h#L4', { editUrl: `${HOME}/edit/main/docs/` }, [`${HOME}/blob/main/inc/cart.h#L4`], 0],
    ['../../samples/push/', { url: `${HOME}/tree/main/docs` }, [`${HOME}/blob/main/samples/push/`], 0],
    ['../../../beyond.h', { editUrl: `${HOME}/edit/main/docs/` }, [], 0],
    ['../../inc/cart.h', { url: HOME }, [], 0],
    ['../gone.md', { editUrl: `${HOME}/edit/main/docs/` }, [], 1],
  ])('to %s with %j leads to %j', async (href, facts, hrefs, dead) => {
    const path = folder({ 'guide/use.md': article('Use', `See [the file](${href}).`) });
    const { articleEntries, report } = await normalize([{ path, ...facts }]);
    expect(hrefsIn(articleEntries[0].load().html)).toEqual(hrefs);
    expect(report.flaws.filter(({ kind }) => kind === 'unresolved-link')).toHaveLength(dead);
  });
});
