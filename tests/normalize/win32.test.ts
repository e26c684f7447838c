import { describe, expect, it } from 'vitest';
import { withHeader } from './headers/support.ts';
import { page, run } from './support.ts';

describe("one structure's pages for several processors", () => {
  const state = (mark, processor, field) =>
    page(`NS:kettle._STATE${mark}`, `## -struct-fields\n\n### -field ${field}\n\nA register.`, {
      title: `STATE (${processor})`,
    });
  const outline = ({ id, name, members }) => `${id} ${name} ${members.map((member) => member.name)}`;

  it('stay apart, and that for x64 has the plain id and the declaration', async () => {
    const pages = [state('', 'Arm32', 'R0'), state('~r1', 'x86 64-bit', 'Rax'), state('~r2', 'x86 32-bit', 'Eax')];
    const { records } = await withHeader('typedef struct _STATE { ULONG Rax; } STATE;', pages);
    const described = records.filter(({ declaredOnly }) => !declaredOnly);
    expect(described.map(outline)).toEqual([
      'kettle/state STATE Rax',
      'kettle/state-arm32 STATE (Arm32) R0',
      'kettle/state-x86-32-bit STATE (x86 32-bit) Eax',
    ]);
    expect(described.map(({ size }) => size)).toEqual([4, undefined, undefined]);
  });

  it('keep the plain id among them when none is for x64', async () => {
    const { records } = await run({ 'a.md': state('', 'Arm32', 'R0'), 'b.md': state('~r1', 'x86', 'Eax') });
    expect(records.map(outline)).toEqual(['kettle/state STATE (Arm32) R0', 'kettle/state-x86 STATE (x86) Eax']);
  });

  it('are not seen in a single page', async () => {
    const { records } = await run({ 'a.md': state('', 'ARM64', 'X0') });
    expect(records.map(outline)).toEqual(['kettle/state STATE X0']);
  });
});

it.each([
  ['NS:kettle.tagSPOUT', 'ns-kettle-spout.md', 'ns-kettle-spout'],
  ['NS:kettle._SPOUT~r1', 'ns-kettle-spout~r1.md', 'ns-kettle-spout-r1'],
  ['NF:kettle.Tap.Run(constSpot&,INT)', 'nf-kettle-tap-run(constspot__int).md', 'nf-kettle-tap-run(constspot__int)'],
  ['NS:kettle._WIDE_SPOUT', 'ns-kettle--wide-spout.md', 'ns-kettle-_wide_spout'],
  ['NS:kettle._SPOUT', 'saved.md', 'ns-kettle-_spout'],
])('finds %s in %s on Learn', async (uid, file, name) => {
  const { record } = await run({ [file]: page(uid, 'See [more](/windows/win32/api/kettle/nf-kettle-boil).') });
  expect(record.publicUrl).toBe(`https://learn.microsoft.com/windows/win32/api/kettle/${name}`);
});

it('finds the folder of a header with dots in its name on Learn', async () => {
  const path = 'kettle.lid/nf-kettle-lid-lift';
  const { record } = await run({ [`${path}.md`]: page('NF:kettle.lid.Lift', '[More](/windows/win32/api/kettle/)') });
  expect(record.publicUrl).toBe(`https://learn.microsoft.com/windows/win32/api/${path}`);
});
