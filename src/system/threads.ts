import { availableParallelism } from 'node:os';
import { serialize } from 'node:v8';
import type { ResourceLimits } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import { moduleFile } from './paths.ts';
import type { Batch } from './worker.ts';

/** Takes what all the jobs of a round share, once on each thread, and gives the function that does one job. */
type JobKind = (shared: never) => (job: never) => unknown;

interface PoolOptions<Kinds> {
  /** The module that exports the kinds of job. */
  file: string;
  /** Imports it on the calling thread, which needs it only when the jobs are few. */
  load: () => Promise<Kinds>;
  /** It takes this many jobs to make up for starting a thread. */
  jobsPerThread: number;
  /** With work for fewer threads, the calling thread does it. */
  minThreads: number;
  maxThreads?: number;
  memory: ResourceLimits;
}

interface Round<Kind extends JobKind, Item> {
  shared: Parameters<Kind>[0];
  items: Item[];
  /** Called as each job is needed, so that their input is never all in memory. */
  toJob: (item: Item) => Parameters<ReturnType<Kind>>[0];
  done: (item: Item, result: ReturnType<ReturnType<Kind>>) => void;
}

const BATCH_SIZE = 25;
/** Further batches wait at each thread, so that it never idles while the main thread is busy. */
const BATCHES_IN_FLIGHT = 4;

function* batchesOf<Item>(items: Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) yield items.slice(start, start + BATCH_SIZE);
}

/** A batch may go to any thread, so each carries the shared value, in memory that is not copied with it. */
function inSharedMemory(value: unknown): Uint8Array {
  const bytes = serialize(value);
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

/** Runs rounds of jobs on all cores, or on this thread when they are few. The threads stay until it is closed. */
export class Pool<Kinds extends Record<keyof Kinds, JobKind>> {
  private readonly options: PoolOptions<Kinds>;
  private threads: Tinypool | undefined;
  private rounds = 0;

  constructor(options: PoolOptions<Kinds>) {
    this.options = options;
  }

  async run<Name extends keyof Kinds & string, Item>(kind: Name, round: Round<Kinds[Name], Item>): Promise<void> {
    const { items, toJob, done } = round;
    type Result = Parameters<typeof done>[1];
    if (items.length === 0) return;
    const threads = await this.threadsFor(items.length);
    if (!threads) {
      const runJob = (await this.options.load())[kind](round.shared);
      for (const item of items) done(item, runJob(toJob(item) as never) as Result);
      return;
    }
    const common = { file: this.options.file, kind, round: ++this.rounds, shared: inSharedMemory(round.shared) };
    // A failure in one loop closes the generator, and so ends the others.
    const batches = batchesOf(items);
    const feed = async (): Promise<void> => {
      for (const batch of batches) {
        const results: Result[] = await threads.run({ ...common, jobs: batch.map(toJob) } satisfies Batch);
        for (const [index, item] of batch.entries()) done(item, results[index] as Result);
      }
    };
    await Promise.all(Array.from({ length: threads.options.maxThreads * BATCHES_IN_FLIGHT }, feed));
  }

  async close(): Promise<void> {
    await this.threads?.destroy();
    this.threads = undefined;
  }

  private async threadsFor(jobs: number): Promise<Tinypool | undefined> {
    const { jobsPerThread, minThreads, maxThreads = Number.POSITIVE_INFINITY, memory } = this.options;
    const count = Math.min(availableParallelism(), maxThreads, Math.floor(jobs / jobsPerThread));
    if (count < minThreads || count <= (this.threads?.options.maxThreads ?? 0)) return this.threads;
    await this.close();
    this.threads = new Tinypool({
      filename: moduleFile('./worker', import.meta.url),
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: BATCHES_IN_FLIGHT,
      resourceLimits: memory,
      // A thread that waits on an atomic never returns to its event loop, where Node frees what zlib has used.
      useAtomics: false,
    });
    return this.threads;
  }
}
