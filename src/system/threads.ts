import { type ResourceLimits, Worker } from 'node:worker_threads';

/** A worker that answers each `{ jobs }` message with the list of their results. */
export class Thread<Job> {
  readonly worker: Worker;
  private readonly waiting: { resolve: (results: unknown[]) => void; reject: (error: unknown) => void }[] = [];

  constructor(file: string, resourceLimits: ResourceLimits) {
    this.worker = new Worker(file, { resourceLimits });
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

const BATCH_SIZE = 25;
/** Further batches wait at each worker, so that it never idles while the main thread is busy. */
const BATCHES_IN_FLIGHT = 4;

/** Jobs are made as they are needed, so that their input is never all in memory. */
export async function spread<Item, Job, Result>(
  threads: Thread<Job>[],
  items: Item[],
  toJob: (item: Item) => Job,
  done: (item: Item, result: Result) => void,
): Promise<void> {
  let next = 0;
  const feed = async (thread: Thread<Job>): Promise<void> => {
    while (next < items.length) {
      const batch = items.slice(next, next + BATCH_SIZE);
      next += BATCH_SIZE;
      const results = await thread.run(batch.map(toJob));
      for (const [index, item] of batch.entries()) done(item, results[index] as Result);
    }
  };
  await Promise.all(threads.flatMap((thread) => Array.from({ length: BATCHES_IN_FLIGHT }, () => feed(thread))));
}
