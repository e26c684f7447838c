import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { moduleFile } from '../../system/paths.ts';
import type { Catalog } from '../link/catalog.ts';
import type { Job } from './job-types.ts';

/** Below this, starting threads costs more than it saves. */
const MIN_JOBS_PER_WORKER = 150;
const BATCH_SIZE = 25;
/** Further batches wait at each worker, so that it never idles while the main thread is busy. */
const BATCHES_IN_FLIGHT = 4;
const WORKER_FILE = moduleFile('./worker', import.meta.url);

class Thread {
  readonly worker = new Worker(WORKER_FILE, { resourceLimits: { maxYoungGenerationSizeMb: 96 } });
  private readonly waiting: { resolve: (results: unknown[]) => void; reject: (error: unknown) => void }[] = [];

  constructor() {
    this.worker.on('message', (results: unknown[]) => this.waiting.shift()?.resolve(results));
    this.worker.on('error', (error) => {
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
  }

  run(jobs: Job[]): Promise<unknown[]> {
    this.worker.postMessage({ jobs });
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }
}

/** Runs jobs on all cores, or on this thread when they are few. */
export class Pool {
  private readonly threads: Thread[] = [];

  /** Jobs are made as they are needed, so that their input is never all in memory. */
  async run<Item, Result>(
    items: Item[],
    toJob: (item: Item) => Job,
    done: (item: Item, result: Result) => void,
    catalog?: Catalog,
  ): Promise<void> {
    if (items.length === 0) return;
    const wanted = Math.min(availableParallelism(), Math.floor(items.length / MIN_JOBS_PER_WORKER));
    if (wanted < 2 && this.threads.length === 0) {
      const runner = new (await import('./jobs.ts')).JobRunner();
      if (catalog) runner.catalog = catalog;
      for (const item of items) done(item, runner.run(toJob(item)) as Result);
      return;
    }
    while (this.threads.length < wanted) this.threads.push(new Thread());
    if (catalog) for (const { worker } of this.threads) worker.postMessage({ catalog });
    let next = 0;
    const feed = async (thread: Thread): Promise<void> => {
      while (next < items.length) {
        const batch = items.slice(next, next + BATCH_SIZE);
        next += BATCH_SIZE;
        const results = await thread.run(batch.map(toJob));
        for (const [index, item] of batch.entries()) done(item, results[index] as Result);
      }
    };
    await Promise.all(this.threads.flatMap((thread) => Array.from({ length: BATCHES_IN_FLIGHT }, () => feed(thread))));
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map(({ worker }) => worker.terminate()));
  }
}
