import { join, relative } from 'node:path';
import { moduleFile, packageRoot } from '../../system/paths.ts';
import { type Job, startJob } from '../job.ts';
import type { AstroInput, AstroOutput } from './job.ts';
import type { WorkFolder } from './work-folder.ts';

export function startAstro(work: WorkFolder, mode: 'production' | 'development'): Job<AstroInput, AstroOutput> {
  const file = join(work.install, relative(packageRoot, moduleFile('./job', import.meta.url)));
  return startJob(file, {
    title: 'Astro',
    env: {
      VITEST: undefined,
      WINREF_DATA: work.dataDir,
      NODE_ENV: mode,
      ASTRO_TELEMETRY_DISABLED: '1',
      ASTRO_DISABLE_UPDATE_CHECK: 'true',
    },
  });
}
