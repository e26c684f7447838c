import { describe, expect, it } from 'vitest';
import { makeRecord } from './records.ts';
import { searcher } from './search-support.ts';

const field = (name, type = undefined) => ({ name, type, description: '' });
const referrers = (count) => Array.from({ length: count }, (_, at) => ({ id: `a/r${at}`, name: `R${at}` }));
const notice = (kind) => [{ kind, html: '' }];
const list = (slug, kind, values) => ({
  slug,
  header: `${slug}.h`,
  constants: Object.entries(values).map(([name, value]) => ({ name, value, kind })),
});
const article = (path, title, summary = '') => ({ kind: 'article', path, title, summary, html: '' });

const search = await searcher({
  records: [
    makeRecord('pump', 'PUMP_REQUEST', {
      kind: 'struct',
      aliases: ['PPUMP_REQUEST'],
      members: [
        field('Flags'),
        field('Outcome', 'PUMP_OUTCOME'),
        field('Args.Fill.Length'),
        field('DUMMYUNIONNAME.Litres'),
      ],
      typeLinks: { PUMP_OUTCOME: 'pump/pump_outcome' },
    }),
    makeRecord('pump', 'PUMP_OUTCOME', { kind: 'struct', members: [field('Status')] }),
    makeRecord('pump', 'PUMP_VALVE', {
      kind: 'struct',
      members: [field('Flags'), field('Status'), field('Length')],
      referencedBy: referrers(9),
    }),
    makeRecord('pump', 'PUMP_ARGS', { kind: 'union', members: [field('Drain.Rate')], referencedBy: referrers(5) }),
    makeRecord('pump', 'PUMP_ARGS (for VENT)', {
      id: 'pump/drain-args',
      kind: 'union',
      members: [{ name: 'Drain.Rate', description: '<p>How fast.</p>' }],
    }),
    makeRecord('commands', '||', { id: 'commands/bars', kind: 'command' }),
    makeRecord('pump', 'IOCTL_PUMP_PRIME', { kind: 'ioctl', value: '0x0007405C' }),
    makeRecord('bugchecks', 'PUMP_RAN_DRY', { kind: 'bugcheck', value: '0xD1' }),
    makeRecord('pump', 'PumpAllocateTank', {
      notices: notice('deprecated'),
      referencedBy: referrers(40),
      summary: 'Use PumpAllocateTank2.',
    }),
    makeRecord('pump', 'PumpAllocateTank2', { summary: 'Allocates a tank of non-potable water.' }),
    makeRecord('pump', 'PumpAllocateTankLid'),
    makeRecord('pump', 'AllocateTankOld', { notices: notice('retired'), referencedBy: referrers(90) }),
    makeRecord('pump', 'PumpQueryDripTray'),
  ],
  articles: [article('care/winter', 'Draining a Pump for Winter', 'Keeps frost from the seals.')],
  constantLists: [
    list('ntstatus', 'status', { STATUS_PUMP_JAMMED: '0xC0000005', STATUS_WAIT_1: '0x00000001' }),
    list('winerror', 'error', { ERROR_NO_WATER: '209' }),
    list('wdm', 'other', { FILE_DEVICE_PUMP: '0x22', FILE_DEVICE_IS_WET: '0x22', STATUS_PUMP_JAMMED: '0xC0000005' }),
    list('pump', 'other', {
      PUMP_MAGIC: '0x504D5550',
      ...Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`FLAG_${at}`, '1'])),
    }),
  ],
});
const JAMMED = '/constants/ntstatus/#STATUS_PUMP_JAMMED';
const member = (owner, path) => `/api/pump/${owner}/#member-${path}`;

describe('constants and numbers', () => {
  it.each([
    'STATUS_PUMP_JAMMED',
    'status_pump_jamed',
    '0xC0000005',
    'c0000005',
    '-1073741819',
    '3221225477',
    '((NTSTATUS)0xC0000005L)',
    'ffffffff`c0000005',
    'C0000005h',
    'status = 0xc0000005',
    '0xD0000005',
  ])('%s leads to the one definition', async (query) => {
    expect((await search(query)).results).toMatchObject([{ path: JAMMED, label: 'Status code' }]);
  });

  it.each([
    ['0xD1', 'PUMP_RAN_DRY'],
    ['000000d1', 'PUMP_RAN_DRY'],
    ['bug check d1', 'PUMP_RAN_DRY'],
    ['209', 'ERROR_NO_WATER'],
    ['error 0xD1', 'ERROR_NO_WATER'],
    ['0x800700D1', 'ERROR_NO_WATER'],
    ['0x0007405c', 'IOCTL_PUMP_PRIME'],
    ['475228', 'IOCTL_PUMP_PRIME'],
    ['0x504d5550', 'PUMP_MAGIC'],
  ])('reads %s as it is spelled', async (query, title) => {
    expect((await search(query)).results[0]?.title).toBe(title);
  });

  it('lists only the codes for a value that many constants share', async () => {
    expect((await search('0x1')).results.map(({ title }) => title)).toEqual(['STATUS_WAIT_1']);
  });

  it('decodes an unknown IOCTL, but no status code and no small number', async () => {
    expect((await search('0x22e00b')).ioctl.parts).toEqual({
      deviceType: { value: 0x22, name: 'FILE_DEVICE_PUMP' },
      function: { value: 0x802 },
      method: { value: 3, name: 'METHOD_NEITHER' },
      access: { value: 3, name: 'FILE_READ_ACCESS | FILE_WRITE_ACCESS' },
    });
    for (const query of ['0xC0000005', '0x77', '0x122e00b00']) expect((await search(query)).ioctl).toBeUndefined();
  });
});

it('finds a command that is all punctuation', async () => {
  expect((await search('||')).paths).toEqual(['/api/commands/bars/']);
  expect((await search('|')).paths).toEqual([]);
});

describe('members', () => {
  it.each([
    ['Flags', member('pump_valve', 'Flags')],
    ['PUMP_REQUEST.Flags', member('pump_request', 'Flags')],
    ['PPUMP_REQUEST->Flags', member('pump_request', 'Flags')],
    ['PUMP_REQUEST::Flags', member('pump_request', 'Flags')],
    ['&pReq[0]->Flags;', member('pump_request', 'Flags')],
    ['x->Args.Fill.Length', member('pump_request', 'Args.Fill.Length')],
    ['PUMP_ARGS.Drain.Rate', member('drain-args', 'Drain.Rate')],
    ['PUMP_ARGS (for VENT)->Drain.Rate', member('drain-args', 'Drain.Rate')],
    ['Fill.Length', member('pump_request', 'Args.Fill.Length')],
    ['PumpRequest->Outcome.Status', member('pump_outcome', 'Status')],
    ['PumpRequest->Litres', member('pump_request', 'DUMMYUNIONNAME.Litres')],
  ])('%s leads to its anchor', async (query, path) => {
    expect((await search(query)).paths[0]).toBe(path);
  });

  it('lists no other structure when one is named', async () => {
    expect((await search('PUMP_REQUEST.Flags')).paths).toHaveLength(1);
  });
});

describe('tasks', () => {
  const titles = async (query, filters) => (await search(query, filters)).results.map(({ title }) => title);

  it('puts the successor first, then current pages, and a retired one last', async () => {
    expect(await titles('allocating a tank')).toEqual([
      'PumpAllocateTank2',
      'PumpAllocateTankLid',
      'PumpAllocateTank',
      'AllocateTankOld',
    ]);
    expect((await titles('AllocateTank')).at(-1)).toBe('AllocateTankOld');
  });

  it.each([
    ['nonpotable water', 'PumpAllocateTank2'],
    ['get the tray', 'PumpQueryDripTray'],
    ['how do I drain the pump', 'Draining a Pump for Winter'],
    ['https://example.org/drivers/care/winter', 'Draining a Pump for Winter'],
  ])('answers %j', async (query, title) => {
    expect((await titles(query))[0]).toBe(title);
  });

  it('follows the filters', async () => {
    expect(await titles('pump seals', { kind: 'article' })).toEqual(['Draining a Pump for Winter']);
    expect(await titles('pump seals', { kind: 'function' })).toEqual([]);
    expect((await search('STATUS_PUMP_JAMMED', { header: 'wdm.h' })).paths).toEqual([
      '/constants/wdm/#STATUS_PUMP_JAMMED',
    ]);
  });

  it('wants the full text for words and misses, but not for what was found by name', async () => {
    for (const query of ['PumpAllocateTank', 'AllocateTa', '0xD1', 'PUMP_VALVE.Flags'])
      expect((await search(query)).isAnswered).toBe(true);
    for (const query of ['tank', 'allocate a tank', '"PumpAllocateTank"', 'NO_SUCH_FLAG', '0x77'])
      expect((await search(query)).isAnswered).toBe(false);
  });
});
