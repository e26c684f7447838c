import { existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { normalize, writeNormalized } from '../../src/normalize/index.ts';
import { codeVersion } from '../../src/system/code-version.ts';
import { folder, page } from './support.ts';

vi.mock('../../src/system/code-version.ts', { spy: true });

const files = {
  'go.md': page('NF:gadget.GadgetGo', 'Pairs with GadgetStop.'),
  'other.md': page('NF:gadget.Other', ''),
};

/** The result with the cache, checked against one without, and how many jobs it took. */
async function cached(path, cacheDir) {
  let jobs = 0;
  const result = await normalize([{ path }], { cacheDir, onProgress: () => jobs++ });
  const fresh = await normalize([{ path }]);
  expect([result.records, result.report]).toEqual([fresh.records, fresh.report]);
  return { result, jobs };
}

it('works again only on a changed file and on the pages whose links it changes', async () => {
  const [path, cacheDir] = [folder(files), folder({})];
  expect((await cached(path, cacheDir)).jobs).toBe(4);
  expect((await cached(path, cacheDir)).jobs).toBe(0);
  writeFileSync(join(path, 'stop.md'), page('NF:gadget.GadgetStop', ''));
  const { result, jobs } = await cached(path, cacheDir);
  expect(jobs).toBe(3);
  expect(result.records[0].description).toContain('/api/gadget/gadgetstop/');
});

it.each([0, 60_000])('sees an edit that keeps the size and date of a file, %i ms later', async (later) => {
  const [path, cacheDir] = [folder(files), folder({})];
  const save = (text) => {
    writeFileSync(join(path, 'go.md'), page('NF:gadget.GadgetGo', text));
    utimesSync(join(path, 'go.md'), 1e9, 1e9);
  };
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + later);
  onTestFinished(() => clock.mockRestore());
  save('Goes up.');
  await cached(path, cacheDir);
  expect((await cached(path, cacheDir)).jobs).toBe(0);
  const { ctimeMs } = statSync(join(path, 'go.md'));
  do save('Goes on.');
  while (statSync(join(path, 'go.md')).ctimeMs === ctimeMs);
  expect((await cached(path, cacheDir)).result.records[0].description).toContain('Goes on.');
});

it('rebuilds a damaged cache', async () => {
  const [path, cacheDir] = [folder(files), folder({})];
  await cached(path, cacheDir);
  for (const name of readdirSync(cacheDir, { recursive: true }).filter((file) => file.endsWith('.bin'))) {
    writeFileSync(
      join(cacheDir, name),
      readFileSync(join(cacheDir, name), 'latin1').replaceAll('gadget', 'gidget'),
      'latin1',
    );
  }
  expect((await cached(path, cacheDir)).jobs).toBe(4);
});

it('updates its output in place, and leaves what it did not write', async () => {
  const [path, out] = [folder(files), folder({})];
  const record = (name) => join(out, 'reference', 'gadget', `${name}.json`);
  await writeNormalized(await normalize([{ path }]), out);
  const before = statSync(record('gadgetgo')).ino;
  writeFileSync(record('mine'), '{}');
  rmSync(join(path, 'other.md'));
  await writeNormalized(await normalize([{ path }]), out);
  expect(statSync(record('gadgetgo')).ino).toBe(before);
  expect([existsSync(record('other')), existsSync(record('mine'))]).toEqual([false, true]);
});

it('uses nothing that other code or other dependencies made', async () => {
  const [path, cacheDir] = [folder(files), folder({})];
  await cached(path, cacheDir);
  codeVersion.mockReturnValue('upgraded');
  onTestFinished(() => codeVersion.mockReset());
  expect((await cached(path, cacheDir)).jobs).toBe(4);
});

it('writes a record again when only the pages that refer to it change', async () => {
  const [path, cacheDir, out] = [folder(files), folder({}), folder({})];
  await writeNormalized(await normalize([{ path }], { cacheDir }), out);
  writeFileSync(join(path, 'stop.md'), page('NF:gadget.GadgetStop', 'Undoes GadgetGo.'));
  await writeNormalized(await normalize([{ path }], { cacheDir }), out);
  writeFileSync(join(path, 'pause.md'), page('NF:gadget.GadgetPause', 'Follows GadgetGo.'));
  await writeNormalized(await normalize([{ path }], { cacheDir }), out);
  const { referencedBy } = JSON.parse(readFileSync(join(out, 'reference', 'gadget', 'gadgetgo.json'), 'utf8'));
  expect(referencedBy.map(({ name }) => name)).toEqual(['GadgetPause', 'GadgetStop']);
});
