import { describe, expect, it } from 'vitest';
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import { fenced, page, run, runPage } from './support.ts';

const syntax = (code) => `## -syntax\n${fenced(code)}\n`;
const entries = (section, mark, names) =>
  `## -${section}\n${names.map((name) => `### -${mark} ${name}\nIt.\n`).join('')}`;
const parameters = (...names) => entries('parameters', 'param', names);
const members = (...names) => entries('struct-fields', 'field', names);
const merged = (uid, newer, older, meta) =>
  run({ 'a.md': page(uid, newer, meta) }, { 'a.md': page(uid, older, { 'ms.date': '2/26/2018' }) });

describe('an older return value', () => {
  it.each([
    ['VOID Go(INT A);', '', 'Zero on success.', ''],
    ['NTSTATUS Go(INT A);', parameters('A'), 'Zero on success.', ''],
    ['NTSTATUS Go(INT A);', '', 'None.', ''],
    ['NTSTATUS Go(INT A);', '', 'Zero on success.', '<p>Zero on success.</p>'],
    ['VOID Go(INT A);', parameters('A'), 'None.', '<p>None.</p>'],
  ])('beside %s', async (code, newer, returns, expected) => {
    const { record, flaws } = await merged('NF:gadget.Go', newer, `${syntax(code)}## -returns\n${returns}`);
    expect(record.returns).toBe(expected);
    expect(flaws('withdrawn-text')).toHaveLength(expected ? 0 : 1);
  });
});

it('older remarks say that they are', async () => {
  const { record } = await merged('NF:gadget.Go', '', '## -remarks\nHold the lock.');
  expect(recordToMarkdown(record)).toMatch(/from an older edition.*Hold the lock/s);
});

describe("another API's signature", () => {
  it.each([
    ['NF:gadget.GadgetGo', 'VOID GadgetStop(INT A);'],
    ['NF:gadget.GadgetNameA', 'VOID GadgetNameW(PWSTR A);'],
    ['NF:gadget.GadgetNameWide', 'VOID GadgetNameWide(PCSTR A);'],
    ['NS:gadget._GADGET_V1', 'typedef struct _GADGET_V2 { INT A; } GADGET_V2;'],
    ['NF:gadget.Gadget.operator-assign', 'Widget & operator=(Widget &Other);'],
  ])('is dropped from %s', async (uid, code) => {
    const { record, flaws } = await merged(uid, '', syntax(code));
    expect(record.syntax).toBeUndefined();
    expect(flaws('foreign-signature')).toHaveLength(1);
  });

  it("is labelled when it is a twin's", async () => {
    const { record } = await merged('NF:gadget.NtSpin', '', syntax('NTSTATUS ZwSpin(INT A);'));
    expect(record.syntaxTwin).toBe('ZwSpin');
    expect(recordToMarkdown(record)).toContain('ZwSpin, the twin of NtSpin');
  });
});

describe('a mangled signature', () => {
  it.each([
    ['VOID APIENTRY* pfnGo(INT A)', 'VOID APIENTRY pfnGo(INT A)'],
    ['NTSTATUS* pfnGo(INT A)', 'NTSTATUS pfnGo(INT A)'],
    ['VOID* APIENTRY pfnGo(INT A)', 'VOID* APIENTRY pfnGo(INT A)'],
    ['void * pfnGo(INT A)', 'void * pfnGo(INT A)'],
    ['VOID pfnGo(\n  INT A\n  INT B\n)\n{...}', 'VOID pfnGo(\n  INT A,\n  INT B\n)\n{...}'],
  ])('%s', async (code, expected) => {
    expect((await runPage(page('NC:gadget.PFN_GO', syntax(code)))).record.syntax).toBe(expected);
  });
});

it.each([
  ['WCHAR Path[(2 * MAX_PATH) + 1];', ['Path']],
  ['struct {\n Buffer[64];\n} Atr;', ['Atr', 'Atr.Buffer']],
  ['struct _INNER { INT A; } Inner;', ['_INNER', '_INNER.A', 'Inner']],
  ['Size ULONG;', ['Size']],
  ['#if WIDE\n INT64 Size;\n#else\n INT Size;\n#endif', ['Size']],
])('a signature with %s is not stale', async (fields, names) => {
  const code = `typedef struct _GADGET {\n  ${fields}\n} GADGET;`;
  const { record } = await merged('NS:gadget._GADGET', members(...names), syntax(code) + members(...names));
  expect(record.staleSyntax).toBeUndefined();
});

it('a mangled structure is rewritten as C', async () => {
  const { record } = await runPage(
    page('NS:gadget._LID', syntax('typedef struct _LID {\n  Size ULONG;\n  BYTE [2] Data;\n} LID, LID;')),
  );
  expect(record.syntax).toBe('typedef struct _LID {\n  ULONG Size;\n  BYTE Data[2];\n} LID;');
});

it.each([
  ['NF:gadget.Go', ' Go(\n);'],
  ['NS:gadget._LID', 'typedef struct _LID {\n  NULL KIND;\n  DWORD Round;\n} LID;'],
])('a ruined signature is dropped from %s', async (uid, code) => {
  const { record, flaws } = await runPage(page(uid, syntax(code)));
  expect(record.syntax).toBeUndefined();
  expect(flaws('mangled-signature')).toHaveLength(1);
});

it('an unnamed parameter takes its name from the signature or its own text', async () => {
  const newer =
    '## -parameters\n### -param unnamedParam1\n*hDevice* [in]\n\nThe device.\n### -param __MIDL__IGadget0002\nThe size.';
  const { record, flaws } = await merged('NC:gadget.PFN_GO', newer, syntax('VOID pfnGo(HANDLE hDevice, UINT Size)'));
  expect(record.parameters).toMatchObject([
    { name: 'hDevice', direction: 'in', description: '<p>The device.</p>' },
    { name: 'Size', type: 'UINT' },
  ]);
  expect(flaws('generated-name')).toHaveLength(2);
});

describe('a type filed under its tag', () => {
  it('is titled by its typedef, at the same address', async () => {
    const { record } = await runPage(page('NS:gadget.tagLID', '', { 'req.typenames': 'LID, *PLID' }));
    expect(record).toMatchObject({ id: 'gadget/taglid', name: 'LID', aliases: ['PLID', 'tagLID'] });
  });

  it('does not take a name that leaked from another page', async () => {
    expect((await runPage(page('NS:gadget._LID', '', { 'req.typenames': 'WHEEL' }))).record.name).toBe('LID');
  });
});

it('an annotation that contradicts the IRQL is reported', async () => {
  const body = syntax('_IRQL_requires_max_(PASSIVE_LEVEL)\nVOID Go(VOID);');
  const { flaws } = await runPage(page('NF:gadget.Go', body, { 'req.irql': '<= APC_LEVEL' }));
  expect(flaws('conflict')).toMatchObject([{ repaired: false, message: expect.stringMatching(/APC.*PASSIVE/) }]);
});

it('a callback names the function that registers it, also through a structure', async () => {
  const taking = (section, name, type) => `${section(name).replace('It.', `A pointer to a [${type}](x).`)}`;
  const { byId } = await run({
    'a.md': page('NC:gadget.EVT_WAKE', ''),
    'b.md': page(
      'NS:gadget._WAKE_CALLBACKS',
      `Give it to GadgetSetCallbacks.\n${taking(members, 'EvtWake', 'EVT_WAKE')}`,
    ),
    'c.md': page('NF:gadget.GadgetSetCallbacks', taking(parameters, 'Callbacks', 'WAKE_CALLBACKS')),
    'd.md': page('NF:gadget.WAKE_CALLBACKS_INIT', taking(parameters, 'Callbacks', 'WAKE_CALLBACKS')),
    'e.md': page('NF:gadget.GadgetOnWake', taking(parameters, 'Routine', 'EVT_WAKE')),
  });
  expect(byId('gadget/evt_wake').registeredBy).toEqual([
    { id: 'gadget/gadgetonwake', name: 'GadgetOnWake' },
    {
      id: 'gadget/gadgetsetcallbacks',
      name: 'GadgetSetCallbacks',
      through: { id: 'gadget/wake_callbacks', name: 'WAKE_CALLBACKS' },
    },
  ]);
  expect(recordToMarkdown(byId('gadget/evt_wake'))).toMatch(/## Registered by.*GadgetSetCallbacks.*, through /s);
});
