import { Worker } from 'node:worker_threads';
import { recordsWritten } from '../data.ts';
import type { Output } from './search-index.ts';
import type { Timings, WorkerMessage } from './worker.ts';

/** The main thread's side of worker.ts. */
export interface Background {
  highlighted: () => Promise<void>;
  write: (output: Output) => void;
  done: () => Promise<Timings>;
  stop: () => Promise<unknown>;
}

export function startBackground(script: string): Background {
  const worker = new Worker(script);
  void recordsWritten().then(() => worker.postMessage('start'));
  const highlighted = Promise.withResolvers<void>();
  const done = Promise.withResolvers<Timings>();
  const fail = (error: unknown): void => {
    highlighted.reject(error);
    done.reject(error);
  };
  // A failure is thrown where the build next waits for the worker.
  for (const { promise } of [highlighted, done]) promise.catch(() => {});
  worker.on('message', (message: WorkerMessage) => {
    if (message.type === 'highlighted') highlighted.resolve();
    else done.resolve(message.timings);
  });
  worker.on('error', fail);
  worker.on('exit', (code) => fail(new Error(`The site's worker thread stopped early, with code ${code}.`)));

  // The worker keeps the process alive only while it is waited for, so a build that fails elsewhere ends.
  worker.unref();
  const waitFor = async <T>(promise: Promise<T>): Promise<T> => {
    worker.ref();
    return promise.finally(() => worker.unref());
  };
  return {
    highlighted: () => waitFor(highlighted.promise),
    write: (output) => worker.postMessage(output),
    done: () => waitFor(done.promise),
    stop: () => worker.terminate(),
  };
}
