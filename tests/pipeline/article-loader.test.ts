import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { winrefArticleLoader, winrefLoader } from '../../src/pipeline/astro/loader.ts';
import { article } from '../normalize/articles/support.ts';
import { folder, page } from '../normalize/support.ts';

async function idsLoadedBy(loader, root) {
  const entries = new Map();
  await loader.load({
    config: { root: pathToFileURL(`${root}/`) },
    logger: console,
    store: { keys: () => [], set: ({ id, data }) => entries.set(id, data) },
    parseData: ({ data }) => loader.schema.parse(data),
    generateDigest: () => '',
  });
  return [...entries.keys()];
}

test('records and articles are two collections', async () => {
  vi.stubEnv('WINREF_CACHE_DIR', folder({}));
  const root = folder({ 'raw/Carts/A.md': article('On carts'), 'raw/b.md': page('NF:crate.CrateLift', '') });
  expect(await idsLoadedBy(winrefLoader({ sources: ['raw'] }), root)).toEqual(['crate/cratelift']);
  expect(await idsLoadedBy(winrefArticleLoader({ sources: ['raw'] }), root)).toEqual(['carts/a']);
});
