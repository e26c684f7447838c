import { describe, expect, it } from 'vitest';
import { readHeaders } from '../../src/declarations/index.ts';
import { read, writeHeaders } from './read.ts';

const syntaxesOf = (found) => found.map(({ declaration }) => declaration.syntax.replace(/\s*\n\s*/g, ''));

describe('a class', () => {
  const lid = `class Lid : public Part {
public:
  friend int Weigh(Lid *lid);
  Lid(const Size& size, float tilt = 0.5f) : Part(size), tilt{tilt} { Fit(); }
  explicit Lid(int width) noexcept;
  Lid(const Lid&) = delete;
  virtual ~Lid() {}
  static Lid *Spare();
  [[nodiscard]] int Width() const { return width; }
  Lid& operator+=(int more);
  int operator()(int row);
  operator const Size&() const;
  template<class Seal> int Close(Seal **seal) { return 0; }
private:
  Lid(char secret);
};`;

  it.each([
    ['Lid::Lid', ['Lid(const Size &size,float tilt = 0.5f);', 'Lid(int width);']],
    ['Lid::~Lid', ['~Lid(void);']],
    ['Lid::Spare', ['static Lid *Spare(void);']],
    ['Lid::Width', ['int Width(void) const;']],
    ['Lid::operator+=', ['Lid &operator+=(int more);']],
    ['Lid::operator()', ['int operator()(int row);']],
    ['Lid::operator const Size&', ['operator const Size&(void) const;']],
    ['Lid::Close', ['template<class Seal>int Close(Seal **seal);']],
    ['Lid::Weigh', []],
  ])('declares %s', async (name, expected) => {
    expect(syntaxesOf((await read(lid)).find(name))).toEqual(expected);
  });

  it("does not take a constructor's parameters for fields", async () => {
    const { get } = await read('struct Cup : Base { int Size; explicit Cup(int width, int height) { Size = 1; } };');
    expect(get('Cup').members.map(({ name }) => name)).toEqual(['Size']);
  });

  it('is not seen in a C structure that uses the same words', async () => {
    const { get } = await read(`typedef struct Cup Cup;
struct Cup { int operator; Cup (__stdcall *Next)(void); int typename; };`);
    expect(get('Cup')).toMatchObject({ kind: 'struct', size: 24 });
  });
});

describe('a namespace', () => {
  it('gives its declarations, also those of a header that is included within it', async () => {
    const { get, problems } = await read({
      'stove.h': 'typedef float HEAT;\nnamespace Stove { namespace Top {\n#include "ring.h"\n}; }\nvoid After(void);',
      'ring.h': `enum Flame { Low, High = Low + 4 };
class Ring { public: Flame Light(HEAT heat); };
inline Flame Ring::Light(HEAT heat) { return Low; }`,
    });
    expect(problems).toEqual([]);
    expect(get('Ring::Light').syntax).toBe('Flame Light(\n  HEAT heat\n);');
    expect(get('Flame').syntax).toMatch(/^\/\/ In namespace Stove::Top\nenum Flame/);
    expect(get('Flame').members.map(({ value }) => value)).toEqual(['0', '4']);
    expect(get('After').namespace).toBeUndefined();
  });

  it('keeps overloads and namesakes apart', async () => {
    const { find } =
      await read(`namespace A { extern "C" { int Mix(int a); } int Mix(float a); int Mix(int a) { return 1; } }
namespace B { int Mix(int a); }`);
    expect(find('Mix').map(({ declaration }) => declaration.namespace)).toEqual(['A', 'A', 'B']);
  });

  it('takes its names with it', async () => {
    const { get } = await read(`enum { N = 9 }; typedef char Unit;
namespace Inner { enum { N = 2 }; typedef int Unit; typedef int Own; }
struct Cup { Unit a[N]; };
struct Mug { Own a; };`);
    expect([get('Cup').size, get('Mug').size]).toEqual([9, undefined]);
  });

  it.each([
    'typedef char Unit; namespace Inner { using Unit = int; struct Cup { Unit a; }; }',
    'enum { N = 9 }; namespace Inner { const int N = 2; struct Cup { char a[N]; }; }',
    'namespace Inner { struct Mug; typedef struct Mug Cup; } struct Mug { int a; };',
    'typedef char Unit; template<class Unit> struct Cup { Unit a; };',
  ])('gives no size from a name that may mean something else: %s', async (text) => {
    const cup = (await read(text)).get('Cup');
    expect(cup.size).toBeUndefined();
    expect(cup.members?.[0].offset).toBeUndefined();
  });

  it("gives a constant no value from a later namesake of the namespace's", async () => {
    const { get } = await read('namespace Inner { const int N = 2; const int M = N; } enum Outer { N = 9 };');
    expect([get('N').value, get('M').value]).toEqual(['2', undefined]);
  });

  it('ends with the file that leaves it open', async () => {
    const { get } = await read({ 'open.h': 'namespace Open {\n', 'cup.h': '#include "open.h"\nvoid Pour(void);' });
    expect(get('Pour').syntax).toBe('void Pour(void);');
  });
});

it('keeps the overloads of a branch that is only for C++', async () => {
  const { find } = await read('#ifdef __cplusplus\nstruct Tap { void Run(int a); void Run(float a); };\n#endif');
  expect(syntaxesOf(find('Tap::Run'))).toEqual(['void Run(int a);', 'void Run(float a);']);
});

it.each([
  ['at its start', (body) => `#ifndef TAP_DEFINED\n#define TAP_DEFINED\n${body}\n#endif\n`],
  ['at its end', (body) => `#ifndef TAP_DEFINED\n${body}\n#define TAP_DEFINED\n#endif\n`],
])('reads the header that a wanted one repeats, under a guard that is defined %s', async (_, guarded) => {
  const tap = guarded('MIDL_INTERFACE("1") ITap { public: virtual HRESULT Run(int litres) = 0; };');
  const files = writeHeaders({ 'tapbase.h': tap, 'tap.h': `#include "tapbase.h"\n${tap}`, 'other.h': 'void Go();' });
  const { headers, find } = await readHeaders(files, { wanted: ({ name }) => name === 'tap.h' });
  expect(headers.map(({ name }) => name)).toEqual(['tapbase.h', 'tap.h']);
  expect(find('ITap::Run').map(({ declaration }) => declaration.condition)).toEqual([undefined]);
});
