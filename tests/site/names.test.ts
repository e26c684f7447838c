import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toListing } from '../../src/site/collections/listing.ts';
import { isOneSlip } from '../../src/site/search/find/match.ts';
import { packNames } from '../../src/site/search/name-list.ts';
import { makeRecord } from './records.ts';
import { searcher } from './search-support.ts';

const constant = (name) => ({ name, description: '' });
const records = [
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
];
const search = await searcher({ records });
const find = async (text) => (await search(text)).results.map(({ id }) => id);
const certain = async (text) => (await search(text)).certain?.id;

const CALLBACK = 'wdfdevice/evt_wdf_device_release_hardware';
const ORDER = 'wdfdevice/wdf_release_hardware_order_on_failure';
const SETTER = 'wdfdevice/wdfdeviceinitsetreleasehardwareorderonfailure';

describe('the name index', () => {
  it('is also served whole, in its first format', () => {
    const apis = [records[0], records[3], records.at(-1)].map(toListing);
    expect(packNames([{ slug: 'a', name: 'a.h', apis }])[0][2]).toEqual([
      ['WdfDeviceCreate', 'function', 0, 0],
      ['EVT_WDF_DEVICE_RELEASE_HARDWARE', 'callback', 3, 0, records[3].aliases],
      ['SEARCHMEMORY', 'struct', 0, 0, [], [], 'searchmemory-struct'],
    ]);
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
  ])('puts the right page first for %j', async (query, id) => {
    expect((await find(query))[0]).toBe(id);
  });

  it('finds the APIs that contain a part, each once', async () => {
    expect(await find('ReleaseHardware')).toHaveLength(5);
    expect((await find('release hardware order')).slice(0, 2).sort()).toEqual([ORDER, SETTER]);
    expect(await find('fail relea')).toEqual([ORDER, SETTER]);
    expect((await find('failure release')).slice(0, 2).sort()).toEqual([ORDER, SETTER]);
  });

  it('finds nothing for punctuation or unrelated words', async () => {
    for (const query of ['', '::', '(*', 'teapot', '%', 'constructor', '__proto__'])
      expect(await find(query)).toEqual([]);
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
  ])('leads %s to its page', async (address, id) => {
    expect(await certain(address)).toBe(id);
  });

  it.each(['/WDF_TRI_STATE', '/WdfDeviceCraete', '/ReleaseHardware', '/%E0%A4%A', '/'])(
    'does not guess for %s',
    async (address) => {
      expect(await certain(address)).toBeUndefined();
    },
  );
});
