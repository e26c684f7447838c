import { constants } from 'node:os';

/** An interrupt must be answered promptly, however much there is to remove. */
const CLEANUP_MS = 1000;

const cleanups: (() => void)[] = [];
let deadline = Number.POSITIVE_INFINITY;

process.on('exit', (): void => {
  deadline = performance.now() + CLEANUP_MS;
  // Newest first: a child process must be gone before its folder is removed.
  for (const cleanup of cleanups.toReversed()) {
    try {
      cleanup();
    } catch {
      // What is left is swept by a later run.
    }
  }
});

/** Tells a long cleanup to leave the rest to a later run. */
export function isExitOverdue(): boolean {
  return performance.now() > deadline;
}

/** Runs `cleanup` when the process ends, or earlier through the function returned, and only once. */
export function onExit(cleanup: () => void): () => void {
  cleanups.push(cleanup);
  return (): void => {
    const index = cleanups.indexOf(cleanup);
    if (index < 0) return;
    cleanups.splice(index, 1);
    cleanup();
  };
}

/**
 * Turns an interrupt into an ordinary exit, so that the cleanups run. Handlers wait for the event loop, so they
 * never split a synchronous step such as replacing the output.
 */
export function exitOnInterrupt(): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, (): never => process.exit(128 + constants.signals[signal]));
  }
  if (process.channel) {
    process.on('disconnect', (): never => process.exit(1));
    process.channel.unref();
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
