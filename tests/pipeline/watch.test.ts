import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { watchPaths } from '../../src/pipeline/input/watch.ts';
import { removeTree } from '../../src/system/tree.ts';
import { folderWith, writeFiles } from '../support/fixtures.ts';

test.each([
  ['the source', 'raw', 0],
  ['the source, after a while', 'raw', 700],
  ['a folder in it', 'raw/gadget', 0],
  ['the folder above it', '.', 0],
])('edits are still seen once %s was removed and put back', async (_, removed, pause) => {
  const files = { 'raw/gadget/open.md': 'first' };
  const root = folderWith(files);
  const watcher = await watchPaths([join(root, 'raw')]);
  try {
    removeTree(join(root, removed));
    if (pause) await setTimeout(pause);
    writeFiles(root, files);
    await watcher.changes();

    const seen = [];
    void (async () => {
      for (;;) seen.push(...(await watcher.changes()));
    })();
    await vi.waitFor(
      () => {
        writeFiles(root, { 'raw/gadget/later.md': String(Date.now()) });
        expect(seen).toContain(join(root, 'raw', 'gadget', 'later.md'));
      },
      { timeout: 30_000, interval: 300 },
    );
  } finally {
    await watcher.close();
  }
});
