import { describe, expect, it } from 'vitest';
import { Log } from '../../src/normalize/page.ts';
import { blocksOf, fenced, htmlOf, textOf } from './support.ts';

describe('C text comes through as written', () => {
  it.each([
    'Takes a char *first and a char *second.',
    'The size is width*height*depth bytes.',
    'Sets *pCount to the number held by a ULONG*.',
    'A callback of the form (PVOID *, PVOID **) or (ULONG **).',
    'Mark it _In_ or _Out_writes_bytes_(size), then add _Use_decl_annotations_ too.',
    'Uses __FILE__ and __LINE__ here.',
    'The _GADGET_STATE tag goes with _In_ here.',
    'Open \\\\.\\Gadget0 or \\Device\\Gadget\\_hidden or \\\\server\\share\\* now.',
    'The prefix \\\\?\\ turns parsing off.',
    'Pass L"\\\\Device\\\\Gadget" as the name.',
    'The key Services\\<name>\\Parameters holds <value> and <object> for ComPtr<IGadget>.',
    'Pass &params; or &notify or &section when a < b && c > d.',
    '[in]: the caller fills this in.',
    'Use <b> for the second value and <table> for the third.',
  ])('%s', (text) => {
    expect(textOf(htmlOf(text))).toBe(text);
    expect(textOf(htmlOf(`**Bold.** ${text}`))).toBe(`Bold. ${text}`);
  });

  it('still reads emphasis, escapes and links, and adds no space around them', () => {
    expect(htmlOf('Set *Size*, **Flags** and _Mode_ ([why](https://example.org/a_b)).')).toBe(
      '<p>Set <em>Size</em>, <strong>Flags</strong> and <em>Mode</em> (<a href="https://example.org/a_b">why</a>).</p>',
    );
    expect(htmlOf('GADGET\\_STATE under HKLM\\\\System\\\\Gadget, Zw*Xxx*, \\*Out, `a<b>*`')).toBe(
      '<p>GADGET_STATE under HKLM\\System\\Gadget, Zw<em>Xxx</em>, *Out, <code>a&lt;b>*</code></p>',
    );
  });
});

describe('soup becomes semantic content', () => {
  it.each([
    ['an unclosed paragraph', '<p class="x">One.\n\nTwo.', '<p>One.</p><p>Two.</p>'],
    ['an unclosed bold', '<b class="x">One.\n\nTwo.', '<p><strong>One.</strong></p><p>Two.</p>'],
    [
      'a list in a paragraph',
      'Steps: <ul>\n<li>\nFirst\n\n</li>\n<li>**Second**</li></ul>After.',
      '<p>Steps:</p><ul><li>First</li><li><strong>Second</strong></li></ul><p>After.</p>',
    ],
    ['items without a list', '<li>One</li>\n<li>Two</li>\n</ul>', '<ul><li>One</li><li>Two</li></ul>'],
    [
      'an HTML alert',
      '<div class="alert"><b>Important</b>  Lock first.</div>\n<div> </div>',
      '<aside class="important"><p>Lock first.</p></aside>',
    ],
    ['a Markdown alert', '> [!WARNING]\n> Lock first.', '<aside class="warning"><p>Lock first.</p></aside>'],
    ['superscripts', 'Up to 2<sup>32</sup> of x<sub>i</sub>.', '<p>Up to 2<sup>32</sup> of x<sub>i</sub>.</p>'],
    ['indented prose', '        Merely indented.', '<p>Merely indented.</p>'],
    ['indented code', '    Start(gadget);', '<pre><code class="language-c">Start(gadget);</code></pre>'],
    [
      'code in a layout table',
      '<div class="code"><span><table>\n<tr><th>C++</th></tr><tr><td>\n<pre>a-&gt;b = *c;\n\n#include <x.h></pre>\n</td></tr></table></span></div>',
      '<pre><code class="language-c">a->b = *c;\n\n#include &lt;x.h></code></pre>',
    ],
    [
      'code in a list',
      `1. Call it:\n\n   ${fenced('Go(*p, *q);').replaceAll('\n', '\n   ')}\n\n2. Wait.`,
      '<ol><li><p>Call it:</p><pre><code class="language-c">Go(*p, *q);</code></pre></li><li>Wait.</li></ol>',
    ],
    [
      'a caption',
      '<table><caption>Modes</caption><tr><td colspan="2">A</td></tr><tr><td>B</td><td>C</td></tr></table>',
      '<table><caption>Modes</caption><tbody><tr><td colspan="2">A</td></tr><tr><td>B</td><td>C</td></tr></tbody></table>',
    ],
    [
      'a miscounted, broken table',
      '| A | B |\n|---|---|---|\n| 1 | 2 | 3 |\n\n| 4 | 5 |',
      '<table><thead><tr><th>A</th><th>B</th></tr></thead><tbody><tr><td>1</td><td>2</td><td>3</td></tr><tr><td>4</td><td>5</td></tr></tbody></table>',
    ],
    [
      'a link without its opening bracket',
      'Call **Go**](/go) now.',
      '<p>Call <a href="/go"><strong>Go</strong></a> now.</p>',
    ],
    ['heading levels', '#### Setup\n\nText.\n\n###### Detail', '<h3>Setup</h3><p>Text.</p><h4>Detail</h4>'],
  ])('%s', (_name, source, expected) => {
    expect(htmlOf(source)).toBe(expected);
  });

  it('keeps a very long table in one piece', () => {
    const rows = Array.from({ length: 2000 }, (_, index) => `| ${index} | row |`);
    const html = htmlOf(['| A | B |', '|-|-|', ...rows].join('\n'));
    expect([html.match(/<table>/g).length, html.match(/<tr>/g).length]).toEqual([1, 2001]);
  });
});

describe('the allow-list', () => {
  it.each([
    '<script>steal()</script>',
    '<SCRIPT>\n\nsteal()\n\n</SCRIPT>',
    '<img src=x onerror="steal()">',
    '<b onclick="steal()">x</b>',
    '<marquee onstart="steal()">x</marquee>',
    '<a href=" JaVa&#x09;script:steal()">x</a>',
    '[x](javascript:steal())',
    '<a href="data:text/html,steal()">x</a>',
    '<svg onload="steal()"><script>steal()</script></svg>',
    '<iframe srcdoc="steal()"></iframe>',
    '<style>steal()</style>',
  ])('removes and reports %s', (source) => {
    const log = new Log();
    const tree = JSON.stringify(blocksOf(`Before. ${source} After.`, log));
    expect(tree).not.toContain('steal');
    expect(tree).toMatch(/Before\..*After\./);
    expect(log.findings.map(({ kind }) => kind)).toContain('unsafe-content');
  });

  it('shows script in a code block as text', () => {
    expect(htmlOf('```html\n<script>x</script>\n```')).toBe(
      '<pre><code class="language-html">&lt;script>x&lt;/script></code></pre>',
    );
  });
});
