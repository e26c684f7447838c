import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { linkAgreement, wholeSectionRepeats } from '../../bench/support/quality.ts';
import { recordSchema } from '../../src/model/record.ts';
import { normalize } from '../../src/normalize/index.ts';
import { projectRoot, releaseHardwareDir, skipWithoutShared, wdfEdition } from '../support/shared.ts';
import { textOf } from './support.ts';

const audited = (...paths) =>
  normalize(
    paths.map((path) => ({ path })),
    { audit: true },
  );
const lostText = ({ report }) => report.flaws.filter(({ kind }) => kind === 'lost-text');

function checkFiveFiles(path) {
  it('gives four clean records', async () => {
    const result = await audited(path);
    const [enumeration, setter, first, second] = result.records;
    expect(result.records.map(({ id }) => id)).toEqual([
      'wdfdevice/wdf_release_hardware_order_on_failure',
      'wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure',
      'wudfddi/ipnpcallbackhardware-onreleasehardware',
      'wudfddi/ipnpcallbackhardware2-onreleasehardware',
    ]);
    for (const { remarks, examples } of result.records) {
      const paragraphs = (remarks + examples).split('</p>').map(textOf).filter(Boolean);
      expect(paragraphs).toEqual([...new Set(paragraphs)]);
    }
    expect(setter.examples).toMatch(/<pre>.*WdfReleaseHardwareOrderOnFailureAfterDescendants/s);
    expect(setter.requirements.library).toBe('Wdf01000.sys (KMDF); WUDFx02000.dll (UMDF)');
    expect(setter.parameters[1].description).toContain(`href="/api/${enumeration.id}/"`);
    expect(enumeration.members.map(({ value }) => value)).toEqual(['0', '1', '2']);
    expect([enumeration.requirements.irql, first.requirements.library]).toEqual([undefined, undefined]);
    for (const { notices } of [first, second]) expect(notices).toMatchObject([{ kind: 'deprecated' }]);
    expect(JSON.stringify([result.records, result.report])).not.toMatch(
      /Send comments|Expand Minimize|WDF_REL_TIMEOUT|POWER_ACTION/,
    );
    expect(lostText(result)).toEqual([]);
  });
}

describe('the embedded five files', () => checkFiveFiles(join(projectRoot, 'content', 'sources', 'release-hardware')));

it('the embedded sources lose nothing, and only an old-style link stays unresolved', async () => {
  const { report } = await audited(join(projectRoot, 'content', 'sources'));
  expect(report.flaws.filter(({ repaired, kind }) => !repaired && kind !== 'unresolved-link')).toEqual([]);
});

describe.skipIf(skipWithoutShared)('the real five files', () => checkFiveFiles(releaseHardwareDir));

describe.skipIf(skipWithoutShared)('the WDF editions', () => {
  const results = {};
  const EDITIONS = ['2017-11', '2018-02', '2018-03', '2024-03'];
  beforeAll(async () => {
    for (const edition of ['2017-11', '2024-03']) results[edition] = await audited(wdfEdition(edition));
    results.all = await audited(...EDITIONS.map(wdfEdition));
  });

  it.each([
    ['2017-11', 1283],
    ['2024-03', 1243],
    ['all', 5044],
  ])('%s: every page is read, no prose is lost and no section repeats', (name, pages) => {
    const { records, report } = results[name];
    expect(report.counts).toMatchObject({ pages, rejected: 0 });
    expect(records.flatMap(({ sources }) => sources)).toHaveLength(pages);
    expect(lostText(results[name])).toEqual([]);
    expect(wholeSectionRepeats(records)).toEqual([]);
    for (const record of records) recordSchema.parse(record);
  });

  it('merge to one record an API, with signatures, and no IRQL on a type', () => {
    const { records, report } = results.all;
    expect(report.flaws.filter(({ kind }) => kind === 'duplicate-id')).toEqual([]);
    expect(report.counts.withSyntax).toBeGreaterThanOrEqual(1150);
    expect(records.filter(({ kind, requirements }) => /struct|enum/.test(kind) && requirements.irql)).toEqual([]);
    expect(records.find(({ name }) => name === 'WDF_DEVICE_STATE').staleSyntax.missing).toEqual(['AssignedToGuest']);
  });

  it('keep a sentence that recurs under four cases', () => {
    const { remarks } = results['2017-11'].records.find(({ name }) => name === 'WDF_PROPERTY_STORE_ROOT');
    expect(textOf(remarks).match(/Set .{16}LengthCb/g)).toHaveLength(4);
  });

  it('resolve old links to the API that the newest edition links to', () => {
    const edition = (name) => ({ folder: wdfEdition(name), records: results[name].records });
    const { total, same, otherName } = linkAgreement(edition('2017-11'), edition('2024-03'));
    expect(same / total).toBeGreaterThanOrEqual(0.95);
    expect(otherName / total).toBeLessThan(0.005);
  });
});
