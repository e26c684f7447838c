// Checks the .ts and .astro files that tsconfig.json includes. A script, since npm cannot set a variable on every system.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../src/system/paths.ts';

const astro = join(packageRoot, 'node_modules', 'astro', 'bin', 'astro.mjs');
const { status } = spawnSync(process.execPath, [astro, 'check', '--minimumSeverity', 'warning'], {
  cwd: packageRoot,
  stdio: 'inherit',
  env: { ...process.env, ASTRO_TELEMETRY_DISABLED: '1' },
});
process.exitCode = status ?? 1;
