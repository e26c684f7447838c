import { describe, expect, it } from 'vitest';
import { parseSignature } from '../../src/normalize/signature/index.ts';
import { fenced, page, runPage } from './support.ts';

describe('parameters', () => {
  it.each([
    ['_In_ PGADGET Gadget', { name: 'Gadget', type: 'PGADGET', direction: 'in' }],
    ['_Inout_opt_ const CHAR* Name', { name: 'Name', type: 'const CHAR *', direction: 'inout', optional: true }],
    ['_Out_writes_bytes_to_(Size, *Done) PVOID Data', { name: 'Data', type: 'PVOID', direction: 'out' }],
    ['[out, optional] IGadget **ppGadget', { name: 'ppGadget', type: 'IGadget **', direction: 'out', optional: true }],
    ['[in, out] ULONG Sizes[4]', { name: 'Sizes', type: 'ULONG[4]', direction: 'inout' }],
    ['IN PVOID Context OPTIONAL', { name: 'Context', type: 'PVOID', direction: 'in', optional: true }],
    ['__out ULONG *Count /* a, b */', { name: 'Count', type: 'ULONG *', direction: 'out' }],
    ['void (*Done)(int, int)', { name: 'Done', type: 'void (*)(int, int)' }],
    ['...', { name: '...' }],
  ])('%s', (declaration, expected) => {
    expect(parseSignature(`VOID Go(\n  ${declaration}\n);`, 'function', 'Go').parameters).toEqual([expected]);
  });

  it.each([
    'EVT_GADGET_GO EvtGadgetGo;\n\nVOID EvtGadgetGo(_In_ INT A, _In_ INT B)\n{ ... }',
    'typedef VOID (APIENTRY *EVT_GADGET_GO)(INT A, INT B);',
    '_IRQL_requires_max_(PASSIVE_LEVEL)\nVOID EVT_GADGET_GO(INT A, INT B);',
    '#define EVT_GADGET_GO(A, B) Other((B), (A), 0)',
  ])('are found in %s', (code) => {
    expect(parseSignature(code, 'callback', 'EVT_GADGET_GO').parameters.map(({ name }) => name)).toEqual(['A', 'B']);
  });
});

describe('on a page', () => {
  const fields = (...names) => names.map((name) => `### -field ${name}\nAbout ${name}.`).join('\n');

  it('members take their type, path and order from the declaration', async () => {
    const syntax =
      'typedef struct _G {\n ULONG Size;\n union {\n struct { UCHAR Mode : 2; } Read;\n PVOID Raw, *More;\n };\n} G, *PG;';
    const { record } = await runPage(
      page('NS:gadget._G', `## -syntax\n${fenced(syntax)}\n## -struct-fields\n${fields('Mode', 'Raw', 'Size')}`),
    );
    expect(record.members.map(({ name, type }) => `${name}: ${type}`)).toEqual([
      'Size: ULONG',
      'Read: struct',
      'Read.Mode: UCHAR : 2',
      'Raw: PVOID',
      'More: PVOID *',
    ]);
    expect(record.members[2].description).toBe('<p>About Mode.</p>');
    expect(record.aliases).toEqual(['PG', '_G']);
  });

  it.each([
    ['A = 0x10, B, C = (A | B), D', ['0x10', '0x11', '(A | B)', undefined]],
    ['A, B, C, D', [undefined, undefined, undefined, undefined]],
  ])('constants of { %s } get only the values that are certain', async (body, values) => {
    const { record } = await runPage(
      page(
        'NE:gadget.E',
        `## -syntax\n${fenced(`enum E { ${body} };`)}\n## -enum-fields\n${fields('A', 'B', 'C', 'D')}`,
      ),
    );
    expect(record.members.map(({ value }) => value)).toEqual(values);
  });

  it('a described name that the signature lacks keeps its text and gets a flaw', async () => {
    const body = `## -syntax\n${fenced('VOID Go(INT A);')}\n## -parameters\n### -param A\nFirst.\n### -param Ghost\nSecond.`;
    const { record, flaws } = await runPage(page('NF:gadget.Go', body));
    expect(record.parameters[1]).toMatchObject({ name: 'Ghost', description: '<p>Second.</p>' });
    expect(flaws('undeclared-name')).toMatchObject([{ line: 18, repaired: false }]);
  });
});
