import { once } from 'node:events';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { watch } from 'chokidar';
import { warn } from '../system/messages.ts';

/** An editor saves in several steps, and git changes many files at once. */
const SETTLE_MS = 100;

export interface Watcher {
  /** Waits until something has changed since the last call, and gives the paths. */
  changes: () => Promise<string[]>;
  close: () => Promise<void>;
}

export async function watchPaths(paths: string[]): Promise<Watcher> {
  const changed = new Set<string>();
  let wake = (): void => {};
  const watcher = watch(paths, {
    ignoreInitial: true,
    ignored: (path): boolean => ['.git', 'node_modules'].includes(basename(path)),
  });
  watcher.on('all', (_event, path): void => {
    changed.add(path);
    wake();
  });
  watcher.once('error', (error): void => warn(`Some changes may go unseen: ${(error as Error).message}`));
  watcher.on('error', (): void => {});
  await once(watcher, 'ready').catch((): void => {});

  const changes = async (): Promise<string[]> => {
    if (changed.size === 0) {
      await new Promise<void>((resolve): void => {
        wake = resolve;
      });
    }
    await setTimeout(SETTLE_MS);
    const batch = [...changed];
    changed.clear();
    return batch;
  };
  return { changes, close: (): Promise<void> => watcher.close() };
}
