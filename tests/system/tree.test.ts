import { chmodSync, existsSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles } from '../../src/system/files.ts';
import { copyTree, removeTree } from '../../src/system/tree.ts';
import { fingerprint, folderWith } from '../support/fixtures.ts';

const FILES = { 'José/déjà vu/a.md': 'a', 'José/日本語.md': 'b' };

test.each([false, true])('a folder with accents is copied whole, with its times (share: %s)', (share) => {
  const root = folderWith(FILES);
  utimesSync(join(root, 'José', '日本語.md'), 1e9, 1e9);
  copyTree(join(root, 'José'), join(root, 'new', 'Zoë'), { share });
  expect(fingerprint(join(root, 'new', 'Zoë'))).toEqual(fingerprint(join(root, 'José')));
  expect(statSync(join(root, 'new', 'Zoë', '日本語.md')).mtimeMs).toBe(1e12);
});

test('removing takes read-only files, follows no link, and does not mind a missing path', () => {
  const root = folderWith({ ...FILES, 'kept/a.md': 'a' });
  chmodSync(join(root, 'José', '日本語.md'), 0o444);
  symlinkSync(join(root, 'kept'), join(root, 'José', 'link'), 'junction');
  for (let time = 0; time < 2; time++) removeTree(join(root, 'José'));
  expect(existsSync(join(root, 'José'))).toBe(false);
  expect(listFiles(root)).toEqual(['kept/a.md']);
});

test('removing stops when time is up', () => {
  const root = folderWith(FILES);
  removeTree(root, () => true);
  expect(listFiles(root)).toHaveLength(2);
});
