import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { normalize } from '../../../src/normalize/index.ts';
import { folder, page } from '../support.ts';
import { article, articleHtml, runArticles } from './support.ts';

test.each([
  ['no-loc', 'The brand is :::no-loc text="WrapCo":::.', '<p>The brand is WrapCo.</p>'],
  ['rows', ':::row:::\n   :::column span="":::\n   Left\n   :::column-end:::\n:::row-end:::', '<p>Left</p>'],
  [
    'a version range',
    '::: moniker range=">=v2"\nFoil it.\n::: moniker-end\n\nAlways.',
    '<blockquote><p><strong>For version >=v2</strong></p><p>Foil it.</p></blockquote><p>Always.</p>',
  ],
  [
    'a zone',
    '::: zone pivot="arm"\n\n- Lift\n- Drop\n\n::: zone-end\n\nAlways.',
    '<blockquote><p><strong>For arm</strong></p><ul><li>Lift</li><li>Drop</li></ul></blockquote><p>Always.</p>',
  ],
  [
    'tabs',
    '## Set up\n\n# [By hand](#tab/hand)\n\nPush.\n\n---\n\nDone.',
    '<h2 id="set-up">Set up</h2><h3 id="by-hand">By hand</h3><p>Push.</p><p>Done.</p>',
  ],
  ['a styled quote', '> [!div class="checklist"]\n> - Lift', '<ul><li>Lift</li></ul>'],
  ['a video', '> [!VIDEO https://example.org/v]', '<p><a href="https://example.org/v">Watch the video</a></p>'],
  ['an alert', '> [!TIP]\n> Bend the knees.', '<aside class="tip"><p>Bend the knees.</p></aside>'],
  ['an unknown xref', 'Use <xref:Yard.Cart?displayProperty=name>.', '<p>Use Yard.Cart.</p>'],
  ['an underlined heading', 'Heavy crates\n---\n\nSlowly.', '<h2 id="heavy-crates">Heavy crates</h2><p>Slowly.</p>'],
  [
    'a link defined apart',
    'See [the yard][y] and a[0].\n\n[y]: https://example.org/yard',
    '<p>See <a href="https://example.org/yard">the yard</a> and a[0].</p>',
  ],
  [
    'anchors in headings',
    '[Down](#Old_Name)\n\n## <span id="old_name"></span><a name="x"></a>CRATE\\_TAG rules',
    '<p><a href="#crate_tag-rules">Down</a></p><h2 id="crate_tag-rules">CRATE_TAG rules</h2>',
  ],
  ['an alert with no quote mark', '[!NOTE]\n> Bend the knees.', '<aside class="note"><p>Bend the knees.</p></aside>'],
  [
    'bold beside punctuation',
    '*Cart***->Next** or **Cart\\_***Xxx*',
    '<p><em>Cart</em>-><strong>Next</strong> or <strong>Cart</strong>_<em>Xxx</em></p>',
  ],
  ['a path that is partly escaped', 'In HKEY\\_CARTS\\\\Yard\\Gate.', '<p>In HKEY_CARTS\\Yard\\Gate.</p>'],
  ['an escape in HTML', '<p>At CART\\_LEVEL, in <em>C:\\</em>.</p>', '<p>At CART_LEVEL, in <em>C:\\</em>.</p>'],
  ['a link to the title', '[Up](#using-crates)', '<p><a href="#content">Up</a></p>'],
  [
    'entities in code',
    '```\nif (a < 2) p-&gt;go(&b);\n```',
    '<pre><code class="language-c">if (a &lt; 2) p->go(&amp;b);</code></pre>',
  ],
  [
    'entities that XML means',
    '```xml\n<a b="-&gt;"/>\n```',
    '<pre><code class="language-xml">&lt;a b="-&amp;gt;"/></code></pre>',
  ],
  ['marks in code', 'Write `:::no-loc text="a":::`.', '<p>Write <code>:::no-loc text="a":::</code>.</p>'],
  ['colons that are no mark', 'Trace syscall:::entry now.', '<p>Trace syscall:::entry now.</p>'],
])('%s', async (_name, body, html) => {
  expect(await articleHtml(body)).toBe(html);
});

test("a link to a heading's own anchor works on a reference page too", async () => {
  const body = '## -remarks\n\n[Down](#old)\n\n### <a id="old"></a>Heavy crates\n\nBelow.';
  const { record } = await runArticles({ 'a.md': page('NF:crate.CrateLift', body) });
  expect(record.remarks).toBe('<p><a href="#heavy-crates">Down</a></p><h3>Heavy crates</h3><p>Below.</p>');
});

test('a picture is shown', async () => {
  const html = await articleHtml(':::image type="content" source="media/Cart.png" alt-text="A | b > c":::', {
    'media/cart.png': 'picture',
  });
  expect(html).toMatch(/^<p><img src="\/assets\/\w+-cart\.png" alt="A \| b > c"/);
});

test('a summary loses its escapes, quoted or not, and keeps the backslashes of a path', async () => {
  const summaryOf = async (description) =>
    (await runArticles({ 'a.md': article('On tags', 'Words.', { description }) })).articles[0].summary;
  expect(await summaryOf('A CRATE\\_TAG in C:\\Yard &amp; more.')).toBe('A CRATE_TAG in C:\\Yard & more.');
  expect(await summaryOf('Use **Cart_*Xxx*** on a void **p, not a char **q.')).toBe(
    'Use Cart_Xxx on a void **p, not a char **q.',
  );
  expect(await summaryOf('"A CRATE\\_TAG."')).toBe('A CRATE_TAG.');
});

describe('includes', () => {
  const include = (path) => `[!INCLUDE [part](${path})]`;

  test('are read at any depth, in any case and encoding, with links from their own folder', async () => {
    const html = await articleHtml(`Before.\n${include('Shared/Outer.md')}\nAfter.`, {
      'shared/outer.md': `---\nms.topic: include\n---\n> [!NOTE]\n> ${include('inner.md')}\n`,
      'shared/inner.md': Buffer.from('\ufeffSee [the yard](../yard.md).\r\n', 'utf16le'),
      'yard.md': article('The yard'),
    });
    expect(html).toBe(
      '<p>Before.</p><aside class="note"><p>See <a href="/docs/yard/">the yard</a>.</p></aside><p>After.</p>',
    );
  });

  test('fit into a table, bring code, and stay as written inside code', async () => {
    const body = `| A | B |\n|-|-|\n| 1 | ${include('cell.md')} |\n\n:::code language="c" source="a.c" range="2":::\n\n\`${include('x.md')}\``;
    const html = await articleHtml(body, { 'cell.md': 'One\n\nTwo\n', 'a.c': 'int a;\nint *b = &a; // <b>\n' });
    expect(html).toContain('<td>One<br>Two</td>');
    expect(html).toContain('<code class="language-c">int *b = &amp;a; // &lt;b></code>');
    expect(html).toContain(`<code>${include('x.md')}</code>`);
  });

  test.each([
    ['gone.md', /no such file/],
    ['../outside.md', /outside the source/],
    ['/etc/hostname', /outside the source/],
    ['.git/config', /hidden/],
    ['loop.md', /itself: a\.md → loop\.md → loop\.md/],
    ['many.md', /too large/],
  ])('of %s are a flaw at their line', async (path, cause) => {
    const { articles, flaws } = await runArticles({
      'a.md': article('On loops', `Kept.\n\n${include(path)}`),
      '../outside.md': 'Secret.',
      '.git/config': 'Secret.',
      'loop.md': include('loop.md'),
      'many.md': `${include('more.md')}\n`.repeat(40),
      'more.md': `${include('leaf.md')}\n`.repeat(40),
      'leaf.md': 'Leaf.',
    });
    const flaw = flaws('broken-include').find(({ file }) => file === 'a.md');
    expect(flaw).toMatchObject({ line: 11, message: expect.stringMatching(cause) });
    expect(articles[0].html).toMatch(/^<p>Kept\.<\/p>(?:<p>Leaf\.<\/p>)*$/);
  });

  test('do not shift the line of a later flaw', async () => {
    const { flaws } = await runArticles({
      'a.md': article('On lines', `${include('part.md')}\n\n[Nowhere](gone.md)`),
      'part.md': 'One\n\nTwo\n\nThree',
    });
    expect(flaws('unresolved-link')).toMatchObject([{ line: 11 }]);
  });

  test('carry an edit through the cache to articles and reference pages', async () => {
    const path = folder({
      'a.md': article('On limits', include('limit.md')),
      'b.md': page('NF:crate.CrateStack', `## -remarks\n\n${include('limit.md')}`),
    });
    const cacheDir = folder({});
    for (const limit of ['four', 'five']) {
      writeFileSync(join(path, 'limit.md'), `Stack ${limit}.`);
      const { articleEntries, records, report } = await normalize([{ path }], { cacheDir });
      expect([articleEntries[0].load().html, records[0].remarks]).toEqual(Array(2).fill(`<p>Stack ${limit}.</p>`));
      expect(report.flaws).toEqual([]);
    }
  });
});
