import { describe, expect, it } from 'vitest';
import { fenced, page, run, runPage } from './support.ts';

const names = (entries) => entries.map(({ name }) => name);

describe('identity', () => {
  it.each([
    ['NF:gadget.IGadget.Start~r1', {}, 'gadget/igadget-start', 'method'],
    ['NF.gadget.GADGET_INIT', { title: 'GADGET_INIT macro (gadget.h)' }, 'gadget/gadget_init', 'macro'],
    ['NF:gadget._Lock', {}, 'gadget/_lock', 'function'],
    ['NF:gadget._TABLE.Flush', { title: 'Flush function' }, 'gadget/flush', 'function'],
    ['NF:gadget.CGadget.~CGadget', {}, 'gadget/cgadget-destructor-cgadget', 'method'],
    ['NF:gadget.CGadget.Set(INT,LONG)', {}, 'gadget/cgadget-set-int-long', 'method'],
    ['NS:gadget._GADGET', { title: 'GADGET union' }, 'gadget/gadget', 'union'],
    ['NE:gadget.__MIDL___MIDL_itf_0001', { api_name: 'GADGET_MODE' }, 'gadget/gadget_mode', 'enum'],
    ['NL:gadget.CGadget', {}, 'gadget/cgadget', 'class'],
    ['NF:aux.Con', {}, 'aux_/con_', 'function'],
    ['NF:gadget../../../etc/x', {}, 'gadget/etc-x', 'method'],
  ])('%s', async (uid, meta, id, kind) => {
    expect((await runPage(page(uid, '', meta))).record).toMatchObject({ id, kind });
  });

  it("takes a callback's role from the page, and no name that leaked in", async () => {
    const meta = {
      description: 'EvtGadgetGo runs first.',
      'old-location': 'x\\evtgadgetgo.htm',
      'ms.keywords': 'EvtOther',
    };
    expect((await runPage(page('NC:gadget.EVT_GADGET_GO', '', meta))).record.aliases).toEqual(['EvtGadgetGo']);
    expect((await runPage(page('NS:gadget.G', '', { 'req.typenames': '"*PG, OTHER"' }))).record.aliases).toEqual([
      'PG',
    ]);
  });
});

describe('headers', () => {
  it('are repaired where they are not YAML', async () => {
    const meta = {
      description: 'Starts it: at once.',
      'req.lib': 'One.lib (kernel);\nTwo.lib (user)',
      'req.irql': '>= DISPATCH_LEVEL',
    };
    const { record, flaws } = await runPage(page('NF:gadget.Go', '', meta));
    expect(record.summary).toBe('Starts it: at once.');
    expect(record.requirements).toEqual({ library: 'One.lib (kernel); Two.lib (user)', irql: '>= DISPATCH_LEVEL' });
    expect(flaws('broken-metadata').map(({ line }) => line)).toEqual([3, 5, 7]);
  });

  it("lose to the page's own table", async () => {
    const table =
      '## -requirements\n<table><tr><th>Header</th><td>Gadget.h (include All.h)</td></tr><tr><th>Minimum KMDF version</th><td>1.9</td></tr></table>';
    const { record, flaws } = await runPage(
      page('NF:gadget.Go', table, { 'req.irql': 'PASSIVE_LEVEL', 'req.kmdf-ver': '1.0' }),
    );
    expect(record.requirements).toEqual({ header: 'Gadget.h', include: 'All.h', minKmdf: '1.9' });
    expect(flaws('leaked-metadata')[0].message).toContain('"PASSIVE_LEVEL"');
    expect(flaws('conflict')[0].message).toMatch(/"1\.0".*"1\.9"/);
  });

  it.each([
    ['req.lib', 'gadget.h'],
    ['req.lib', 'Gadget.dll'],
    ['req.dll', 'Gadget.lib'],
  ])('%s cannot be %s', async (key, value) => {
    const { record, flaws } = await runPage(page('NF:gadget.Go', '', { [key]: value }));
    expect(record.requirements).toEqual({});
    expect(flaws('impossible-value')[0].message).toContain(`"${value}"`);
  });

  it('give a type no IRQL', async () => {
    expect((await runPage(page('NS:gadget.G', '', { 'req.irql': 'PASSIVE_LEVEL' }))).record.requirements).toEqual({});
  });
});

describe('directives', () => {
  it('tell nested members from values in definition lists', async () => {
    const body = `## -syntax\n${fenced('struct G { struct { INT Mode; } Inner; INT Last; };')}\n## -struct-fields\n<dl>
### -field <b>Inner</b>\n<dd>\n<dl>\n### -field <b>Mode</b>\n<dd>\n<table><tr><td><dl>
### -field <b>MODE_FAST</b>\n\n### -field 0x1\n</dl></td><td><p>Hurries.</p></td></tr></table>\n</dd>\n</dl>
<p>About the inner part.</p>\n</dd>\n### -field <b>Last</b>\n<dd>\n<p>The end.</p>\n</dd>\n</dl>`;
    const { record } = await runPage(page('NS.gadget.G', body));
    expect(names(record.members)).toEqual(['Inner', 'Inner.Mode', 'Last']);
    expect(record.members[0].description).toBe('<p>About the inner part.</p>');
    expect(record.members[1].description).toMatch(/<table>.*MODE_FAST.*0x1.*Hurries/);
    expect(record.sections).toEqual([]);
  });

  it('put the real text in place of TBD', async () => {
    const body = `## -syntax\n${fenced('VOID Go(_In_ INT First, _Out_ INT *Second);')}\n## -parameters\n### -param arg1\nTBD\n### -param Second\nTwo.\n#### - First [in]\nOne.`;
    const { record } = await runPage(page('NF:gadget.Go', body));
    expect(record.parameters).toEqual([
      { name: 'First', type: 'INT', direction: 'in', optional: false, description: '<p>One.</p>' },
      { name: 'Second', type: 'INT *', direction: 'out', optional: false, description: '<p>Two.</p>' },
    ]);
  });

  it('pair flattened return codes with their text', async () => {
    const body =
      '## -returns\n<dl><dt><b>E_ONE</b></dt></dl><p>First.</p><dl><dt><b>E_TWO</b></dt></dl><p>Second.</p><p>Others too.</p>';
    expect((await runPage(page('NF.gadget.Go', body))).record.returns).toBe(
      '<dl><dt><strong>E_ONE</strong></dt><dd>First.</dd><dt><strong>E_TWO</strong></dt><dd>Second.</dd></dl><p>Others too.</p>',
    );
  });

  it('keep IOCTL sections and unknown ones, and lift examples out of the remarks', async () => {
    const body = `## -ioctlparameters\n### -input-buffer\nA key.\n### -in-out-buffer\n<text></text>\n## -remarks\nRare.\n#### Examples\n${fenced('Go();')}\n## -history\nOld.`;
    const { record, flaws } = await runPage(page('NI:gadget.IOCTL_GO', body));
    expect(record.sections).toEqual([
      { title: 'Input buffer', html: '<p>A key.</p>' },
      { title: 'history', html: '<p>Old.</p>' },
    ]);
    expect([record.remarks, record.examples]).toEqual([
      '<p>Rare.</p>',
      '<pre><code class="language-c">Go();</code></pre>',
    ]);
    expect(flaws('unknown-section')).toHaveLength(1);
  });
});

describe('plain headings', () => {
  const head = (uid) =>
    `---\nUID : ${uid}\nreq.lib : gadget.h\n---\n# Title\n<p class="CCE_Message">[Applies to KMDF only]\n\nA thing.\n`;

  it('read constants from a table, into declaration order', async () => {
    const body = `## Syntax\n${fenced('enum E { Zed = 1, Ant = 2 };')}\n## Constants\n<table><tr><td>Ant</td><td>Small.</td></tr><tr><td>Zed</td><td>Last.</td></tr></table>`;
    const { record } = await runPage(head('NE:gadget.E') + body);
    expect(record.members).toEqual([
      { name: 'Zed', value: '1', description: '<p>Last.</p>' },
      { name: 'Ant', value: '2', description: '<p>Small.</p>' },
    ]);
    expect(record).toMatchObject({
      description: '<p>A thing.</p>',
      frameworks: ['KMDF'],
      notices: [{ kind: 'applies-to', html: '<p>Applies to KMDF only</p>' }],
    });
  });

  it('may be indented', async () => {
    const body =
      '## Members\n\n        `Size`\n\n        In bytes.\n\n    ## Remarks\n        See [it](xref:"https://example.org/it").\n';
    const { record } = await runPage(head('NS:gadget.G') + body);
    expect(record.members).toEqual([{ name: 'Size', description: '<p>In bytes.</p>' }]);
    expect(record.remarks).toBe('<p>See <a href="https://example.org/it">it</a>.</p>');
  });
});

it('passes over navigation quietly, and keeps a header overview', async () => {
  const { report, headers } = await run({
    'a.md': page('NF:gadget.Go', ''),
    'b.md': '# [Gadgets](index.md)\n## [Go](a.md)\n',
    'c.md': page('TP:gadgets', ''),
    'd.md': page('NA:gadget', 'Start with [Go](nf-gadget-go.md).'),
  });
  expect(report.flaws).toEqual([]);
  expect(headers).toMatchObject([
    { name: 'gadget.h', overview: expect.stringContaining('<a href="/api/gadget/go/">Go</a>') },
  ]);
});

describe('small repairs', () => {
  it.each([
    ['**[Applies to KMDF and UMDF]**', ['applies-to']],
    ['> [!WARNING]\n> This call is deprecated. Use another.', ['deprecated']],
    ['> [!NOTE]\n> Call it once.', []],
    ['[Gadget.Install.AddReg]', []],
  ])('%j gives the notices %j', async (text, kinds) => {
    expect((await runPage(page('NF:gadget.Go', text))).record.notices.map(({ kind }) => kind)).toEqual(kinds);
  });

  it.each(['"Learn more about: Go"', 'The Go function...', 'Go~r2', 'TBD'])(
    'the summary %s gives way to the description',
    async (description) => {
      expect((await runPage(page('NF:gadget.Go', '', { description }))).record.summary).toBe('Does one small job.');
    },
  );

  it("a direction is read from the start of a parameter's text", async () => {
    const { record } = await runPage(
      page('NF:gadget.Go', '## -parameters\n### -param A\n\\[*Out*\\] - It.\n### -param B\n*hGadget* [in, optional]'),
    );
    expect(record.parameters).toMatchObject([{ direction: 'out' }, { direction: 'in', optional: true }]);
  });

  it('the lead-in to a list of member types goes', async () => {
    const { record } = await runPage(
      page(
        'NN:gadget.IGadget',
        '## -inheritance\nIt extends IUnknown.\n\n<b>IGadget</b> also has these types of members:\n<ul><li>Methods</li></ul>',
      ),
    );
    expect(record.sections).toEqual([{ title: 'Inheritance', html: '<p>It extends IUnknown.</p>' }]);
  });

  it('Markdown escapes leave requirement values', async () => {
    const { record } = await runPage(
      page('NF:gadget.Go', '', { 'req.target-min-winverclnt': 'Versions:\\_All [desktop \\| phone]' }),
    );
    expect(record.requirements.minClient).toBe('Versions: All [desktop | phone]');
  });

  it('a page that is misnamed after a basic type attracts no links', async () => {
    const { record } = await run({
      'a.md': page('NF:gadget.Go', `## -syntax\n${fenced('VOID Go();')}`),
      'b.md': page('NF:gadget.VOID', ''),
    });
    expect(record.typeLinks).toEqual({});
  });
});
