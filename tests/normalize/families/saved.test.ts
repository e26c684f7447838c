import { describe, expect, it } from 'vitest';
import { runPage } from '../support.ts';
import { titled } from './support.ts';

const CODE = 'BOOL ShutLid(\n  [in] HANDLE *Lid\n);';
const SOURCE = `---
title: ShutLid function (lid.h)
ms.date: 02/22/2024
---
# ShutLid function

Shuts a lid of size a\\*b\\*c.

## Syntax

\`\`\`cpp
${CODE}
\`\`\`

## Parameters

*Lid* \\[in\\]

The lid to shut.

## Remarks

> [!NOTE]
> Mind your fingers.

## Requirements

| Requirement | Value |
|-|-|
| Header | lid.h (include Box.h) |
`;

const heading = (title) =>
  `<div class="heading-wrapper"><a class="anchor-link" href="#x" aria-label="Section"></a><h2>${title}</h2></div>`;
const HTML = `<!DOCTYPE html>
<!-- saved from url=(0030)https://learn.example/shutlid -->
<html><head><title>ShutLid function (lid.h) | Learn</title><script>track()</script></head>
<body><header><nav>Skip to main content</nav></header><main>
<ul class="breadcrumbs"><li>Learn</li></ul><div hidden>Access to this page requires authorization.</div>
<div class="content"><h1>ShutLid function (lid.h)</h1></div>
<ul class="metadata page-metadata"><li>Article</li><li><time>02/22/2024</time></li></ul>
<nav id="center-doc-outline"><h2>In this article</h2></nav>
<div class="content"><p>Shuts a lid of size a*b*c.</p>
${heading('Syntax')}<div class="codeHeader"><span class="language">C++</span><button>Copy</button></div>
<pre><code class="lang-cpp"><span class="hljs-type">${CODE}</span></code></pre>
${heading('Parameters')}<p><code>[in] Lid</code></p><p>The lid to shut.</p>
${heading('Remarks')}<div class="alert is-info"><p class="alert-title">Note</p><p>Mind your fingers.</p></div>
${heading('Requirements')}<div class="buttons"><button>Expand table</button></div>
<table><thead><tr><th>Requirement</th><th>Value</th></tr></thead>
<tbody><tr><td><strong>Header</strong></td><td>lid.h (include Box.h)</td></tr></tbody></table></div>
<section class="feedback-section"><h2>Feedback</h2><p>Was this page helpful?</p></section>
</main><footer>Terms of use</footer></body></html>`;

const CLIP = `[Skip to main content](#main)

ShutLid function (lid.h)
========================

Note

Access to this page requires authorization. Try later.

*   Article
*   02/22/2024

Feedback Summarize this article for me

## In this article

1.  [Syntax](#syntax)
2.  [Parameters](#parameters)

Shuts a lid of size a\\*b\\*c.

[](#syntax)

## Syntax

C++ Copy

\`\`\`
${CODE}
\`\`\`

## Parameters

\`[in] Lid\`

The lid to shut.

Remarks
-------

Note

Mind your fingers.

## Requirements

Expand table

| Requirement | Value |
| --- | --- |
| **Header** | lid.h (include Box.h) |

* * *

## Feedback

Was this page helpful?
`;

describe('a saved page gives the record of its source', () => {
  const recordOf = async (text) => {
    const result = await runPage(text);
    expect(result.flaws('lost-text')).toEqual([]);
    return { ...result.record, sources: undefined, formerAddresses: undefined };
  };

  it.each([
    ['as HTML', HTML],
    ['as a Markdown clip', CLIP],
    [
      'with a clipper’s header',
      `---\ntitle: "ShutLid function (lid.h) - Win32 apps"\ncreated: 2025-01-01\n---\n${CLIP}`,
    ],
    ['in UTF-16 with CRLF', Buffer.from(`\ufeff${HTML.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['with its headings in capitals', SOURCE.replace(/^## .*/gm, (line) => line.toUpperCase())],
  ])('%s', async (_form, text) => {
    expect(await recordOf(text)).toEqual(await recordOf(SOURCE));
  });
});

it('reads a saved page in the encoding that it declares', async () => {
  const [before, after] = HTML.replace('<head>', '<head><meta charset="windows-1251">').split('The lid to shut.');
  const { record } = await runPage(Buffer.concat([Buffer.from(before), Buffer.from([0xe4, 0xe0]), Buffer.from(after)]));
  expect(record.parameters[0].description).toBe('<p>да</p>');
});

describe('hostile text stays text', () => {
  const SCRIPT = '<script>alert(1)</script><img src=x onerror=alert(1)>[x](javascript:alert(1))';

  it.each([
    ['a command', titled('!lid', `## Parameters\n\n*Depth*  \nDeep. ${SCRIPT}\n\n## DLL\n\n${SCRIPT}`)],
    ['a list of constants', titled('../../Lid Codes (Lid.h)', `| Name | Meaning |\n|-|-|\n| LID_UP | ${SCRIPT} |`)],
    ['a saved page', HTML.replace('The lid to shut.', `${SCRIPT}&lt;script&gt;alert(2)&lt;/script&gt;`)],
  ])('in %s', async (_family, text) => {
    const { record } = await runPage(text);
    expect(record.id).toMatch(/^[\w-]+\/[\w-]+$/);
    expect(JSON.stringify(record)).not.toMatch(/<script|<img[^>]*onerror|href=\\"javascript/);
  });

  it('and a saved page that nests too deeply is refused with the cause', async () => {
    const result = await runPage(`<html><body><h1>Lid</h1>${'<div>'.repeat(5000)}`);
    expect(result.flaws('rejected-file')[0].message).toContain('nested deeper');
  });
});
