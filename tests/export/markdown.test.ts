import fc from 'fast-check';
import { fromHtml } from 'hast-util-from-html';
import { toHtml } from 'hast-util-to-html';
import { toString as textOf } from 'hast-util-to-string';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { toHast } from 'mdast-util-to-hast';
import { gfmTable } from 'micromark-extension-gfm-table';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import { proseReader } from '../../src/export/markdown/prose.ts';
import { writeMarkdown } from '../../src/export/markdown/write.ts';
import { normalize } from '../../src/normalize/index.ts';
import { skipWithoutShared, wdfEdition } from '../support/shared.ts';

const markdownOf = (html) => writeMarkdown(proseReader((href) => href)(html)).trimEnd();
const reader = unified()
  .use(remarkParse)
  .data({ micromarkExtensions: [gfmTable()], fromMarkdownExtensions: [gfmTableFromMarkdown()] });
const render = (markdown) =>
  toHtml(toHast(reader.parse(markdown), { allowDangerousHtml: true }), { allowDangerousHtml: true });
const visibleText = (html) => textOf(fromHtml(html, { fragment: true })).replace(/\[![A-Z]+\]|\s+/g, '');

describe('prose', () => {
  test.each([
    [
      '<p>A PVOID* with _In_, WDF_X, C:\\Temp\\*, a &lt; b and &lt;name&gt;.</p>',
      'A PVOID\\* with \\_In\\_, WDF_X, C:\\Temp\\\\\\*, a < b and \\<name>.',
    ],
    [
      '<p><b>Bold </b>and <i>it</i>s <code>a`b</code>, 2<sup>32</sup></p>',
      '<b>Bold </b>and *it*s ``a`b``, 2<sup>32</sup>',
    ],
    ['<p>1. No list<br># no heading</p>', '1\\. No list\\\n\\# no heading'],
    ['<ol start="3"><li><p>a</p><ul><li>b</li></ul></li><li>c</li></ol>', '3. a\n\n   - b\n\n4. c'],
    ['<aside class="warning"><p>a</p><p>b</p></aside>', '> [!WARNING]\n> a\n>\n> b'],
    ['<pre><code class="language-c">char *p;\n```\n</code></pre>', '````c\nchar *p;\n```\n````'],
    ['<p><a href="/a (b)/">x</a> <img src="/i.png" alt="y"></p>', '[x](</a (b)/>) ![y](/i.png)'],
    ['<table><tr><th>A</th></tr><tr><td><p>a|b</p><p>c</p></td></tr></table>', '| A |\n| - |\n| a\\|b<br>c |'],
    [
      '<table><tr><td colspan="2"><ul><li>a</li></ul></td></tr></table>',
      '<table>\n<tr>\n<td colspan="2">\n\n- a\n\n</td>\n</tr>\n</table>',
    ],
    [
      '<p><strong>Zw<em>Xxx</em></strong>, <em>f()</em>s, <em>f()</em>.</p>',
      '<strong>Zw*Xxx*</strong>, <em>f()</em>s, *f()*.',
    ],
    [
      '<p>H<sub>2</sub>O, <kbd>F5</kbd>, <del>old</del>, ~a~</p>',
      'H<sub>2</sub>O, <kbd>F5</kbd>, <del>old</del>, \\~a\\~',
    ],
    ['<p><code><a href="/a/">A</a> *p</code></p>', '<code>[A](/a/) \\*p</code>'],
    ['<dl><dt>Term</dt><dd>Meaning</dd></dl>', '**Term**\n\nMeaning'],
    ['<table><caption>Sizes</caption><tr><td>a</td></tr></table>', 'Sizes\n\n| |\n| - |\n| a |'],
  ])('%s', (html, markdown) => {
    expect(markdownOf(html)).toBe(markdown);
  });

  test('any text reads back as it was, and never as markup', () => {
    const pieces = [...'*_`\\[]()<>&#!|~-+=:.;1aé \n', '&amp;', '<script>', '---'];
    const text = fc
      .array(fc.constantFrom(...pieces), { maxLength: 6 })
      .map((list) => ({ type: 'text', value: list.join('') }));
    const element = (tagName, children) => ({
      type: 'element',
      tagName,
      properties: tagName === 'a' ? { href: '/x' } : {},
      children,
    });
    const wrap = (tags, child) =>
      fc.tuple(fc.constantFrom(...tags), fc.array(child, { maxLength: 3 })).map((args) => element(...args));
    const styled = fc.oneof(text, wrap(['b', 'i', 'code', 'sup'], text), fc.constant(element('br', [])));
    const phrases = fc.array(fc.oneof(styled, wrap(['a', 'b', 'i'], styled)), { maxLength: 5 });
    const places = fc.constantFrom(['p'], ['h3'], ['li', 'ul'], ['td', 'tr', 'table'], ['p', 'blockquote']);
    fc.assert(
      fc.property(phrases, places, (children, tags) => {
        const html = toHtml(tags.reduce((inner, tag) => [element(tag, inner)], children));
        expect(visibleText(render(markdownOf(html)))).toBe(visibleText(html));
      }),
      { seed: 1, numRuns: 1500 },
    );
  });

  test.skipIf(skipWithoutShared)("Microsoft's pages lose no text", async () => {
    const { records } = await normalize([{ path: wdfEdition('2024-03'), headers: ['wdfdevice', 'wudfusb'] }]);
    const prose = records.flatMap((record) => [record.description, record.returns, record.remarks, record.examples]);
    expect(prose.length).toBeGreaterThan(500);
    for (const html of prose) expect(visibleText(render(markdownOf(html)))).toBe(visibleText(html));
  });
});

test('a page has every part of its record, with its links resolved and its sources credited', () => {
  const record = {
    id: 'gadget/gadgetopen',
    name: 'GadgetOpen',
    kind: 'function',
    header: 'gadget.h',
    summary: 'Opens.',
    notices: [{ kind: 'deprecated', html: '<p>Use GadgetOpen2.</p>' }],
    description: '<p>Opens a <a href="/api/gadget/gadget/">GADGET</a>.</p>',
    syntax: 'VOID GadgetOpen(_Out_opt_ GADGET *Gadget);',
    staleSyntax: { source: 'old', edition: '2018-03-01', missing: ['Flags'], extra: [] },
    parameters: [
      { name: 'Gadget', type: 'GADGET *', direction: 'out', optional: true, description: '<p>The result.</p>' },
    ],
    members: [],
    methods: [],
    returns: '<p>None.</p>',
    sections: [{ title: 'History', html: '<p>Old.</p>' }],
    remarks: '<h3>Threads</h3><p>Any.</p>',
    examples: '',
    requirements: { irql: '<= DISPATCH_LEVEL', other: [{ label: 'Colour', value: 'Blue' }] },
    seeAlso: [
      { label: 'GADGET', id: 'gadget/gadget' },
      { label: 'Elsewhere', href: 'https://example.org/' },
      { label: 'Unknown' },
    ],
    sources: [{ source: 'kit', file: 'open.md', edition: '2024-03-18', parts: [] }],
  };
  const sources = [
    { name: 'kit', attribution: 'By the gadget team.', license: 'CC0', licenseUrl: 'https://example.org/cc0' },
  ];
  expect(recordToMarkdown(record, { sources, resolveHref: (path) => `/docs${path}` })).toMatchInlineSnapshot(`
    "# GadgetOpen function (gadget.h)

    > [!WARNING]
    > Use GadgetOpen2.

    Opens a [GADGET](/docs/api/gadget/gadget/).

    ## Syntax

    \`\`\`c
    VOID GadgetOpen(_Out_opt_ GADGET *Gadget);
    \`\`\`

    > [!CAUTION]
    > This signature is from an older edition (2018-03-01). It lacks \`Flags\`.

    ## Parameters

    ### \`Gadget\`

    Type: \`GADGET *\` · out · optional

    The result.

    ## Return value

    None.

    ## History

    Old.

    ## Remarks

    ### Threads

    Any.

    ## Requirements

    | Requirement | Value |
    | - | - |
    | IRQL | <= DISPATCH_LEVEL |
    | Colour | Blue |

    ## See also

    - [GADGET](/docs/api/gadget/gadget/)
    - [Elsewhere](https://example.org/)
    - Unknown

    ## Sources

    - kit, edition of 2024-03-18: \`open.md\`. By the gadget team. Licence: [CC0](https://example.org/cc0).
    "
  `);
});
