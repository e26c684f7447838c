// The right numbers here are those of clang for x86_64-pc-windows-msvc.
import { describe, expect, it } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { requireUsable } from '../../src/pipeline/normalize.ts';
import { folderWith, page } from '../support/fixtures.ts';
import { read } from './read.ts';

const FIELDS = 'char a; long b;';
const cup = (fields = FIELDS, after = '') => `typedef struct {\n${fields}\n} ${after} CUP;`;
const causesIn = (problems) => problems.filter(({ isWithheld }) => isWithheld).map(({ message }) => message);
const ABSENT = '#include "absent.h"\n#pragma pack()\n';

describe('a structure has no size, and the report says why', () => {
  it.each([
    ['#include "more.h"', cup('char a;\n#include "more.h"\nlong b;')],
    ['#include <wire.h>', `#include <wire.h>\n${cup()}`],
    ['#include <wire.h>', `#pragma pack(push, 8)\n#include <wire.h>\n#pragma pack(pop)\n${cup()}`],
    ['#import', `#import "wire.tlb"\n${cup()}`],
    ['#pragma options', `#pragma options align=packed\n${cup()}`],
    ['#pragma pack(push, wire)', `#pragma pack(push, wire)\n${cup()}`],
    ['TIGHT', cup(FIELDS, 'TIGHT')],
    ['TIGHT', `struct CUP { ${FIELDS} } TIGHT;`],
    ['WIRE', `WIRE\n${cup()}`],
    ['WIRE', `WIRE(1);\n${cup()}`],
    ['WIRE', `WIRE void Pour(void);\n${cup()}`],
    ['WIRE', `WIRE extern "C" {\n${cup()}\n}`],
    ['__attribute__((packed))', cup(FIELDS, '__attribute__((packed))')],
    ['__declspec(property)', cup('char a; __declspec(property) long b;')],
    ['DECLSPEC_WIDE', cup('char a; void * DECLSPEC_WIDE b;')],
    ['LID', cup('char a; LID b;')],
    ['SPOONS', cup('char a; long b[SPOONS];')],
    ['#if WIDE == 0', `${ABSENT}#if WIDE == 0\n#pragma pack(1)\n#endif\n${cup()}`],
    ['#ifdef _WIDE', `${ABSENT}#ifdef _WIDE\n__declspec(align(16))\n#endif\n${cup()}`],
    ['#ifdef WIDE', `${ABSENT}#ifdef WIDE\n#include "wire.h"\n#endif\n${cup()}`],
    ['#include "more.h"', `#define N 2\n#include "more.h"\n#pragma pack()\n${cup('char a; long b[N];')}`],
    ['struct Lid', `struct CUP { char a; struct Lid { long c; }; long b; };`],
    ['friend', `struct Lid { long c; };\n${cup('char a; friend struct Lid; long b;')}`],
    ['static', `enum { N = 9 };\n${cup('char a; static const int N = 2; long b[N];')}`],
    ['Lid', `struct Lid { char c; };\n${cup('struct Lid { long c; } a; struct Lid c; char b;')}`],
    ['private:', cup('char a; private: double c; public: long b;')],
    ['using', cup('char a; using T = long; long b;')],
  ])('%s in %j', async (cause, text) => {
    const { get, problems } = await read(text);
    const { size, members } = get('CUP');
    expect([size, members.find(({ name }) => name === 'b').offset]).toEqual([undefined, undefined]);
    expect(causesIn(problems).join('\n')).toContain(`${cause} is not known or not understood, so numbers of CUP`);
  });
});

describe('a structure keeps its size', () => {
  it.each([
    [8, `#include <wire.h>\n${cup('long a; long b;')}`],
    [6, `#include <wire.h>\n#pragma pack(2)\n${cup()}`],
    [5, `_Pragma("pack(push, 1)")\n${cup()}`],
    [8, `#pragma warning(disable: 4200)\nKETTLEAPI void Pour(void);\n${cup(FIELDS, '__attribute__((unused))')}`],
    [10, `#pragma pack(1)\n${cup('char a; __declspec(align(2)) __int64 b;')}`],
    [32, `struct __declspec(align(32)) CUP;\nstruct CUP { ${FIELDS} };`],
    [21, cup("char a[10 * sizeof(L'a')]; char b;")],
    [2, `enum class Heat : char;\n${cup('enum Heat a; char b;')}`],
    [8, cup('char a; struct _LID { long b; };')],
    [3, `#define N 3\n#pragma push_macro("N")\n#undef N\n#define N 9\n#pragma pop_macro("N")\n${cup('char a[N];')}`],
    [9, `enum { N = 9 };\nenum class Heat { N };\nstruct Lid { enum { N = 2 }; int c; };\n${cup('char a[N];')}`],
  ])('of %i in %j', async (size, text) => {
    expect((await read(text)).get('CUP').size).toBe(size);
  });

  it('but not its place in another, if its alignment depends on an unknown packing', async () => {
    const { get } = await read(`#include <wire.h>\n${cup('long a;')}\n#pragma pack()\nstruct TRAY { char a; CUP b; };`);
    expect([get('CUP').size, get('TRAY').size, get('TRAY').members[1].offset]).toEqual([4, undefined, undefined]);
  });
});

describe('a value', () => {
  const OTHERS = { 'n.h': '#define N 1', 'api/n.h': '#define N 2', 'x/m.h': '#define N 3', 'y/m.h': '#define N 4' };
  const ifPresent = (file) => `#if __has_include(${file})\n#define N 5\n#else\n#define N 6\n#endif`;
  it.each([
    ['#include "../n.h"', '1'],
    ['#include "n.h"', '2'],
    ['#include "../x/m.h"', '3'],
    ['#include "../../n.h"', undefined],
    ['#include "m.h"', undefined],
    [ifPresent('"n.h"'), '5'],
    [ifPresent('<absent.h>'), undefined],
    ["#define N sizeof('a')", undefined],
    ['enum { A,\n#include "more.h"\nN };', undefined],
    [`${ABSENT}#if WIDE\n#define N 7\n#endif\n#ifndef N\n#define N 8\n#endif`, undefined],
    ['#if 0\n#elifndef WIDE\n#define N 7\n#else\n#define N 8\n#endif', undefined],
  ])('after %j is %s', async (text, value) => {
    const { get } = await read({ ...OTHERS, 'api/kettle.h': `${text}\n#define CUPS (N + 0)` });
    expect(get('CUPS').value).toBe(value);
  });

  it('is withheld when a file that is included later defines the macro again', async () => {
    const { find } = await read({ 'a.h': '#define N 1\n#include "b.h"', 'b.h': '#undef N\n#define N 2' });
    expect(find('N').map(({ declaration }) => declaration.value)).toEqual([undefined, '2']);
  });
});

it('a withheld number is a flaw with its file and line, which --strict lets pass', async () => {
  const folder = folderWith({ 'raw/open.md': page('GadgetOpen'), 'inc/kettle.h': `\n${cup(FIELDS, 'TIGHT')}` });
  const sources = [{ path: `${folder}/raw` }, { path: `${folder}/inc`, include: 'named' }];
  const result = await normalize(sources);
  const flaw = { kind: 'withheld-number', file: 'kettle.h', line: 2, message: expect.stringContaining('TIGHT') };
  expect(result.report.flaws).toMatchObject([flaw]);
  expect(() => requireUsable(result, sources, true)).not.toThrow();
});
