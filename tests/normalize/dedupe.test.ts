import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dedupe } from '../../src/normalize/clean/dedupe.ts';
import { toHtml } from '../../src/normalize/link/html.ts';
import { blocksOf, page, runPage } from './support.ts';

const A = 'The gadget must be stopped before its queue is drained.';
const B = 'A stopped gadget keeps its registers until power is removed.';
const C = 'Restarting it reloads the firmware from the parent.';
const deduped = (...parts) => toHtml(dedupe(blocksOf(parts.join('\n\n'))));
const asWritten = (...parts) => toHtml(blocksOf(parts.join('\n\n')));

describe('repeats that go', () => {
  it.each([
    ['a whole section', [A, B, C, A, B, C, A, B, C]],
    [
      'copies that differ in spacing and markup',
      [A, B, C, A.replace('gadget', '<b>gadget</b> '), B.replace(' ', '\n'), C],
    ],
    ['copies with no break between them', [A, B, C + A, B, C]],
    ['a pasted run', [A, B, A, B, C]],
    ['a pasted run further on', [A, B, C, A, B]],
  ])('%s', (_name, parts) => {
    expect(deduped(...parts)).toBe(asWritten(A, B, C));
  });

  it("the echo of a list's items", () => {
    const list = `<ul><li><p>${A}</p></li><li><p>${B}</p></li></ul>`;
    expect(deduped(list, A, B, C)).toBe(asWritten(list, C));
  });

  it('is reported with its line, and the audit finds nothing lost', async () => {
    const { record, flaws } = await runPage(page('NF:gadget.Stop', `## -remarks\n\n${A}\n\n${B}${A}\n\n${B}`));
    expect(record.remarks).toBe(asWritten(A, B));
    expect(flaws('repeated-text')).toMatchObject([{ line: 17, repaired: true }]);
    expect(flaws('lost-text')).toEqual([]);
  });
});

describe('repeats that stay', () => {
  it.each([
    ['under two lead-ins', ['To stop it:', A, B, 'To reset it:', A, B, C]],
    ['under two headings', ['### Stop', A, B, '### Reset', A, B]],
    ['under two conditions', ['If the bus is idle, two rules hold.', A, B, 'If the bus is busy, they hold too.', A, B]],
    ['in two rows', [`| Case | Rule |\n|-|-|\n| One | ${A} |\n| Two | ${A} |`]],
    ['in two items', [`- ${A}\n- ${A}`]],
    ['short values', [A, 'Yes', 'Yes', B]],
    ['text that differs in one sign', ['The call fails when Size < Length.', 'The call fails when Size > Length.']],
  ])('%s', (_name, parts) => {
    expect(deduped(...parts)).toBe(asWritten(...parts));
  });

  it('under two parameters', async () => {
    const { record } = await runPage(
      page('NF:gadget.Stop', `## -parameters\n### -param One\n${A}\n### -param Two\n${A}`),
    );
    expect(record.parameters.map(({ description }) => description)).toEqual([asWritten(A), asWritten(A)]);
  });
});

describe('properties', () => {
  const block = fc.constantFrom(
    A,
    B,
    C,
    `${A} ${B} ${C} ${A}`,
    'Yes',
    'To stop it:',
    '### Stop',
    `<ul><li>${A}</li><li>${B}</li></ul>`,
    '```c\nStop();\n```',
    `<div class="alert">${C}</div>`,
  );
  const section = fc.array(block, { minLength: 1, maxLength: 12 });
  const options = { seed: 20_171_122, numRuns: 400 };

  it('is idempotent', () => {
    fc.assert(
      fc.property(section, (parts) => {
        const once = dedupe(blocksOf(parts.join('\n\n')));
        expect(dedupe(structuredClone(once))).toEqual(once);
      }),
      options,
    );
  });

  it('undoes any whole-section repeat', () => {
    fc.assert(
      fc.property(section, fc.integer({ min: 2, max: 9 }), (parts, times) => {
        expect(deduped(...Array(times).fill(parts).flat())).toBe(deduped(...parts));
      }),
      options,
    );
  });
});
