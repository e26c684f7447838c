import { dirname } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readHeaders } from '../../src/declarations/index.ts';
import { read, writeHeaders } from './read.ts';

const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const doubling = `#define M0 1\n${times(40, (n) => `#define M${n + 1} M${n} + M${n}`)}`;
const lending = `typedef struct { int a; } S0;\n${times(20, (n) => `typedef struct { S${n}; S${n}; } S${n + 1};`)}`;

describe('a header that cannot be read', () => {
  it.each([
    ['a missing brace', '\ntypedef struct { int a;\ntypedef int B;', 2, /never closed/],
    ['a stray word', '\n\nvoid Pour(int a b[);', 3, /Expected/],
    ['a missing #endif', '\n#if 1', 2, /no #endif/],
    ['a stray #else', '#else', 1, /no #if/],
    ['a broken condition', '#if 1 +\n#endif', 1, /Expected a value/],
    ['#error', '#error Too hot', 1, /Too hot/],
    ['a missing include', '#include "../../absent.h"', 1, /absent\.h is not among/],
    ['an include of itself', '#include "kettle.h"\n#include "kettle.h"', 1, /includes itself/],
    ['a macro that doubles', doubling, 17, /more than 100000 tokens/],
    ['deep arguments', `#define F(x) x\nint a[${'F('.repeat(300)}1${')'.repeat(300)}];`, 2, /expands to more than/],
    ['deep structures', `${'struct { '.repeat(5000)}int a;${' } b;'.repeat(5000)}`, 1, /nested more than/],
    ['deep brackets', `int ${'('.repeat(5000)}a${')'.repeat(5000)};`, 1, /nested more than/],
    ['members that double', lending, 13, /more than 10000 members/],
  ])('reports %s with its line, and reads on', async (_, text, line, message) => {
    const { get, problems } = await read(`${text}\n;\nvoid After(int a);`);
    expect(problems[0]).toMatchObject({
      source: 'test',
      file: 'kettle.h',
      line,
      message: expect.stringMatching(message),
    });
    expect(get('After').kind).toBe('function');
  });

  it.each([
    ['an open comment', '\n/* ', /comment is never closed/],
    ['binary', '\0\0\0\x01', /binary/],
  ])('reports %s, and reads the other headers', async (_, text, message) => {
    const { get, problems } = await read({ 'bad.h': text, 'good.h': '#define CUPS 2' });
    expect(problems).toMatchObject([{ file: 'bad.h', message: expect.stringMatching(message) }]);
    expect(get('CUPS').value).toBe('2');
  });

  it('ends cycles of macros, types and guarded includes', async () => {
    const { get, problems } = await read({
      'a.h': '#pragma once\n#include "b.h"\n#define A B\n#define B A\nstruct SELF { struct SELF Inner; };',
      'b.h': '#ifndef B_H\n#define B_H\n#include "a.h"\n#endif',
    });
    expect([get('A').value, get('SELF').size]).toEqual([undefined, undefined]);
    expect(problems).toMatchObject([{ line: 5, isWithheld: true }]);
  });

  it.each([
    ['of many words', '1+'.repeat(6e6), [/#define has more than 100000 tokens/]],
    ['of one number', '1'.repeat(12e6), []],
  ])('gives no value to a #define of 12 MB %s, and reads on', async (_, body, messages) => {
    const { get, problems } = await read(`#define HUGE ${body}1\n#define TWICE (HUGE * 2)\n#define CUPS 2`);
    expect([get('HUGE')?.value, get('TWICE').value, get('CUPS').value]).toEqual([undefined, undefined, '2']);
    const reported = problems.filter(({ isWithheld }) => !isWithheld).map(({ message }) => message);
    expect(reported).toEqual(messages.map((message) => expect.stringMatching(message)));
  });

  const includes = (names) => names.map((name) => `#include "${name}.h"\n`).join('');
  const six = [...'abcdef'];
  const levels = Array.from({ length: 30 }, (_, level) => ['a', 'b'].map((side) => (level ? side + level : side)));
  it.each([
    ['each other', six.map((name) => [name, six.filter((other) => other !== name)])],
    ['a diamond', levels.flatMap((names, level) => names.map((name) => [name, levels[level + 1] ?? []]))],
  ])('stops repeating unguarded headers that include %s', async (_, graph) => {
    const texts = graph.map(([name, others]) => [`${name}.h`, `${includes(others)}void Pour_${name}(int a);`]);
    const { get, problems } = await read(Object.fromEntries(texts));
    expect(problems).toContainEqual(
      expect.objectContaining({ file: 'a.h', message: expect.stringMatching(/included again give over 20000/) }),
    );
    expect(get('Pour_a').kind).toBe('function');
  });

  it('looks into each type once, however many members of nested unions have it', async () => {
    const level = (n) => `typedef union { ${times(1000, (m) => `U${n} m${m};`)} } U${n + 1};`;
    const { get } = await read(`typedef int U0;\n${times(5, level)}`);
    expect([get('U5').size, get('U5').variableSize]).toEqual([4, undefined]);
  });

  it('keeps the packing through 100,000 pushes, and as many pops to a label that is not there', async () => {
    const pragmas = '#pragma pack(push, 2)\n'.repeat(1e5) + '#pragma pack(pop, nowhere)\n'.repeat(1e5);
    expect((await read(`${pragmas}struct CUP { char a; long b; };`)).get('CUP').size).toBe(6);
  });
});

const SAMPLE = `#pragma once
#include <pshpack2.h>
#define JOIN(a, ...) a ## __VA_ARGS__ #a
#define IOCTL_BOIL CTL_CODE(0x22, sizeof(CUP), 'a', FIELD_OFFSET(CUP, u.b[1]))
#if defined(_WIN64) && (1 ? 2 : 3) /* x64 */
typedef struct DECLSPEC_ALIGN(8) _CUP { ULONG a : 3; union { char b[2]; enum E { X = 1 << 2, Y } e; } u; } CUP, *PCUP;
#else
class Lid : public Base { public: Lid() {} virtual int Open(int a = 1) const = 0; };
#endif
extern "C" {
_When_(a, _IRQL_requires_max_(2)) FORCEINLINE int Pour(_In_opt_ PCUP Cup, void (*Done)(int), ...) { return 0; }
typedef VOID (NTAPI *PFN)(VOID);
DECLARE_INTERFACE_(ILid, IUnknown) { STDMETHOD(Open)(THIS_ ULONG a) PURE; };
}`;
const PIECES = SAMPLE.match(/\w+|\n|[^\w\s]| /g);

describe('mangled headers', () => {
  const root = dirname(writeHeaders({ 'kettle.h': '' })[0].path);
  const edit = fc.record({
    at: fc.nat(PIECES.length),
    removed: fc.nat(4),
    added: fc.array(fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary', maxLength: 2 })), {
      maxLength: 4,
    }),
  });

  it('never throw or hang, and give only whole numbers and real lines', async () => {
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 10 }), async (edits) => {
      const text = edits
        .reduce((pieces, { at, removed, added }) => pieces.toSpliced(at, removed, ...added), PIECES)
        .join('');
      const { headers, declaredIn, problems } = await readHeaders(writeHeaders({ 'kettle.h': text }, root));
      const declarations = declaredIn(headers[0]);
      const lines = text.split(/\r\n?|\n/).length;
      expect([...problems, ...declarations].filter(({ line }) => !(line >= 1 && line <= lines))).toEqual([]);
      const facts = declarations.flatMap((each) => [each, ...(each.members ?? [])]);
      const numbers = facts.flatMap(({ size, offset, bits, value }) => [size, offset, bits, value]);
      expect(numbers.filter((each) => each !== undefined && !/^(?:-?\d+|0x[\dA-F]+)$/.test(each))).toEqual([]);
    });
    await fc.assert(property, { seed: 1033, numRuns: 400 });
  });
});
