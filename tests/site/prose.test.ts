import fc from 'fast-check';
import { fromHtml } from 'hast-util-from-html';
import { toHtml } from 'hast-util-to-html';
import { describe, expect, it } from 'vitest';
import { Anchors } from '../../src/site/views/anchors.ts';
import { briefly } from '../../src/site/views/glance.ts';
import { highlight } from '../../src/site/views/highlight/highlighter.ts';
import { textOf } from '../../src/site/views/html.ts';
import { renderProse } from '../../src/site/views/prose.ts';
import { leadOf } from '../../src/site/views/record-text.ts';
import { sitemaps } from '../../src/site/views/sitemap.ts';
import { makeRecord } from './records.ts';

const render = (html, under = 2) => renderProse(html, { base: '/docs/', anchors: new Anchors(), under });
const element = (tagName, children, properties = {}) => ({ type: 'element', tagName, properties, children });
const text = (value) => ({ type: 'text', value });
const treeText = (node) => node.value ?? node.children.map(treeText).join('');
const elements = (node) => (node.children ?? []).flatMap((child) => (child.tagName ? [child, ...elements(child)] : []));

describe('prose', () => {
  it('puts the base on addresses inside the site alone', async () => {
    expect(await render('<a href="/api/a/b/">href="/x"</a><a href="//a.invalid/">b</a><a href="#c">c</a>')).toBe(
      '<a href="/docs/api/a/b/">href="/x"</a><a href="//a.invalid/">b</a><a href="#c">c</a>',
    );
  });

  it('skips no heading level and repeats no id', async () => {
    const headings = elements(fromHtml(await render('<h4>A</h4><h6>A</h6><h3>B</h3>'))).filter(
      (node) => node.properties.id,
    );
    expect(headings.map((node) => `${node.tagName}#${node.properties.id}`)).toEqual(['h3#a', 'h4#a-2', 'h3#b']);
  });

  it('keeps text and attributes that look like markup, as a real parser reads them', async () => {
    const tricky = fc
      .array(fc.constantFrom('<', '>', '"', "'", '&', '&lt;', ' ', 'x', '<pre>', '</pre>', '<a href="/', '/*', '$&'))
      .map((parts) => parts.join(''));
    await fc.assert(
      fc.asyncProperty(tricky, tricky, tricky, async (prose, alt, code) => {
        const html = toHtml([
          element('p', [text(prose), element('img', [], { alt, src: '/assets/a.png' })]),
          element('pre', [element('code', [text(code)], { className: ['language-c'] })]),
          element('h3', [text(prose)]),
        ]);
        const tree = fromHtml(await render(html), { fragment: true });
        expect(treeText(tree)).toBe(prose + code + prose);
        expect(elements(tree).find((node) => node.tagName === 'img').properties).toMatchObject({
          alt,
          src: '/docs/assets/a.png',
        });
      }),
      { seed: 5 },
    );
  });
});

describe('highlighting', () => {
  it('knows the types and annotations of Windows', async () => {
    expect(await highlight('NTSTATUS Open(_In_ PVOID *p); // x', 'cpp')).toBe(
      '<span class="t">NTSTATUS</span> <span class="f">Open</span>(<span class="a">_In_</span> <span class="t">PVOID</span> *p); <span class="c">// x</span>',
    );
  });

  it.each(['c', 'xml', 'inf', 'constructor', ''])('keeps every character as %j', async (language) => {
    const code = `[Section]\n\n\t<a b="c">&amp; /* open\n${'long '.repeat(500)}\n`;
    expect(textOf(await highlight(code, language))).toBe(code);
  });
});

it.each([
  ['Available in Windows Vista and later versions of the Windows operating   systems.', 'Windows Vista'],
  ['Supported starting with Windows 10, version 1709.', 'Windows 10, version 1709'],
  ['Called at IRQL <= DISPATCH_LEVEL.', '<= DISPATCH_LEVEL'],
  ['Any level (see Remarks section)', 'Any level (see Remarks section)'],
  ['Available in Windows 7 and later versions of Windows, but only with the platform update.', undefined],
])('shortens %j at a glance without losing a condition', (value, brief) => {
  expect(briefly(value)).toBe(brief);
});

it('shows the summary only where no description or other text says it', () => {
  const lead = (fields) =>
    leadOf(makeRecord('kettle', 'KettleFill', { summary: 'Fills to <max>.', description: '', ...fields }));
  expect(lead({})).toBe('<p>Fills to &lt;max&gt;.</p>');
  expect(lead({ remarks: '<p>Fills to <em>&#x3C;max></em>. Then stops.</p>' })).toBe('');
  expect(lead({ description: '<p>Adds water.</p>' })).toBe('<p>Adds water.</p>');
});

it('splits a sitemap at 50,000 addresses', () => {
  const files = sitemaps(Array(50_001).fill('/a/'), (path) => `https://example.org${path}`);
  expect(files.map(({ name, xml }) => [name, xml.match(/<loc>/g).length])).toEqual([
    ['sitemap', 2],
    ['sitemap-1', 50_000],
    ['sitemap-2', 1],
  ]);
  expect(files[0].xml).toContain('<loc>https://example.org/sitemap-2.xml</loc>');
});
