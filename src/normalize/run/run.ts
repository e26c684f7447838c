import { join } from 'node:path';
import { moduleFile } from '../../system/paths.ts';
import { digest } from '../../system/store.ts';
import { Pool } from '../../system/threads.ts';
import type { NormalizeOptions } from '../api.ts';
import type { Source } from '../sources/open.ts';

/** What the rounds of one run share. */
export interface Run extends NormalizeOptions {
  pool: Pool<typeof import('./jobs.ts')>;
  /** Where the results for these sources are kept, if anywhere. */
  cacheFolder: (sources: Source[], stage?: string) => string | undefined;
}

export function startRun(options: NormalizeOptions): Run {
  const pool = new Pool({
    file: moduleFile('./jobs', import.meta.url),
    load: () => import('./jobs.ts'),
    jobsPerThread: 150,
    minThreads: 2,
    memory: { maxYoungGenerationSizeMb: 96 },
  });
  const cacheFolder: Run['cacheFolder'] = (sources, stage = '') => {
    const key = digest(JSON.stringify(sources.map(({ root, name, headers }) => [root, name, headers]))).slice(0, 16);
    return options.cacheDir && join(options.cacheDir, 'normalize', key, stage);
  };
  return { ...options, pool, cacheFolder };
}
