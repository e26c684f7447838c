import { describe, expect, it } from 'vitest';
import { read } from './read.ts';

describe('values', () => {
  it.each([
    ['010 + 0x10', '0x00000018'],
    ['-7 / 2', '-3'],
    ['~0', '-1'],
    ['~0u', '0xFFFFFFFF'],
    ['0UL - 1', '4294967295'],
    ['-1 < 0u', '0'],
    ['1 << 31', '0x80000000'],
    ['1ui64 << 40', '0x0000010000000000'],
    ['(CHAR)0x80', '-128'],
    ['(USHORT)-1', '65535'],
    ['((NTSTATUS)0xC0000005L)', '0xC0000005'],
    ["'ab'", '0x00006162'],
    ["L'\\n' ? 2 : 3", '2'],
    ['sizeof(L"ab") + sizeof(long)', '10'],
    ['FIELD_OFFSET(CUP, Marks[2])', '12'],
    ['sizeof(((CUP *)0)->Marks)', '6'],
    ['JOIN(1, 2) + Hot', '17'],
    ['1 / 0', undefined],
    ['1 << 32', undefined],
    ['1.5', undefined],
    ['ODD + 1', undefined],
    ['(ODD)1', undefined],
    ['sizeof(ODD)', undefined],
    ['VALUE + 1', undefined],
  ])('works out %s', async (expression, value) => {
    const { get } = await read(`typedef struct { PVOID Owner; USHORT Marks[3]; } CUP;
enum HEAT { Cold = 4, Hot };
#define JOIN(a, b) a##b
#define VALUE ${expression}`);
    expect(get('VALUE').value).toBe(value);
  });

  it('counts an enumeration on, until a value is unknown', async () => {
    const { get } = await read('typedef enum { A, B = 5, C, D = ODD, E, F = B | 0x10, G = 0xFFFFFFFF } LEVEL;');
    const values = ['0', '5', '6', undefined, undefined, '0x00000015', '0xFFFFFFFF'];
    expect(get('LEVEL').members.map(({ value }) => value)).toEqual(values);
  });

  it('takes a control code apart, also through another macro', async () => {
    const { get } = await read(`#define FILE_DEVICE_KETTLE 0x8001
#define KETTLE_BASE FILE_DEVICE_KETTLE
#define KETTLE_CODE(n) CTL_CODE(KETTLE_BASE, n, METHOD_NEITHER, FILE_WRITE_ACCESS)
#define IOCTL_BOIL KETTLE_CODE(0x801)
#define BOIL_METHOD (IOCTL_BOIL & 3)`);
    expect(get('IOCTL_BOIL')).toMatchObject({
      value: '0x8001A007',
      controlCode: { deviceType: 0x8001, deviceTypeName: 'FILE_DEVICE_KETTLE', function: 0x801, method: 3, access: 2 },
    });
    expect(get('BOIL_METHOD').controlCode).toBeUndefined();
  });
});

const placesOf = ({ members }) =>
  members.map(({ name, offset, bitOffset }) => `${name}@${offset ?? '?'}${bitOffset ? `.${bitOffset}` : ''}`).join(' ');

describe('layout', () => {
  it.each([
    ['', 'char a; PVOID b; short c;', 'a@0 b@8 c@16', 24],
    ['#pragma pack(push, 2)', 'char a; PVOID b; char c;', 'a@0 b@2 c@10', 12],
    ['#include <pshpack1.h>', 'char a; DECLSPEC_ALIGN(8) char b; long c;', 'a@0 b@8 c@9', 16],
    ['#include <pshpack1.h>\n#include <poppack.h>', 'char a; long b;', 'a@0 b@4', 8],
    ['', 'ULONG a : 3; ULONG b : 29; ULONG c : 1; UCHAR d : 1;', 'a@0 b@0.3 c@4 d@8', 12],
    ['', 'UCHAR a : 1; ULONG : 0; UCHAR b : 1;', 'a@0 b@4', 8],
    ['', 'char a; union { short b; struct { char c, d; } DUMMYSTRUCTNAME; };', 'a@0 b@2 c@2 d@3', 4],
    ['', 'char a; struct { long b; char c; } n[2]; char tail[];', 'a@0 n@4 n.b@4 n.c@8 tail@20', 20],
    ['typedef struct { long b; } BASE;', 'char a; BASE;', 'a@0 b@4', 8],
    ['', 'char a; void * __ptr32 b; ODD *c;', 'a@0 b@4 c@8', 16],
    ['', 'long a; ODD b; long c;', 'a@0 b@? c@?', undefined],
    ['', 'long a; char b[ODD]; long c;', 'a@0 b@? c@?', undefined],
    ['', 'char a; ODD_ALIGN long b;', 'a@0 b@?', undefined],
    ['#pragma pack(push, ODD)', 'char a; long b;', 'a@0 b@?', undefined],
    ['', 'long a;\n#if ODD_VERSION > 2\nlong b;\n#endif\nlong c;', 'a@0 c@?', undefined],
    ['#include "absent.h"', 'long a;\n#ifdef ODD\nlong b;\n#endif\n', 'a@0', undefined],
    ['', 'long a;\n#ifdef ODD\nlong b;\n#endif\n', 'a@0', 4],
  ])('places %j %j', async (before, fields, places, size) => {
    const cup = (await read(`${before}\ntypedef struct _CUP {\n${fields}\n} CUP, *PCUP;`)).get('PCUP');
    expect([placesOf(cup), cup.size]).toEqual([places, size]);
  });

  it('shows nested members and macros as they were written', async () => {
    const syntax = `typedef struct _CUP {
  _Field_size_(Count) WCHAR Name[MAX_PATH + 1];
  union {
    ULONG Full : 1;
  } State;
} CUP, *PCUP;`;
    expect((await read(syntax.replace(/\s+/g, '  '))).get('CUP').syntax).toBe(syntax);
  });

  it('gives no value to a macro that a missing include may have chosen', async () => {
    const { get } = await read('#include "absent.h"\n#ifdef BIG\n#define CUPS 8\n#else\n#define CUPS 2\n#endif');
    expect(get('CUPS').value).toBeUndefined();
  });
});
