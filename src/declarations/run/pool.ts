import { moduleFile } from '../../system/paths.ts';
import { Pool } from '../../system/threads.ts';

/** One round of jobs. Its threads end with it, and free their memory. */
export const runJobs: Pool<typeof import('./jobs.ts')>['run'] = async (kind, round) => {
  const pool = new Pool({
    file: moduleFile('./jobs', import.meta.url),
    load: () => import('./jobs.ts'),
    // Each thread reads the platform's headers for itself.
    jobsPerThread: 200,
    minThreads: 1,
    // Each may hold 400 MB.
    maxThreads: 4,
    // With a lower ceiling, V8 collects sooner. The limit on tokens keeps any header below it.
    memory: { maxYoungGenerationSizeMb: 64, maxOldGenerationSizeMb: 1500 },
  });
  await pool.run(kind, round).finally(() => pool.close());
};
