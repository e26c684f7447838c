import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { packageRoot } from '../../src/system/paths.ts';
import { copyTree, removeTree } from '../../src/system/tree.ts';

const ARCHIVE = join(packageRoot, '..', 'shared', 'corpus', 'ddi-2024-03.tar.xz');

/** A copy, in `scratch`, of the folder that was named, or else of the 2024-03 edition beside the checkout. */
export function copySource(given: string | undefined, scratch: string): string {
  const copy = join(scratch, '2024-03');
  mkdirSync(scratch, { recursive: true });
  if (given) copyTree(resolve(process.env.INIT_CWD ?? '.', given), copy);
  else if (existsSync(ARCHIVE)) execFileSync('tar', ['-xf', ARCHIVE, '-C', scratch]);
  else throw new Error('Name a folder of reference pages, such as wdk-ddi-src/content of windows-driver-docs-ddi.');
  return copy;
}

/** Leaves only the WDF headers in a copy. */
export function keepWdfHeaders(folder: string): string {
  for (const name of readdirSync(folder)) if (!/^wu?df/.test(name)) removeTree(join(folder, name));
  return folder;
}
