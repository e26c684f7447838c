import { join } from 'node:path';
import { expect, test } from 'vitest';
import { normalize } from '../../../src/normalize/index.ts';
import { folder, page } from '../support.ts';
import { article, runArticles } from './support.ts';

const DRIVERS = 'https://learn.microsoft.com/windows-hardware/drivers';
const ASSET = '0a1b2c3d-0000-1111-2222-333344445555';
const redirections = (prefix) =>
  JSON.stringify({
    redirections: [
      { source_path: `${prefix}carts/old-name.md`, redirect_URL: '/windows-hardware/drivers/carts/loading-a-cart' },
      {
        source_path: `${prefix}carts/now-an-api.md`,
        redirect_url: '/windows-hardware/drivers/ddi/crate/nf-crate-cratedrop',
      },
      { source_path: `${prefix}carts/round.md`, redirect_url: '/windows-hardware/drivers/carts/round' },
    ],
  });
const DOCS = {
  'carts/index.md': article('All about carts'),
  'carts/loading-a-cart.md': article('Loading a cart', '## Heavy crates\n\nBelow.\n\n## Heavy crates\n\nAgain.', {
    'ms.assetid': ASSET,
  }),
  '.openpublishing.redirection.json': redirections('docs-pr/'),
};
const hrefIn = (html) => /href="([^"]*)"/.exec(html)?.[1];

test.each([
  ['/windows-hardware/drivers/carts/loading-a-cart', '/docs/carts/loading-a-cart/'],
  [
    'https://docs.microsoft.com/en-us/windows-hardware/drivers/Carts/Loading-A-Cart.md?x=1',
    '/docs/carts/loading-a-cart/',
  ],
  ['https://msdn.microsoft.com/windows/hardware/drivers/carts/loading-a-cart', '/docs/carts/loading-a-cart/'],
  [`https://msdn.microsoft.com/${ASSET}`, '/docs/carts/loading-a-cart/'],
  [`${DRIVERS}/carts/loading-a-cart#Heavy_Crates`, '/docs/carts/loading-a-cart/#heavy-crates'],
  [`${DRIVERS}/carts/loading-a-cart#heavy-crates-1`, '/docs/carts/loading-a-cart/#heavy-crates-2'],
  [`${DRIVERS}/carts/loading-a-cart#gone`, '/docs/carts/loading-a-cart/'],
  [`${DRIVERS}/carts/`, '/docs/carts/index/'],
  [`${DRIVERS}/carts/old-name#heavy-crates`, '/docs/carts/loading-a-cart/#heavy-crates'],
  [`${DRIVERS}/carts/now-an-api`, '/api/crate/cratedrop/'],
  [`${DRIVERS}/carts/round`, `${DRIVERS}/carts/round`],
  [`${DRIVERS}/ddi/crate/nf-crate-cratedrop#remarks`, '/api/crate/cratedrop/#remarks'],
  ['/windows/win32/carts/index', 'https://learn.microsoft.com/windows/win32/carts/index'],
])('a link to %s leads to %s', async (href, expected) => {
  const reference = {
    'lift.md': page('NF:crate.CrateLift', `## -remarks\n\nSee [this](${href}).`),
    'drop.md': page('NF:crate.CrateDrop', '## -remarks\n\nGently.'),
  };
  const { byId } = await runArticles(reference, DOCS);
  expect(hrefIn(byId('crate/cratelift').remarks)).toBe(expected);
});

test.each([
  ['../carts/Loading-a-Cart.md', '/docs/carts/loading-a-cart/'],
  ['..\\carts\\old-name.md', '/docs/carts/loading-a-cart/'],
  ['../left-out/some-page.md', `${DRIVERS}/left-out/some-page`],
  ['../../source0/carts/index.md', '/docs/carts/index/'],
  ['./broken-link.md', undefined],
])('the relative link %s leads to %s', async (href, expected) => {
  const { at } = await runArticles({ ...DOCS, 'yard/a.md': article('The yard', `See [this](${href}).`) });
  expect(hrefIn(at('yard/a').html)).toBe(expected);
});

test("a public address comes from the config, else from links to the source's pages, else there is none", async () => {
  const urlOf = async (input) => (await normalize([input])).articleEntries.at(-1).load().publicUrl;
  const repository = folder({
    'docs/carts/loading-a-cart.md': DOCS['carts/loading-a-cart.md'],
    '.openpublishing.redirection.json': redirections('docs/'),
  });
  expect(await urlOf({ path: join(repository, 'docs') })).toBe(`${DRIVERS}/carts/loading-a-cart`);
  const path = folder({ 'overview.md': article('Our carts', 'Unlike [theirs](/windows/win32/ipc/overview).') });
  expect(await urlOf({ path })).toBeUndefined();
  expect(await urlOf({ path, publicUrl: 'https://example.org/docs' })).toBe('https://example.org/docs/overview');
});

test("a link to another repository's page of the same name is not taken for one's own", async () => {
  const href = 'https://learn.microsoft.com/windows/win32/fileio/crate-constants';
  const { articles } = await runArticles({ 'crate-constants.md': article('Our numbers', `Unlike [theirs](${href}).`) });
  expect(hrefIn(articles[0].html)).toBe(href);
});

test('in a source that mixes driver and Win32 pages, each header keeps its own address', async () => {
  const driver = (name) => page(`NF:cart.${name}`, '', { 'req.irql': 'PASSIVE_LEVEL' });
  const { records } = await runArticles({
    'a.md': driver('CartHalt'),
    'b.md': driver('CartKick'),
    'c.md': page('NF:shelf.ShelfShow', 'See [it](/windows/win32/api/shelf/nf-shelf-shelfhide).'),
    'd.md': page('NF:yard.YardOpen', ''),
  });
  expect(records.map(({ publicUrl }) => publicUrl)).toEqual([
    `${DRIVERS}/ddi/cart/nf-cart-carthalt`,
    `${DRIVERS}/ddi/cart/nf-cart-cartkick`,
    'https://learn.microsoft.com/windows/win32/api/shelf/nf-shelf-shelfshow',
    undefined,
  ]);
});

test("a compliance rule links to the page of the API's own driver model", async () => {
  const rule = (set) =>
    article(`CartIrql rule (${set})`, `The **CartIrql** rule is for ${set}.`, { 'ms.topic': 'reference' });
  const { byId } = await runArticles({
    'kmdf-cartirql.md': rule('kmdf'),
    'wdm-cartirql.md': rule('wdm'),
    'a.md': page('NF:wdfcart.WdfCartGo', '', { 'req.kmdf-ver': '1.0', 'req.ddi-compliance': 'CartIrql, Unknown' }),
    'b.md': page('NF:wdm.IoCartGo', '', { 'req.ddi-compliance': 'CartIrql' }),
  });
  expect(byId('wdfcart/wdfcartgo').requirementLinks).toEqual({ CartIrql: '/api/rules-kmdf/cartirql/' });
  expect(byId('wdm/iocartgo').requirementLinks).toEqual({ CartIrql: '/api/rules-wdm/cartirql/' });
});
