import { flushCompileCache } from 'node:module';
import { parentPort } from 'node:worker_threads';
import type { WorkerRequest } from './job-types.ts';
import { JobRunner } from './jobs.ts';

// A thread is terminated, and so never reaches the exit at which Node would save it.
flushCompileCache();

const runner = new JobRunner();

parentPort?.on('message', (request: WorkerRequest) => {
  if ('catalog' in request) runner.catalog = request.catalog;
  else parentPort?.postMessage(request.jobs.map((job) => runner.run(job)));
});
