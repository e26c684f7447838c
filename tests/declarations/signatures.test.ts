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
NTSTATUS KettleFill(
  _In_ KETTLE Kettle,
  _In_reads_opt_(Count) CONST UCHAR *Water,
  IN ULONG Count OPTIONAL,
  _Inout_ PVOID *State
);`,
      returnType: 'NTSTATUS',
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

  it('gives a macro its parameters and no body', async () => {
    const { get } = await read('#define KettleLog(Level, ...) Print(Level, __VA_ARGS__)');
    expect(get('KettleLog').syntax).toBe('#define KettleLog( \\\n  Level, \\\n  ... \\\n)');
  });
});

describe('interfaces', () => {
  it('reads both ways of declaring one, without This', async () => {
    const { get } = await read(`#define DEFINE_ABSTRACT_LID() STDMETHOD_(void, Shut)(THIS) PURE;
DECLARE_INTERFACE_(ILid, IUnknown) { DEFINE_ABSTRACT_LID() STDMETHOD(Open)(THIS_ _In_ ULONG Angle) PURE; };
#if defined(__cplusplus) && !defined(CINTERFACE)
MIDL_INTERFACE("0") ISpout : public ILid { public: virtual HRESULT STDMETHODCALLTYPE Pour(_Out_ ULONG *Cups) = 0; };
#else
typedef struct ISpoutVtbl { HRESULT (*Pour)(ISpout *This, ULONG *Cups); } ISpoutVtbl;
#endif`);
    expect(get('ILid')).toMatchObject({ kind: 'interface', base: 'IUnknown' });
    expect(get('ILid').size).toBeUndefined();
    expect(get('ILid::Shut').syntax).toBe('void Shut(void);');
    expect(get('ILid::Open').syntax).toBe('HRESULT Open(\n  _In_ ULONG Angle\n);');
    expect(get('ISpout::Pour').parameters).toMatchObject([{ name: 'Cups', direction: 'out' }]);
    expect(get('ISpoutVtbl')).toBeUndefined();
  });
});

describe('branches', () => {
  it('takes x64, the newest Windows, Unicode and a free build', async () => {
    const { get } = await read(`#if defined(_WIN64) && NTDDI_VERSION >= NTDDI_WIN10 && defined UNICODE && !DBG
void Pour(ULONG64 New);
#else
void Pour(ULONG Old);
#endif`);
    expect(get('Pour').parameters[0].name).toBe('New');
  });

  it('gives what only another branch declares with its condition, and no numbers', async () => {
    const { get } = await read(`#ifdef KETTLE_EXTRAS
typedef struct { ULONG Cups; } EXTRA;
#endif
#if 0
void Dead(void);
#elif defined(ONE)
void Twice(int One);
#elif defined(TWO)
void Twice(long Two);
#endif`);
    expect(get('EXTRA')).toMatchObject({ condition: '#ifdef KETTLE_EXTRAS', members: [{ name: 'Cups' }] });
    expect([get('EXTRA').size, get('Dead'), get('Twice')]).toEqual([undefined, undefined, undefined]);
  });
});
