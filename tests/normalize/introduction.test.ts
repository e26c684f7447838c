import { join } from 'node:path';
import { expect, test } from 'vitest';
import { normalize } from '../../src/normalize/index.ts';
import { identityOf } from '../../src/pipeline/input/identity.ts';
import { folder, page, run } from './support.ts';

const FIRE = page('NF:kiln.KilnFire', '');

test('a README atop a source is the introduction, without its badges or script, and is neither page nor flaw', async () => {
  const { introduction, report, articleEntries } = await run({
    'README.md':
      '# Kiln\n\n[![CI](https://example.org/ci.svg)](https://example.org)\n\nCall KilnFire.<script>alert(1)</script> [Terms](LICENSE)',
    'index.md': '# Index\n\nWords.',
    'fire.md': FIRE,
  });
  expect(introduction).toMatchObject({
    title: 'Kiln',
    html: '<p>Call <a href="/api/kiln/kilnfire/">KilnFire</a>. Terms</p>',
  });
  expect(articleEntries.map(({ id }) => id)).toEqual(['index']);
  expect(report.flaws.filter(({ file }) => file === 'README.md')).toEqual([]);
});

test('an index stands in for it, but not one of an older edition or one that cannot be read', async () => {
  expect((await run({ 'index.md': '# Kilns\n\nWords.' })).introduction.title).toBe('Kilns');
  const older = { 'index.md': '# Kilns\n\nWords.', 'fire.md': FIRE.replace('2024', '2018') };
  expect((await run(older, { 'fire.md': FIRE })).introduction).toBeUndefined();
  expect((await run({ 'README.md': '', 'fire.md': FIRE })).introduction).toBeUndefined();
});

test('a named one may lie above the sources: links go both ways, and pictures come from its folder only', async () => {
  const outer = folder({
    'secret.png': 'secret',
    'kiln/README.md': '[Use](./site/docs/Use.md#heat) ![Kiln](art/kiln.png) ![Out](../secret.png)',
    'kiln/art/kiln.png': 'picture',
    'kiln/site/docs/Use.md': '# Use\n\n[Home](../../README.md)\n\n## Heat\n\nWords.',
  });
  const sources = [{ path: join(outer, 'kiln/site/docs') }];
  const result = await normalize(sources, { introduction: join(outer, 'kiln/README.md') });
  expect(result.introduction.html).toMatch(
    /href="\/docs\/use\/#heat".*src="\/assets\/\w+-kiln.png".*Picture not available: Out/,
  );
  expect(result.assets).toHaveLength(1);
  expect(result.articleEntries[0].load().html).toContain('<a href="/">Home</a>');
  await expect(normalize(sources, { introduction: join(outer, 'none.md') })).rejects.toThrow('does not exist');
});

test.each([
  [{ 'README.md': '# Kiln\n\nWords.', 'a.md': FIRE }, 'Kiln', false],
  [{ 'a.md': FIRE }, 'kiln.h reference', false],
  [{ 'a.md': FIRE, 'b.md': page('NF:glaze.GlazeMix', '') }, 'pottery reference', false],
  [{ 'a.md': page('NF:wdfdevice.WdfDeviceCreate', '') }, 'Windows driver reference', true],
])("the sources give a site's title, and say whether it is about WDF: %#", async (files, title, wdf) => {
  const inDocs = Object.fromEntries(Object.entries(files).map(([name, text]) => [`docs/${name}`, text]));
  const result = await normalize([{ path: join(folder(inDocs, 'pottery'), 'docs') }]);
  expect(identityOf(result)).toEqual({ title, wdf });
});
