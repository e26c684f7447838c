import { parentPort } from 'node:worker_threads';
import { JobRunner, type WorkerRequest } from './jobs.ts';

const runner = new JobRunner();

parentPort?.on('message', (request: WorkerRequest) => {
  if ('entries' in request) runner.load(request.entries);
  else parentPort?.postMessage(request.jobs.map((job) => runner.run(job)));
});
