import { availableParallelism } from 'node:os';
import { moduleFile } from '../../system/paths.ts';
import { spread, Thread } from '../../system/threads.ts';
import type { Catalog } from '../link/catalog.ts';
import type { Job } from './job-types.ts';

/** Below this, starting threads costs more than it saves. */
const MIN_JOBS_PER_WORKER = 150;
const MEMORY = { maxYoungGenerationSizeMb: 96 };
const WORKER_FILE = moduleFile('./worker', import.meta.url);

/** Runs jobs on all cores, or on this thread when they are few. */
export class Pool {
  private readonly threads: Thread<Job>[] = [];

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
    while (this.threads.length < wanted) this.threads.push(new Thread(WORKER_FILE, MEMORY));
    if (catalog) for (const { worker } of this.threads) worker.postMessage({ catalog });
    await spread(this.threads, items, toJob, done);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map(({ worker }) => worker.terminate()));
  }
}
