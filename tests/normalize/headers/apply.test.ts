import { describe, expect, it } from 'vitest';
import { recordToMarkdown } from '../../../src/export/markdown/index.ts';
import { fenced, page } from '../support.ts';
import { BASICS, enumPage, functionPage, structPage, withHeader, withHeaders } from './support.ts';

const syntax = (code) => `## -syntax\n\n${fenced(code)}`;
const names = (entries) => entries.map(({ name }) => name);
const BOIL = 'NTSTATUS KettleBoil(_In_ ULONG Level, _Out_opt_ ULONG *Seconds);\n';

describe('a function', () => {
  it('takes types, directions and order from the header, not from an older edition', async () => {
    const older = functionPage('KettleBoil', ['Level'], syntax('void KettleBoil(UCHAR Level);'));
    const { record, kinds } = await withHeader(BOIL, [functionPage('KettleBoil', ['Level', 'Seconds'])], [older]);
    expect(record.parameters).toMatchObject([
      { name: 'Level', type: 'ULONG', direction: 'in', optional: false },
      { name: 'Seconds', type: 'ULONG *', direction: 'out', optional: true },
    ]);
    expect([record.staleSyntax, record.differences, record.sources[1].parts, kinds]).toEqual([
      undefined,
      undefined,
      [],
      [],
    ]);
  });

  it.each([
    [['Heat', 'Seconds'], ['Heat', 'Seconds'], { renamed: [{ described: 'Heat', declared: 'Level' }] }],
    [['Seconds', 'Level'], ['Level', 'Seconds'], { reordered: true }],
    [['Level', 'Flags', 'Seconds'], ['Level', 'Flags', 'Seconds'], { missing: ['Flags'] }],
    [['Seconds'], ['Level', 'Seconds'], { extra: ['Level'] }],
    [
      ['Level [out]', 'Seconds'],
      ['Level', 'Seconds'],
      { directions: [{ name: 'Level', described: 'out', declared: 'in' }] },
    ],
  ])('described as %j keeps its text and says what differs', async (described, shown, differences) => {
    const { record, kinds } = await withHeader(BOIL, [functionPage('KettleBoil', described)]);
    expect([names(record.parameters), record.differences, kinds]).toEqual([shown, differences, ['header-mismatch']]);
    expect(record.parameters.filter(({ description }) => description)).toHaveLength(described.length);
    expect(recordToMarkdown(record)).toContain('The header and the documentation differ');
  });

  it("keeps the page's own signature only when it says something else", async () => {
    const own = (type) =>
      functionPage('KettleBoil', ['Level', 'Seconds'], syntax(`NTSTATUS KettleBoil(${type} Level, ULONG* Seconds);`));
    expect((await withHeader(BOIL, [own('ULONG')])).record.differences).toBeUndefined();
    const { record } = await withHeader(BOIL, [own('UCHAR')]);
    expect(record.differences.pageSyntax).toContain('UCHAR Level');
    expect(record.parameters[0].type).toBe('ULONG');
  });
});

describe('IRQL', () => {
  const irql = (annotation, stated) =>
    withHeader(`${annotation} ${BOIL}`, [
      functionPage('KettleBoil', ['Level', 'Seconds'], '', { 'req.irql': `"${stated}"` }),
    ]);

  it.each([
    ['_IRQL_requires_max_(DISPATCH_LEVEL)', '<=DISPATCH_LEVEL', false],
    ['_IRQL_requires_max_(PASSIVE_LEVEL)', 'PASSIVE_LEVEL', false],
    ['_IRQL_requires_max_(APC_LEVEL)', '< DISPATCH_LEVEL', false],
    ['_IRQL_requires_max_(APC_LEVEL)', 'See Remarks section.', false],
    ['_IRQL_requires_max_(DISPATCH_LEVEL)', 'PASSIVE_LEVEL', true],
    ['_IRQL_requires_(DISPATCH_LEVEL)', '<= DISPATCH_LEVEL', true],
  ])('%s against "%s" differs: %s', async (annotation, stated, differs) => {
    const { record, kinds } = await irql(annotation, stated);
    expect([record.declaredIrql.differs ?? false, kinds.includes('irql-mismatch')]).toEqual([differs, differs]);
  });

  it('shows conditions, and both origins', async () => {
    const { record } = await irql('_When_(Level == 0, _IRQL_requires_max_(DISPATCH_LEVEL))', 'PASSIVE_LEVEL');
    expect(record.declaredIrql.rules).toEqual([{ text: '<= DISPATCH_LEVEL', when: 'Level == 0' }]);
    expect(recordToMarkdown(record)).toMatch(
      /IRQL .*documentation says .*PASSIVE.*header's annotations .*when Level == 0/,
    );
  });
});

describe('layout and values', () => {
  const CONFIG =
    'typedef struct _KETTLE_CONFIG { UCHAR Size; PVOID Context; ULONG Warm : 1; ULONG Reserved : 31; } KETTLE_CONFIG;\n';

  it('gives a structure its size and offsets, and none to a member that took a reserved place', async () => {
    const { record } = await withHeader(CONFIG, [structPage('KETTLE_CONFIG', ['Size', 'Contxt', 'Warm', 'Whistle'])]);
    expect(record.size).toBe(24);
    expect(record.members.map(({ name, offset, bits }) => [name, offset, bits?.offset])).toEqual([
      ['Size', 0, undefined],
      ['Contxt', 8, undefined],
      ['Warm', 16, 0],
      ['Whistle', undefined, undefined],
      ['Reserved', 16, 1],
    ]);
    expect(recordToMarkdown(record)).toMatch(/Size on x64: 24 bytes[\s\S]*offset 0x10, bits 1–31/);
  });

  it('never gives a constant the value of another in its place', async () => {
    const header = 'typedef enum { KettleCold, KettleWarm = 4, KettleLast } KETTLE_STATE;';
    const { record } = await withHeader(header, [
      enumPage('KETTLE_STATE', ['KettleCold', 'KettleWarm:3', 'KettleHot']),
    ]);
    expect(record.members.map(({ value }) => value)).toEqual(['0', '4', undefined, '5']);
    expect(record.differences.values).toEqual([{ name: 'KettleWarm', described: '3', declared: '4' }]);
  });

  it('gives an IOCTL its number and parts', async () => {
    const header =
      '#define FILE_DEVICE_KETTLE 0x22\n#define IOCTL_KETTLE_BOIL CTL_CODE(FILE_DEVICE_KETTLE, 0x801, 3, 2)\n';
    const { record } = await withHeader(header, [page('NI:kettle.IOCTL_KETTLE_BOIL', '')]);
    expect(Number(record.value)).toBe(0x22a007);
    expect(record.ioctl).toEqual({
      deviceType: { value: 0x22, name: 'FILE_DEVICE_KETTLE' },
      function: { value: 0x801 },
      method: { value: 3, name: 'METHOD_NEITHER' },
      access: { value: 2, name: 'FILE_WRITE_ACCESS' },
    });
  });
});

it('lists the constants of headers with pages and of code lists, and links prose to them', async () => {
  const headers = {
    'kettle.h': `${BASICS}#define KETTLE_FULL (1 << 3)\n#define KETTLE_ODD Unknown + 1\ntypedef enum { KettleCold } KETTLE_STATE;\n`,
    'ntstatus.h': '#define STATUS_DRY ((NTSTATUS)0xC0000001L)\ntypedef long NTSTATUS;\n',
    'bugcodes.h': '#define KETTLE_BURST 0x0000000A\n',
    'other.h': '#define OTHER_FLAG 1\n',
  };
  const text = 'Gives STATUS_DRY for KettleCold, unless KETTLE_FULL, KETTLE_ODD or OTHER_FLAG. STATUS_DRY is rare.';
  const { lists, named } = await withHeaders(headers, [
    page('NF:kettle.KettleBoil', text),
    enumPage('KETTLE_STATE', ['KettleCold']),
  ]);
  const rows = Object.values(lists).flatMap(({ slug, constants }) =>
    constants.map(({ name, kind, value }) => [slug, name, kind, Number(value)]),
  );
  expect(rows).toEqual([
    ['bugcodes', 'KETTLE_BURST', 'bugcheck', 10],
    ['kettle', 'KETTLE_FULL', 'other', 8],
    ['kettle', 'KettleCold', 'other', 0],
    ['ntstatus', 'STATUS_DRY', 'status', 0xc0000001],
  ]);
  expect(named('KettleBoil').description.match(/(?<=href=")[^"]*/g)).toEqual([
    '/constants/ntstatus/#STATUS_DRY',
    '/api/kettle/kettle_state/#member-KettleCold',
    '/constants/kettle/#KETTLE_FULL',
  ]);
});

it('a function that is misnamed after its result does not get that type as its declaration', async () => {
  const { record } = await withHeader('typedef UCHAR BOOLEAN;\n', [functionPage('BOOLEAN', ['Level'])]);
  expect([record.declaration, record.syntax]).toEqual([undefined, undefined]);
});

it('a page on one part of a union keeps its own signature and members', async () => {
  const part = 'typedef union _KETTLE_ARGS {\n  ULONG Boil;\n} KETTLE_ARGS;';
  const text = `---\ntitle: KETTLE_ARGS for KETTLE_BOIL union\n---\n\n# KETTLE_ARGS for KETTLE_BOIL union\n\nUsed to boil.\n\n## Syntax\n\n${fenced(part)}\n\n## Members\n\n**Boil**\n\nHow hot.\n`;
  const { record } = await withHeader('typedef union _KETTLE_ARGS { ULONG Boil; ULONG Pour; } KETTLE_ARGS;\n', [text]);
  expect([record.name, record.syntax]).toEqual(['KETTLE_ARGS (for KETTLE_BOIL)', part]);
  expect(names(record.members)).toEqual(['Boil']);
});

describe('a macro', () => {
  const typed = functionPage('KettlePour', ['Cup'], syntax('VOID KettlePour(ULONG Cup);'));

  it('stands below the typed form that its page gives it, which is no difference', async () => {
    const { record, kinds } = await withHeader('#define KettlePour(c) Tip((c), 0)', [typed]);
    expect(record.syntax).toMatch(
      /^\/\/ .*documentation.*\nVOID KettlePour\(ULONG Cup\);\n\n#define.*\n {2}Tip\(\(c\), 0\)$/,
    );
    expect([record.differences, kinds, record.parameters[0].type]).toEqual([undefined, [], 'ULONG']);
  });

  it('that only forwards has the types and the IRQL of its function', async () => {
    const header =
      '_IRQL_requires_max_(APC_LEVEL) VOID KettlefPour(_In_ PVOID Cup);\n#define KettlePour(c) KettlefPour(c)';
    const { record } = await withHeader(header, [functionPage('KettlePour', ['Cup'])]);
    expect(record).toMatchObject({ parameters: [{ name: 'Cup', type: 'PVOID' }], declaredIrql: { rules: [{}] } });
    expect(record.syntax).toMatch(/VOID KettlefPour\(.*#define KettlePour/s);
  });
});

it.each([
  ['The KETTLE_LID structure is opaque.', true],
  ['This structure is an opaque record of the lid.', true],
  ['The KETTLE_LID structure is partially opaque.', undefined],
  ['Hinge is an opaque value.', undefined],
])('knows from %j whether a structure is opaque', async (text, opaque) => {
  const lid = structPage('KETTLE_LID', ['Hinge'], `## -remarks\n\n${text}`);
  expect((await withHeader('typedef struct { ULONG Hinge; } KETTLE_LID;', [lid])).record.opaque).toBe(opaque);
});
