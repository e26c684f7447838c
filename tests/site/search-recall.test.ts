// Queries from people who do not know the exact name.
import { describe, expect, it } from 'vitest';
import { mayMatch, Vocabulary } from '../../src/site/search/text-index/vocabulary.ts';
import { makeRecord } from './records.ts';
import { searcher } from './search-support.ts';

const referrers = (count) => Array.from({ length: count }, (_, at) => ({ id: `a/r${at}`, name: `R${at}` }));
const article = (path, title, more = {}) => ({ kind: 'article', path, title, summary: '', html: '', ...more });
const code = (name, value, message) => ({ name, value, kind: 'error', message });
const linking = (path) =>
  Array.from({ length: 15 }, (_, at) =>
    article(`notes/${at}`, `Note ${at}`, { html: `<a href="/docs/${path}/">it</a>` }),
  );

const search = await searcher({
  records: [
    makeRecord('pump', 'PumpTankRetrieveWaterLevel'),
    makeRecord('pump', 'PumpTankAssignWaterLevel'),
    makeRecord('pump', 'PumpSetCreateValveNotifyRoutine'),
    makeRecord('pump', 'PumpGetHoseNameInformation'),
    makeRecord('pump', 'PumpRaiseHead'),
    makeRecord('pump', 'PumpGetMetalFatigue'),
    makeRecord('pump', 'ETA', { kind: 'macro', declaredOnly: true }),
    makeRecord('pump', 'PSI_LIMIT', { kind: 'struct' }),
    makeRecord('pump', 'SEAL', { kind: 'struct', members: [{ name: 'Psi', description: '' }] }),
    makeRecord('pump', 'FLANGE', { kind: 'struct', members: [{ name: 'gasket', description: '' }] }),
    makeRecord('pump', 'PumpFlushFilterTwice', { summary: 'Flushes it.' }),
    makeRecord('pump', 'FLUSH_FILTER', { kind: 'macro', declaredOnly: true, referencedBy: referrers(3) }),
  ],
  articles: [
    article('faults/dry', 'Code 52 - PUMP_IS_DRY'),
    article('faults/leaks', 'Seal errors: Error 70 - 72'),
    article('faults/lint', 'P2810'),
    article('faults/all', 'Hose validation errors', {
      html: '<table><tr><td><strong>Code 1297</strong></td></tr></table><p>See code 99.</p><h2>Code 52</h2>',
    }),
    article('care/pressure', 'Managing pressure', { summary: 'How PSI is kept safe.' }),
    article('care/gauge', 'Cleaning the gauge', { summary: 'It shows PSI.' }),
    article('care/seals', 'Introduction to seals'),
    article('care/gaskets', 'Introduction to gaskets'),
    article('parts/gaskets', 'Overview of gaskets'),
    article('care/nrv', 'Non return valves', { summary: 'A non return valve (NRV) stops backflow.' }),
    ...linking('care/pressure'),
  ],
  constantLists: [
    {
      slug: 'faults',
      header: 'faults.h',
      constants: [
        code('ERROR_NO_WATER', '52', 'The well has run dry. Wait for rain before you pump again.'),
        code('ERROR_BURST', '53', 'The hose %1 burst under more than %2 bar.'),
      ],
    },
  ],
  technologies: [{ slug: 'irrigation', title: 'Drip Irrigation Systems (DIS)' }],
});
const titles = async (query, filters) => (await search(query, filters)).results.map(({ title }) => title);

describe('a half-remembered name', () => {
  it.each([
    ['PumpTankGetWaterLevel', 'PumpTankRetrieveWaterLevel'],
    ['pumptankgetwaterlevel', 'PumpTankRetrieveWaterLevel'],
    ['PumpSetValveNotifyRoutine', 'PumpSetCreateValveNotifyRoutine'],
    ['PumpRaiseWaterHead', 'PumpRaiseHead'],
    ['PumpLiftHead', 'PumpRaiseHead'],
    ['pump get hosename', 'PumpGetHoseNameInformation'],
    ['pump tank retr waterlevel', 'PumpTankRetrieveWaterLevel'],
  ])('%s', async (query, name) => {
    const { results, certain, preferred, isAnswered } = await search(query);
    expect(results[0].title).toBe(name);
    expect([certain, preferred, isAnswered]).toEqual([undefined, undefined, false]);
  });

  it('is rather a short name with a slip than letters inside a word', async () => {
    expect(await titles('etal')).toEqual(['ETA', 'PumpGetMetalFatigue']);
  });

  it('is not guessed from one word in common', async () => {
    expect(await titles('PumpPaintFence')).toEqual([]);
  });
});

describe('a numbered error', () => {
  it('leads to its own article, then to its entry in a list, then to the constant', async () => {
    expect((await search('code 52')).paths).toEqual([
      '/docs/faults/dry/',
      '/docs/faults/all/#:~:text=Code%2052',
      '/constants/faults/#ERROR_NO_WATER',
    ]);
  });

  it.each([
    ['error 52', 'ERROR_NO_WATER'],
    ['52', 'ERROR_NO_WATER'],
    ['hose error 1297', 'Hose validation errors'],
    ['hose 1297', 'Hose validation errors'],
    ['error 71', 'Seal errors: Error 70 - 72'],
    ['warning 2810', 'P2810'],
    ['code 99', undefined],
    ['garden 1297', undefined],
  ])('%s', async (query, title) => {
    expect((await titles(query))[0]).toBe(title);
  });
});

it.each([
  ['The well has run dry.', 'ERROR_NO_WATER'],
  ['"wait for rain before"', 'ERROR_NO_WATER'],
  ['Start failed: The hose B7 burst under more than 12 bar.', 'ERROR_BURST'],
  ['dry well', undefined],
])('finds the code of the message %j', async (query, name) => {
  expect((await titles(query))[0]).toBe(name);
});

describe('a concept', () => {
  it('leads to the article that others link to, before names that have it', async () => {
    expect(await titles('PSI')).toEqual(['Managing pressure', 'SEAL.Psi', 'PSI_LIMIT']);
    expect((await titles('nrv'))[0]).toBe('Non return valves');
  });

  it('leaves second place to a member that is spelled just so', async () => {
    expect((await titles('gasket')).indexOf('FLANGE.gasket')).toBe(1);
  });

  it('stays behind an exact name or member, and follows the filters', async () => {
    expect((await titles('SEAL')).slice(0, 2)).toEqual(['SEAL', 'Introduction to seals']);
    expect((await titles('Psi'))[0]).toBe('SEAL.Psi');
    expect(await titles('PSI', { kind: 'struct' })).not.toContain('Managing pressure');
  });
});

it.each(['DIS', 'irrigation', 'drip irrigation systems', 'irrigating by drip'])(
  'finds a technology as %j',
  async (query) => {
    expect((await search(query)).results[0]).toMatchObject({ path: '/technologies/irrigation/', label: 'Technology' });
  },
);

it('puts a bare declaration first only for its own name', async () => {
  expect((await titles('FLUSH_FILTER'))[0]).toBe('FLUSH_FILTER');
  for (const query of ['FlushFil', 'flushing a filter']) {
    expect(await titles(query)).toEqual(['PumpFlushFilterTwice', 'FLUSH_FILTER']);
  }
});

describe('the vocabulary of the full text', () => {
  const vocabulary = new Vocabulary();
  const numbered = Array.from({ length: 2000 }, (_, at) => `valve${at}x`);
  vocabulary.add(`A quick café copy of PumpRaiseHead(Tank->LOW_MARK). ${numbered.join(' ')}`);
  const files = new Map(vocabulary.files());
  const has = (query) => mayMatch(query, async (path) => JSON.parse(files.get(path)));

  it('has every word, in other forms and by its pieces', async () => {
    for (const query of ['', 'quickly', 'CAFE', 'copies', 'raising heads', 'low_mark', 'pumprai', ...numbered]) {
      expect(await has(query), query).toBe(true);
    }
  });

  it.each(['xylophone', 'quick xylophone', 'PumpRaiseTail', 'valvy'])('lacks %j', async (query) => {
    expect(await has(query)).toBe(false);
  });
});
