import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readHeaders } from '../../src/declarations/index.ts';
import { listFiles } from '../../src/system/files.ts';
import { read, writeHeaders } from './read.ts';

describe('several headers', () => {
  it('follows includes in any case, and finds what a header needs and does not include', async () => {
    const { get } = await read({
      'inc/Base.h': '#define CUPS 3',
      'inc/lid.h': 'typedef struct { short Angle; } LID;',
      'inc/kettle.h': '#include <base.H>\ntypedef struct { LID Lids[CUPS]; } KETTLE;',
    });
    expect(get('KETTLE').size).toBe(6);
  });

  it('does not choose between headers that define a name differently', async () => {
    const { get } = await read({
      'a.h': '#define CUP_COUNT 3',
      'b.h': '#define CUP_COUNT 4',
      'kettle.h': 'typedef struct { char Cups[CUP_COUNT]; } KETTLE;',
    });
    expect(get('KETTLE').size).toBeUndefined();
  });

  it('takes the newest version of each framework, and an older major one as superseded', async () => {
    const { find } = await read({
      'wdf/kmdf/1.9/wdfpour.h': 'void Pour(int Old);',
      'wdf/kmdf/1.33/wdfpour.h': 'void Pour(int Kernel);',
      'wdf/umdf/1.11/wdfpour.h': 'void Pour(int First);',
      'wdf/umdf/2.33/wdfpour.h': 'void Pour(int User);',
    });
    expect(
      find('Pour').map(({ header, declaration }) => [
        header.framework,
        header.superseded,
        declaration.parameters[0].name,
      ]),
    ).toEqual([
      ['KMDF', undefined, 'Kernel'],
      ['UMDF', true, 'First'],
      ['UMDF', undefined, 'User'],
    ]);
  });

  it("keeps one header's macros and packing from the next", async () => {
    const { get } = await read({
      'a.h': '#define SMALL\n#pragma pack(1)',
      'b.h': 'typedef struct { char a;\n#ifndef SMALL\nlong b;\n#endif\n} CUP;',
    });
    expect(get('CUP').size).toBe(8);
  });

  it('reads again only what a change reaches', async () => {
    const files = writeHeaders({ 'base.h': '#define CUPS 3', 'kettle.h': '#include "base.h"\n#define ALL (CUPS + 1)' });
    const root = dirname(files[0].path);
    const cacheFolder = join(root, 'cache');
    const value = async () => (await readHeaders(files, { cacheFolder })).find('ALL')[0].declaration.value;
    const written = () =>
      readdirSync(join(cacheFolder, 'facts')).map((name) => statSync(join(cacheFolder, 'facts', name)).ino);
    expect(await value()).toBe('4');
    const before = written();
    expect([await value(), written()]).toEqual(['4', before]);
    writeHeaders({ 'base.h': '#define CUPS 5' }, root);
    expect(await value()).toBe('6');
  });
});

const MINGW = '/usr/share/mingw-w64/include';
const skipWithoutMingw = !existsSync(MINGW) && !process.env.CI;
if (skipWithoutMingw) process.stderr.write('Skipping the test that reads real headers: mingw-w64-common is absent.\n');

describe.skipIf(skipWithoutMingw)("Debian's mingw-w64-common", () => {
  it('gives the signatures, values and layout that Windows has', async () => {
    const files = listFiles(MINGW)
      .filter((file) => file.endsWith('.h'))
      .map((file) => ({ source: 'mingw', file, path: join(MINGW, file) }));
    const names = ['wdm.h', 'ntstatus.h', 'winioctl.h', 'fileapi.h', 'unknwnbase.h'];
    const { find, problems } = await readHeaders(files, { wanted: ({ name }) => names.includes(name) });
    const get = (name) => find(name)[0]?.declaration;
    expect(problems.filter(({ isWithheld }) => !isWithheld)).toEqual([]);
    expect(get('IoCallDriver').kind).toBe('constant');
    expect(get('IoCreateDevice').parameters[2]).toEqual({
      name: 'DeviceName',
      type: 'PUNICODE_STRING',
      direction: 'in',
      optional: true,
    });
    expect([get('IRP').size, get('DRIVER_OBJECT').size, get('IO_STACK_LOCATION').size]).toEqual([208, 336, 72]);
    expect(get('IRP').members.find(({ name }) => name === 'Tail.Overlay.CurrentStackLocation').offset).toBe(184);
    expect(get('STATUS_ACCESS_DENIED')).toMatchObject({ value: '0xC0000022', valueType: 'NTSTATUS' });
    expect(get('IOCTL_DISK_GET_DRIVE_GEOMETRY').value).toBe('0x00070000');
    expect(get('CreateFileW').parameters).toHaveLength(7);
    expect(get('IClassFactory::LockServer').parameters).toMatchObject([{ name: 'fLock' }]);
  });
});
