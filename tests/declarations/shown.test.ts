// What a declaration shows beside its types and numbers.
import { expect, it } from 'vitest';
import { read } from './read.ts';

it('shows a macro with its body, on the lines that the header gives it', async () => {
  const { get } = await read('#define STIR(cup, ...) do { \\\n\tSpin(cup); /* twice */ \\\n\t\t} while (0)');
  expect(get('STIR').syntax).toBe('#define STIR(cup, ...) \\\n  do { \\\n    Spin(cup); \\\n  } while (0)');
});

it.each([
  ['Fill(a, b)', 'Fill'],
  ['(Fill((a), (b)))', 'Fill'],
  ['Fill(b, a)', undefined],
  ['Fill(a, b, 0)', undefined],
  ['Fill(a, b) + Fill(a, b)', undefined],
  ['(Fill(a)), (Fill(b))', undefined],
])('knows whether %s only forwards', async (body, target) => {
  expect((await read(`#define POUR(a, b) ${body}`)).get('POUR').target).toBe(target);
});

it('keeps the directives around members, and marks the branches that it leaves out', async () => {
  const { syntax, members } = (
    await read(`typedef struct {
#if (NTDDI_VERSION >= 0x06020000)
  ULONG Lid;
#ifdef OLD
  UCHAR Narrow;
#else
  ULONG Wide;
#endif
#else
  ULONG Spare;
#endif
#ifndef MIDL_PASS
  ULONG Handle;
#endif
} CUP;`)
  ).get('CUP');
  expect(syntax.split('\n').slice(1, -1)).toEqual([
    ...['#if (NTDDI_VERSION >= 0x06020000)', '  ULONG Lid;'],
    ...['#ifdef OLD', '  /* … */', '#else', '  ULONG Wide;', '#endif'],
    ...['#else', '  /* … */', '#endif', '  ULONG Handle;'],
  ]);
  expect(members.map(({ condition }) => condition)).toEqual([
    '#if (NTDDI_VERSION >= 0x06020000)',
    '#if (NTDDI_VERSION >= 0x06020000), #ifdef OLD … #else',
    undefined,
  ]);
});

it.each([
  ['ULONG Count; UCHAR Data[1];', true],
  ['ULONG Count; struct { UCHAR Data[]; } Tail;', true],
  ['UCHAR Data[1]; ULONG Count;', undefined],
  ['UCHAR Flags; UCHAR Reserved[1];', undefined],
  ['UCHAR Data[2];', undefined],
])('knows whether { %s } may be longer than declared', async (fields, isVariable) => {
  expect((await read(`struct CUP { ${fields} };`)).get('CUP').variableSize).toBe(isVariable);
});

it.each([
  ['VOID FASTCALL Pour(void);', 'VOID FASTCALL Pour(void);'],
  ['typedef VOID (NTAPI *Pour)(void);', 'typedef VOID (NTAPI *Pour)(void);'],
  ['#define KETTLE_API VOID __cdecl\nKETTLE_API Pour(void);', 'VOID __cdecl Pour(void);'],
])('keeps the calling convention of %j, outside its type', async (text, syntax) => {
  expect((await read(text)).get('Pour')).toMatchObject({ syntax, returnType: 'VOID' });
});

it("takes a code's text from the comment that the message compiler wrote", async () => {
  const code = (name, text) =>
    `// MessageId: ${name}\r\n//\r\n// MessageText: \r//\r\n${text}//\r\n#define ${name} 1\r\n`;
  const { get } = await read(code('DRY', '// {Dry}\r\n// The kettle %s is empty.%0\r\n') + code('HOT', '// HOT\r\n'));
  expect([get('DRY').message, get('HOT').message]).toEqual(['{Dry} The kettle %s is empty.', undefined]);
});
