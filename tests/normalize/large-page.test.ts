import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { SHAPES } from '../../bench/support/page-shapes.ts';
import { periodOf } from '../../src/normalize/clean/period.ts';
import { parseSignature } from '../../src/normalize/signature/index.ts';
import { runPage } from './support.ts';

vi.mock('../../src/normalize/signature/index.ts', { spy: true });

const slotsIn = (text) => new Set(text.match(/(?<=slot ?)\d{6}/gi));

it.each(Object.keys(SHAPES))('keeps all that is said in %s', async (name) => {
  const source = SHAPES[name](400);
  const { records, flaws } = await runPage(source);
  expect(records).toHaveLength(1);
  expect(slotsIn(JSON.stringify(records))).toEqual(slotsIn(source));
  expect(flaws('lost-text')).toEqual([]);
});

it('keeps one turn of a long cycle that breaks off', async () => {
  const { record } = await runPage(SHAPES['Markdown: a cycle that breaks off'](15_000));
  expect(record.remarks.match(/\d{6}/g)).toEqual(['000000', '000001', '000002', '000000']);
});

it('parses a signature no more often for many sections than for one', async () => {
  const parsesFor = async (count) => {
    parseSignature.mockClear();
    await runPage(SHAPES['Pasted: parameter sections'](count));
    return parseSignature.mock.calls.length;
  };
  const forOne = await parsesFor(1);
  expect(forOne).toBeGreaterThan(0);
  expect(await parsesFor(50)).toBe(forOne);
});

it('finds the period that a search of the text in itself finds', () => {
  const unit = fc.string({ unit: fc.constantFrom('a', 'b'), minLength: 1 });
  fc.assert(
    fc.property(unit, fc.integer({ min: 1, max: 36 }), fc.constantFrom('', 'a'), (text, times, end) => {
      const whole = text.repeat(times) + end;
      expect(periodOf(whole)).toBe((whole + whole).indexOf(whole, 1));
    }),
  );
});
