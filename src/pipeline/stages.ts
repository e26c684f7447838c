import { moduleFile } from '../system/paths.ts';
import type { AstroInput, AstroOutput } from './astro-job.ts';
import { type Job, startJob } from './job.ts';
import type { RecordsInput, RecordsOutput } from './records-job.ts';

/** Astro would take these from the caller's environment in place of its own values. */
const UNSET = ['BASE_URL', 'SITE', 'ASSETS_PREFIX', 'MODE', 'DEV', 'PROD', 'SSR', 'VITEST'];

export function startNormalizer(): Job<RecordsInput, RecordsOutput> {
  return startJob(moduleFile('./records-job', import.meta.url), { title: 'The normalizer' });
}

export function startAstro(dataDir: string, mode: 'production' | 'development'): Job<AstroInput, AstroOutput> {
  return startJob(moduleFile('./astro-job', import.meta.url), {
    title: 'Astro',
    env: {
      ...Object.fromEntries(UNSET.map((name) => [name, undefined])),
      WINREF_DATA: dataDir,
      NODE_ENV: mode,
      ASTRO_TELEMETRY_DISABLED: '1',
      ASTRO_DISABLE_UPDATE_CHECK: 'true',
    },
  });
}
