// What each thread of a `Pool` runs.
import { flushCompileCache } from 'node:module';
import { pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';

export interface Batch {
  file: string;
  kind: string;
  round: number;
  /** Serialized, and the same throughout a round. */
  shared: Uint8Array;
  jobs: unknown[];
}

let current: { round: number; ready: ReturnType<typeof prepare> } | undefined;

async function prepare({ file, kind, shared }: Batch): Promise<(job: unknown) => unknown> {
  const kinds = await import(pathToFileURL(file).href);
  // A thread is terminated, and so never reaches the exit at which Node would save it.
  flushCompileCache();
  return kinds[kind](deserialize(shared));
}

export default async function runBatch(batch: Batch): Promise<unknown[]> {
  if (current?.round !== batch.round) current = { round: batch.round, ready: prepare(batch) };
  const runJob = await current.ready;
  return batch.jobs.map((job) => runJob(job));
}
