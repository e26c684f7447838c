import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));
export const sharedDir = join(projectRoot, '..', 'shared');
export const releaseHardwareDir = join(sharedDir, 'corpus', 'release-hardware');

/** For `describe.skipIf`. In CI a missing corpus fails the tests instead. */
export const skipWithoutShared = !existsSync(join(sharedDir, 'corpus')) && !process.env.CI;
if (skipWithoutShared) process.stderr.write('Skipping the tests that read the corpus: ../shared is absent.\n');

/** The WDF headers of one edition, unpacked once. */
export function wdfEdition(edition) {
  const cache = join(projectRoot, 'node_modules', '.cache', 'winref-corpus');
  const target = join(cache, edition);
  if (existsSync(target)) return target;
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(join(cache, 'unpack-'));
  const archive = join(sharedDir, 'corpus', `ddi-${edition}.tar.xz`);
  // Only GNU tar needs, and accepts, --wildcards.
  const gnu = execFileSync('tar', ['--version'], { encoding: 'utf8' }).includes('GNU');
  execFileSync('tar', ['-xf', archive, '-C', scratch, ...(gnu ? ['--wildcards'] : []), '*/wdf*/*', '*/wudf*/*']);
  try {
    renameSync(join(scratch, edition), target);
  } catch (error) {
    // Another test file may have unpacked it meanwhile.
    if (!existsSync(target)) throw error;
  }
  rmSync(scratch, { recursive: true, force: true });
  return target;
}
