// An index large enough that a search reads only a part of it.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { find } from '../../src/site/search/find/index.ts';
import { Reader } from '../../src/site/search/index/reader.ts';
import { makeRecord } from './records.ts';
import { indexOf } from './search-support.ts';

const PARTS = [
  'Amber Basalt Cobalt Dune Ember Flint Garnet Heath Indigo Jasper Kelp Loam Marl Nickel Ochre Peat Quartz Russet',
  'Anchor Bridge Chisel Derrick Easel Funnel Gimlet Harrow Ingot Joist Kiln Ladle Mallet Nozzle Oar Piston Quoin Rasp',
  'Attach Borrow Carve Drain Etch Fold Grind Hoist Invert Join Knead Lift Mend Nudge Open Polish Quench Rinse',
].map((words) => words.split(' '));
const names = PARTS.reduce((starts, words) => starts.flatMap((start) => words.map((word) => start + word)));
const model = makeRecord('yard', 'Model');
const records = names.map((name) => ({ ...model, name, id: `yard/${name.toLowerCase()}` }));
const files = indexOf({ records });

async function freshSearch(query, wanted = 10) {
  const loaded = [];
  const reader = await Reader.open(async (name) => {
    loaded.push(name);
    return JSON.parse(files.get(name));
  });
  const { hits, isComplete } = await find(reader, query, wanted);
  return {
    found: hits.map(({ text }) => text),
    isComplete,
    blocks: loaded.filter((name) => name.startsWith('names-')),
  };
}

const someName = fc.constantFrom(...names);
const check = (property) => fc.assert(property, { seed: 1, numRuns: 60 });

it('reads a block or two for a name, of many', async () => {
  expect(JSON.parse(files.get('manifest')).gramFiles).toBeGreaterThan(0);
  await check(
    fc.asyncProperty(someName, async (name) => {
      const { found, blocks } = await freshSearch(name);
      expect(found).toEqual([name]);
      expect(blocks.length).toBeLessThan(4);
    }),
  );
});

it('mends a slip at any place', () =>
  check(
    fc.asyncProperty(someName, fc.nat(), fc.nat(3), async (name, seed, sort) => {
      const at = seed % (name.length - 1);
      const [a, b] = [name[at], name[at + 1]];
      const slip = name.slice(0, at) + [b, `x${b}`, `x${a}${b}`, b + a][sort] + name.slice(at + 2);
      expect((await freshSearch(slip)).found[0]).toBe(name);
    }),
  ));

it('finds a name with a word too many among the few blocks that it reads', () =>
  check(
    fc.asyncProperty(someName, async (name) => {
      const { found, blocks } = await freshSearch(name.replace(/(?<=[a-z])(?=[A-Z])/, 'Spare'));
      expect(found[0]).toBe(name);
      expect(blocks.length).toBeLessThan(JSON.parse(files.get('manifest')).starts.names.length / 2);
    }),
  ));

it('finds every name with a part, or says that there are more', async () => {
  const withPart = names.filter((name) => name.includes('imletPol'));
  const few = await freshSearch('imletPol', 2);
  expect(few.isComplete).toBe(false);
  const all = await freshSearch('imletPol', 40);
  expect(all.isComplete).toBe(true);
  expect(all.found.toSorted()).toEqual(withPart);
});

it('refuses to mix the files of two builds', async () => {
  const newer = indexOf({ records: records.slice(1, 5) });
  const reader = await Reader.open(async (name) => JSON.parse((name === 'manifest' ? newer : files).get(name)));
  await expect(reader.card(0)).rejects.toThrow('another build');
});
