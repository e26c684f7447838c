import { Worker } from 'node:worker_threads';
import type { Ledger } from '../../system/ledger.ts';
import { moduleFile } from '../../system/paths.ts';
import type { Extras, ExtrasTask, Guide } from './extras.ts';
import type { OutputPlace } from './output.ts';

/** The main thread's side of worker.ts, which loads its modules at once. */
export interface Background {
  prepare: (task: Omit<ExtrasTask, 'dataFiles'>, place: OutputPlace) => void;
  start: (dataFiles: ExtrasTask['dataFiles']) => void;
  finish: (guides: Guide[]) => Promise<Extras & { files: Ledger }>;
  stop: () => Promise<unknown>;
}

export function startBackground(): Background {
  const worker = new Worker(moduleFile('./worker', import.meta.url), {
    resourceLimits: { maxYoungGenerationSizeMb: 96 },
  });
  const done = new Promise<Extras & { files: Ledger }>((resolve, reject): void => {
    worker.on('message', resolve);
    worker.on('error', reject);
    worker.on('exit', (code) => reject(new Error(`The site's worker thread stopped early, with code ${code}.`)));
  });
  // A failure is thrown where the build waits for the worker.
  done.catch((): void => {});
  return {
    prepare: (task, place): void => worker.postMessage({ task, place }),
    start: (dataFiles): void => worker.postMessage(dataFiles),
    finish: (guides) => {
      worker.postMessage(guides);
      return done;
    },
    stop: () => worker.terminate(),
  };
}
