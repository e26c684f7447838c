import { moduleFile } from '../../system/paths.ts';
import { Pool } from '../../system/threads.ts';

export type JobPool = Pool<typeof import('./jobs.ts')>;

export function openPool(): JobPool {
  return new Pool({
    file: moduleFile('./jobs', import.meta.url),
    load: () => import('./jobs.ts'),
    jobsPerThread: 150,
    minThreads: 2,
    memory: { maxYoungGenerationSizeMb: 96 },
  });
}
