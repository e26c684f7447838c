import type { Entry } from './library.ts';
import { outlineOf } from './outline.ts';
import { Reader } from './reader.ts';

/** A path to outline, or the number of a header to read. */
export type Job = string | number;

export type WorkerRequest = { entries: Entry[] } | { jobs: Job[] };

export class JobRunner {
  private reader: Reader | undefined;

  /** Comes before any header is read. */
  load(entries: Entry[]): void {
    this.reader = new Reader(entries);
  }

  run(job: Job): unknown {
    return typeof job === 'string' ? outlineOf(job) : this.reader?.read(job);
  }
}
