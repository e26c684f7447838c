import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toListing } from '../../src/site/listing.ts';
import { certainHit, findNames, isOneSlip, termsOf } from '../../src/site/search/match.ts';
import { packNames, unpackNames } from '../../src/site/search/name-index.ts';
import { parseQuery } from '../../src/site/search/query.ts';
import { makeRecord } from './records.ts';

const constant = (name) => ({ name, description: '' });
const apis = [
  makeRecord('wdfdevice', 'WdfDeviceCreate'),
  makeRecord('wdfdevice', 'WdfDeviceCreateSymbolicLink'),
  makeRecord('wdfdevice', 'WdfDeviceInitSetReleaseHardwareOrderOnFailure'),
  makeRecord('wdfdevice', 'EVT_WDF_DEVICE_RELEASE_HARDWARE', {
    kind: 'callback',
    aliases: ['EvtDeviceReleaseHardware', 'PFN_WDF_DEVICE_RELEASE_HARDWARE'],
    frameworks: ['KMDF', 'UMDF 2'],
  }),
  makeRecord('wdfdevice', 'WDF_RELEASE_HARDWARE_ORDER_ON_FAILURE', {
    kind: 'enum',
    aliases: ['_WDF_RELEASE_HARDWARE_ORDER_ON_FAILURE'],
    members: [constant('WdfReleaseHardwareOrderOnFailureEarly')],
  }),
  makeRecord('wudfddi', 'IPnpCallbackHardware::OnReleaseHardware', { kind: 'method' }),
  makeRecord('wudfddi', 'IPnpCallbackHardware2::OnReleaseHardware', { kind: 'method' }),
  makeRecord('wudfddi_types', 'WDF_TRI_STATE', { kind: 'enum', notices: [{ kind: 'deprecated', html: '' }] }),
  makeRecord('wdftypes', 'WDF_TRI_STATE', { kind: 'enum' }),
  makeRecord('wdbgexts', 'SearchMemory'),
  makeRecord('wdbgexts', 'SEARCHMEMORY', { kind: 'struct', id: 'wdbgexts/searchmemory-struct' }),
].map(toListing);
const headers = [...Map.groupBy(apis, (api) => api.header)].map(([name, apis]) => ({
  slug: name.slice(0, -2),
  name,
  apis,
}));
const pages = unpackNames(JSON.parse(JSON.stringify(packNames(headers))));
const terms = termsOf(pages);
const find = (text) => findNames(terms, parseQuery(text)).map((hit) => hit.page.id);
const certain = (text) => certainHit(findNames(terms, parseQuery(text)), parseQuery(text))?.page.id;

const CALLBACK = 'wdfdevice/evt_wdf_device_release_hardware';
const ORDER = 'wdfdevice/wdf_release_hardware_order_on_failure';
const SETTER = 'wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure';

describe('the name index', () => {
  it('gives back what was packed', () => {
    const expected = apis.map(({ summary, members, cues, value, retired, ...kept }) => kept);
    expect(pages.filter((page) => page.kind !== 'header')).toMatchObject(expected);
  });

  it.each([
    ['wdfdevicecreate', 'wdfdevice/wdfdevicecreate'],
    [' WdfDeviceCreate() ', 'wdfdevice/wdfdevicecreate'],
    ['EVTDEVICERELEASEHARDWARE', CALLBACK],
    ['pfn_wdf_device_release_hardware', CALLBACK],
    ['_WDF_RELEASE_HARDWARE_ORDER_ON_FAILURE', ORDER],
    ['WdfReleaseHardwareOrderOnFailureEarly', ORDER],
    ['ipnpcallbackhardware2::onreleasehardware', 'wudfddi/ipnpcallbackhardware2-onreleasehardware'],
    ['IPnpCallbackHardware.OnReleaseHardware', 'wudfddi/ipnpcallbackhardware-onreleasehardware'],
    ['SearchMemory', 'wdbgexts/searchmemory'],
    ['SEARCHMEMORY', 'wdbgexts/searchmemory-struct'],
    ['WDF_TRI_STATE', 'wdftypes/wdf_tri_state'],
    ['WDF_TRI_STATE enumeration (wudfddi_types.h)', 'wudfddi_types/wdf_tri_state'],
    ['wdfdevice.h', 'wdfdevice'],
    ['WdfDeviceCraete', 'wdfdevice/wdfdevicecreate'],
    ['WdfDeviceCreat', 'wdfdevice/wdfdevicecreate'],
    ['WdfDeviceCreates', 'wdfdevice/wdfdevicecreate'],
    ['EvtDeviceRelaseHardware', CALLBACK],
  ])('puts the right page first for %j', (query, id) => {
    expect(find(query)[0]).toBe(id);
  });

  it('finds the APIs that contain a part, each once', () => {
    expect(find('ReleaseHardware')).toHaveLength(5);
    expect(find('release hardware order')).toEqual([ORDER, SETTER]);
    expect(find('failure release')).toEqual([ORDER, SETTER]);
  });

  it('finds nothing for punctuation or unrelated words', () => {
    expect(['', '::', '(*', 'teapot', '%'].flatMap(find)).toEqual([]);
  });

  it('knows every single slip, and never two', () => {
    const word = fc.uniqueArray(fc.constantFrom(...'abcdefghij'), { minLength: 4 }).map((letters) => letters.join(''));
    fc.assert(
      fc.property(word, fc.nat(), (text, seed) => {
        const at = seed % (text.length - 1);
        const [before, after] = [text.slice(0, at), text.slice(at + 2)];
        const [a, b] = [text[at], text[at + 1]];
        for (const middle of [b, `x${b}`, `x${a}${b}`, `${b}${a}`])
          expect(isOneSlip(text, before + middle + after)).toBe(true);
        for (const middle of ['', 'xy', `${b}x`, `${a}${b}`])
          expect(isOneSlip(text, before + middle + after)).toBe(false);
      }),
      { seed: 1 },
    );
  });
});

describe('addresses', () => {
  it.each([
    [
      'https://learn.microsoft.com/en-us/windows-hardware/drivers/ddi/wdfdevice/nf-wdfdevice-wdfdevicecreate?x=1#remarks',
      'wdfdevice/wdfdevicecreate',
    ],
    ['/windows-hardware/drivers/ddi/content/wdfdevice/ne-wdfdevice-_wdf_release_hardware_order_on_failure', ORDER],
    ['..\\wdfdevice\\nc-wdfdevice-evt-wdf-device-release-hardware~r1.md', CALLBACK],
    ['nf-wudfddi-ipnpcallbackhardware2-onreleasehardware', 'wudfddi/ipnpcallbackhardware2-onreleasehardware'],
    ['/ddi/wudfddi_types/ne-wudfddi-types--wdf-tri-state', 'wudfddi_types/wdf_tri_state'],
    ['/ddi/wdftypes/ne-wdftypes-_wdf_tri_state', 'wdftypes/wdf_tri_state'],
    ['/ddi/wdbgexts/ns-wdbgexts-_searchmemory', 'wdbgexts/searchmemory-struct'],
    ['/ddi/wdbgexts/nf-wdbgexts-searchmemory(ulong_ulong)', 'wdbgexts/searchmemory'],
    ['/windows-hardware/drivers/ddi/wdfdevice/index', 'wdfdevice'],
    ['/api/WdfDevice/WdfDeviceCreate/', 'wdfdevice/wdfdevicecreate'],
    ['/IPnpCallbackHardware%3A%3AOnReleaseHardware', 'wudfddi/ipnpcallbackhardware-onreleasehardware'],
  ])('leads %s to its page', (address, id) => {
    expect(certain(address)).toBe(id);
  });

  it.each(['/WDF_TRI_STATE', '/WdfDeviceCraete', '/ReleaseHardware', '/%E0%A4%A', '/'])(
    'does not guess for %s',
    (address) => {
      expect(certain(address)).toBeUndefined();
    },
  );
});
