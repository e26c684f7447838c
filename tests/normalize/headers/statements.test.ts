import { describe, expect, it } from 'vitest';
import { shownRequirements } from '../../../src/model/caveats.ts';
import { glanceOf } from '../../../src/site/views/glance.ts';
import { page } from '../support.ts';
import { enumPage, functionPage, structPage, withHeader, withHeaders } from './support.ts';

describe('the one statement on IRQL', () => {
  const MAX = (level) => `_IRQL_requires_max_(${level}_LEVEL)`;
  const origins = (stated, annotated) =>
    `The documentation says "${stated}", and the header's annotations "${annotated}".`;

  it.each([
    ['Passive level', MAX('PASSIVE'), 'Passive level', 'Passive level'],
    ['', MAX('APC'), '<= APC_LEVEL', "<= APC_LEVEL (from the header's annotations)"],
    ['Any level', MAX('APC'), '<= APC_LEVEL', `<= APC_LEVEL, to be safe. ${origins('Any level', '<= APC_LEVEL')}`],
    [
      'PASSIVE_LEVEL',
      MAX('APC'),
      'PASSIVE_LEVEL',
      `PASSIVE_LEVEL, to be safe. ${origins('PASSIVE_LEVEL', '<= APC_LEVEL')}`,
    ],
    ['DISPATCH_LEVEL', MAX('APC'), undefined, origins('DISPATCH_LEVEL', '<= APC_LEVEL')],
    [
      'PASSIVE_LEVEL',
      `typedef ${MAX('APC')}`,
      '<= APC_LEVEL',
      `<= APC_LEVEL, to be safe. ${origins('PASSIVE_LEVEL', '<= APC_LEVEL')}`,
    ],
  ])('for %j and %s', async (stated, annotation, atGlance, inFull) => {
    const { record } = await withHeader(`${annotation} void KettleBoil(void);`, [
      functionPage('KettleBoil', [], '', { 'req.irql': stated }),
    ]);
    expect(glanceOf(record)).toEqual([{ label: 'IRQL', value: atGlance }]);
    expect(shownRequirements(record).irql).toBe(inFull);
  });
});

it('a member of a branch that is not taken is no difference, and says where it stands', async () => {
  const header = `typedef struct { ULONG Size; } KETTLE_BASE;
typedef struct {
#ifdef __cplusplus
  KETTLE_BASE Base;
#else
  KETTLE_BASE;
#endif
  ULONG Heat;
} KETTLE;`;
  const { record } = await withHeader(header, [structPage('KETTLE', ['Base', 'Heat'])]);
  expect(record.differences).toBeUndefined();
  expect(record.members[0]).toMatchObject({ name: 'Base', condition: '#ifdef __cplusplus' });
  expect(record.members[0].offset).toBeUndefined();
});

it('an alias for x64 has its portable types also in a branch that is not taken', async () => {
  const header = `void KettleAdd64(__int64 Wide);
#ifdef KETTLE_SIGNED
#ifdef _WIN64
#define KettleAdd KettleAdd64
#else
void KettleAdd(INT_PTR Cups);
#endif
#endif`;
  const { record } = await withHeader(header, [functionPage('KettleAdd', ['Cups'])]);
  expect(record.parameters).toMatchObject([{ name: 'Cups', type: 'INT_PTR' }]);
});

it.each([
  ['IPot', undefined],
  ['IPan', { base: { described: 'IPan', declared: 'IPot' } }],
])('an interface that is said to inherit from %s', async (base, differences) => {
  const header = 'class IPot { virtual void Fill() = 0; };\nclass IKettle : public IPot { virtual void Boil() = 0; };';
  const text = `## -description\n\nThe <b>IKettle</b> interface inherits from the ${base} interface.`;
  const { record } = await withHeader(header, [page('NN:kettle.IKettle', text)]);
  expect(record.differences).toEqual(differences);
});

it("a page on UMDF 1's header that says it applies to KMDF has KMDF's values, and shows both", async () => {
  const headers = {
    'kmdf/1.33/wdfkettle.h': 'typedef enum { LidOff, LidOn } WDF_LID;',
    'umdf/1.11/wudfkettle.h': 'typedef enum { LidOn, LidOff } WDF_LID;',
  };
  const text = enumPage('WDF_LID', ['LidOff', 'LidOn']).replace(
    'NE:kettle.WDF_LID',
    'NE:wudfkettle.WDF_LID\nreq.kmdf-ver: 1.0',
  );
  const { record } = await withHeaders(headers, [text]);
  expect(record.frameworks).toEqual(['KMDF']);
  expect(record.members.map(({ name, value }) => name + value)).toEqual(['LidOff0', 'LidOn1']);
  expect(record.syntax).toMatch(/KMDF.*LidOff,\s+LidOn.*UMDF 1, in .*wudfkettle\.h.*LidOn,\s+LidOff/s);
});

it("neither a structure's own tag among its members nor another spelling of a type is a difference", async () => {
  const syntax = '## -syntax\n\n```c\ntypedef struct _KETTLE { DWORD Heat; LPVOID Lid; } KETTLE;\n```';
  const { record } = await withHeader('typedef struct _KETTLE { ULONG Heat; PVOID Lid; } KETTLE;', [
    structPage('KETTLE', ['_KETTLE', 'Heat', 'Lid'], syntax),
  ]);
  expect(record.declaration).toBeDefined();
  expect(record.differences).toBeUndefined();
});

it.each([
  ['no result', 'KettleBoil(ULONG Heat);', 'int KettleBoil(ULONG Heat);'],
  ['a broken annotation', 'int KettleBoil(_In_ range_(>,0) ULONG Heat);', 'int KettleBoil(unsigned long Heat);'],
  ['a type without its direction', 'int KettleBoil(const PVOID Heat);', 'int KettleBoil(IN_CONST_PVOID Heat);'],
])('a signature with %s is no other signature', async (_, written, declared) => {
  const syntax = `## -syntax\n\n\`\`\`c\n${written}\n\`\`\``;
  const { record } = await withHeader(declared, [functionPage('KettleBoil', ['Heat'], syntax)]);
  expect([record.declaration.file, record.differences]).toEqual(['kettle.h', undefined]);
});

it('a parameter of a branch that is not taken is no difference', async () => {
  const header = 'void KettleBoil(\n#ifdef OLD_KETTLE\n  ULONG Spare,\n#endif\n  ULONG Heat\n);';
  const { record } = await withHeader(header, [functionPage('KettleBoil', ['Spare', 'Heat'])]);
  expect([record.differences, record.parameters.length]).toEqual([undefined, 2]);
});
