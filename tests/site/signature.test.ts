import { expect, it } from 'vitest';
import { textOf } from '../../src/site/views/html.ts';
import { signatureHtml } from '../../src/site/views/signature/index.ts';
import { BASICS, fromHeader } from '../normalize/headers/support.ts';
import { makeRecord } from './records.ts';

const { named } = await fromHeader(`${BASICS}
typedef struct _NESTED { UCHAR Flags; union { struct { PVOID Next; UCHAR Flags; } Link; ULONG Count; }; UCHAR Low : 3; } NESTED;
typedef struct _UNNAMED { UCHAR First; ULONG : 32; PVOID Last; } UNNAMED;
typedef struct _OPEN { PVOID Owner; UCHAR Data[1]; } OPEN;
void Pour(NESTED *Nested, UNNAMED *Unnamed, OPEN *Open);
`);

function htmlOf(record) {
  const entries = new Map<string, string>(record.members.map(({ name }) => [name, `#${name}`]));
  return signatureHtml(record, { entries, typeHref: () => undefined });
}

/** Each line that has an offset, as that offset and its note or text. */
async function gutterOf(record) {
  const lines = (await htmlOf(record)).split('<span class="line').filter((line) => line.includes('data-at='));
  return lines.map((line) => {
    const [, at, note = '', rest] = /data-at="(\w+)"(?: data-note="([^"]*)")?[^>]*>(.*)/s.exec(line);
    return `${at} ${textOf(rest, '')} ${note}`.replace(/\s+/g, ' ').trim();
  });
}

it('gives each member its offset, and shows padding within and after a nested structure', async () => {
  expect(await gutterOf(named('NESTED'))).toEqual([
    '0x00 UCHAR Flags;',
    '0x01 7 bytes of padding',
    '0x08 struct {',
    '0x08 PVOID Next;',
    '0x10 UCHAR Flags;',
    '0x11 7 bytes of padding',
    '0x08 ULONG Count;',
    '0x18 UCHAR Low : 3; bits 0–2',
    '0x19 7 bytes of padding',
  ]);
});

it('links namesakes each to its own text, and leaves the text as it is', async () => {
  const html = await htmlOf(named('NESTED'));
  expect(html.match(/#[\w.]*Flags/g)).toEqual(['#Flags', '#Link.Flags']);
  expect(textOf(html, '')).toBe(named('NESTED').syntax);
});

it('shows no padding where a field is unnamed, an array runs on, or sizes are unknown', async () => {
  const stored = { ...named('NESTED'), members: named('NESTED').members.map(({ size, ...member }) => member) };
  for (const record of [named('UNNAMED'), named('OPEN'), stored]) {
    expect(await gutterOf(record)).not.toEqual([]);
    expect(await htmlOf(record)).not.toContain('padding');
  }
});

it('gives no offset to a name that two branches or two forms declare', async () => {
  const members = [{ name: 'Size', offset: 0, size: 4, description: '' }];
  for (const syntax of [
    'struct A {\n#if OLD\n  UCHAR Size;\n#else\n  ULONG Size;\n#endif\n};',
    'struct A {\n  ULONG Size;\n};\nstruct B {\n  UCHAR Size;\n};',
  ]) {
    expect(await gutterOf(makeRecord('a', 'A', { kind: 'struct', syntax, members }))).toEqual([]);
  }
});

it('folds annotations above the name, but not a return type on its own line', async () => {
  const syntax = '_Check_return_\n_When_(a < b, _Ret_maybenull_)\nPVOID\nPour(\n  _In_reads_(n) UCHAR *Data\n);';
  const [folded, shown] = (await htmlOf(makeRecord('a', 'Pour', { syntax }))).split('</details>');
  expect(textOf(folded, '')).toBe('2 annotation lines_Check_return_\n_When_(a < b, _Ret_maybenull_)');
  expect(textOf(shown, '')).toBe('PVOID\nPour(\n  _In_reads_(n) UCHAR *Data\n);');
  expect(shown).toContain('<span class="sal">_In_reads_(n) </span>');
});
