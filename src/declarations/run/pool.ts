import { availableParallelism } from 'node:os';
import { moduleFile } from '../../system/paths.ts';
import { spread, Thread } from '../../system/threads.ts';
import type { Job } from './jobs.ts';
import type { Entry } from './library.ts';

/** Each thread reads the platform's headers for itself, which only this many others make up for. */
const MIN_JOBS_PER_THREAD = 200;
/** Each may hold 400 MB. */
const MAX_THREADS = 4;
/** With a lower ceiling, V8 collects sooner. The limit on tokens keeps any header below it. */
const MEMORY = { maxYoungGenerationSizeMb: 64, maxOldGenerationSizeMb: 1500 };
const WORKER_FILE = moduleFile('./worker', import.meta.url);

/** Runs jobs on all cores, or on this thread when they are few. The threads end with the jobs, and free their memory. */
export async function runJobs<Item extends Job, Result>(
  jobs: Item[],
  done: (job: Item, result: Result) => void,
  entries?: Entry[],
): Promise<void> {
  if (jobs.length === 0) return;
  const count = Math.min(availableParallelism(), MAX_THREADS, Math.floor(jobs.length / MIN_JOBS_PER_THREAD));
  if (count === 0) {
    const runner = new (await import('./jobs.ts')).JobRunner();
    if (entries) runner.load(entries);
    for (const job of jobs) done(job, runner.run(job) as Result);
    return;
  }
  const threads = Array.from({ length: count }, () => new Thread<Job>(WORKER_FILE, MEMORY));
  try {
    if (entries) for (const { worker } of threads) worker.postMessage({ entries });
    await spread(threads, jobs, (job) => job, done);
  } finally {
    await Promise.all(threads.map(({ worker }) => worker.terminate()));
  }
}
