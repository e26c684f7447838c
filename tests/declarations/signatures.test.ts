import { describe, expect, it } from 'vitest';
import { read } from './read.ts';

describe('functions', () => {
  it('shows an inline wrapper without its body or export macros', async () => {
    const { get, problems } = await read(`#define KETTLEAPI __declspec(dllimport)
_Must_inspect_result_ _IRQL_requires_max_(PASSIVE_LEVEL)
KETTLEAPI FORCEINLINE NTSTATUS NTAPI
KettleFill(_In_ KETTLE Kettle, _In_reads_opt_(Count) CONST UCHAR* Water, IN ULONG Count OPTIONAL, _Inout_ PVOID *State)
{ if (Count) { return Table[3](Globals, Kettle); } }`);
    expect(problems).toEqual([]);
    expect(get('KettleFill')).toEqual({
      kind: 'function',
      name: 'KettleFill',
      line: 4,
      syntax: `_Must_inspect_result_
_IRQL_requires_max_(PASSIVE_LEVEL)
NTSTATUS NTAPI KettleFill(
  _In_ KETTLE Kettle,
  _In_reads_opt_(Count) CONST UCHAR *Water,
  IN ULONG Count OPTIONAL,
  _Inout_ PVOID *State
);`,
      returnType: 'NTSTATUS',
      mentions: [],
      parameters: [
        { name: 'Kettle', type: 'KETTLE', direction: 'in', optional: false },
        { name: 'Water', type: 'CONST UCHAR *', direction: 'in', optional: true },
        { name: 'Count', type: 'ULONG', direction: 'in', optional: true },
        { name: 'State', type: 'PVOID *', direction: 'inout', optional: false },
      ],
      irql: [{ kind: 'max', level: 'PASSIVE_LEVEL' }],
    });
  });

  it('follows function typedefs, pointers to them and functions declared by them', async () => {
    const { get } = await read(`typedef _IRQL_requires_(DISPATCH_LEVEL) VOID EVT_BOIL(_Out_ PULONG Heat);
typedef EVT_BOIL *PFN_BOIL;
EVT_BOIL KettleBoil;
typedef NTSTATUS _Must_inspect_result_ (ODD_CALL *PFN_POUR)(int, ...);`);
    expect(get('EVT_BOIL').kind).toBe('callback');
    expect(get('PFN_BOIL').syntax).toContain('typedef VOID (*PFN_BOIL)(\n  _Out_ PULONG Heat\n);');
    expect(get('KettleBoil')).toMatchObject({ kind: 'function', target: 'EVT_BOIL', irql: [{ kind: 'exact' }] });
    expect(get('PFN_POUR').parameters.map(({ name }) => name)).toEqual(['', '...']);
  });

  it('keeps the conditions of IRQL annotations', async () => {
    const { get } = await read(`_When_((Flags & 1) != 0, _IRQL_requires_max_(APC_LEVEL) _When_(Wait, _IRQL_raises_(2)))
void KettleLock(ULONG Flags, BOOLEAN Wait);`);
    expect(get('KettleLock').irql).toEqual([
      { kind: 'max', level: 'APC_LEVEL', condition: '(Flags & 1) != 0' },
      { kind: 'raises', level: '2', condition: '((Flags & 1) != 0) && (Wait)' },
    ]);
  });

  it.each([
    ['_Outptr_result_maybenull_', 'out', false],
    ['_COM_Outptr_opt_', 'out', true],
    ['__deref_out_opt', 'out', false],
    ['__in_opt', 'in', true],
    ['IN OUT', 'inout', false],
    ['_In_range_(0, 4)', undefined, false],
    ['_When_(Size, _Out_opt_)', undefined, false],
  ])('reads %s', async (annotation, direction, optional) => {
    const [parameter] = (await read(`void Pour(${annotation} PVOID *Cup);`)).get('Pour').parameters;
    expect([parameter.direction, parameter.optional]).toEqual([direction, optional]);
  });

  it('gives an OPTIONAL after the comma to the parameter on its line', async () => {
    const { get } = await read('void Pour(\nIN PVOID Cup, OPTIONAL\nIN ULONG Size);');
    expect(get('Pour').parameters.map(({ optional }) => optional)).toEqual([true, false]);
  });

  it('reads past macros that nothing defines', async () => {
    const { get } = await read('ODD_BEGIN(kettle)\nODDAPI ODD_STATUS ODDCALL Pour(ODD_CUP Cup);');
    expect(get('Pour').syntax).toBe('ODD_STATUS Pour(\n  ODD_CUP Cup\n);');
  });
});
