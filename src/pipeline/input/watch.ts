import { once } from 'node:events';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type FSWatcher, watch } from 'chokidar';
import { warn } from '../../system/messages.ts';

/** An editor saves in several steps, and git changes many files at once. */
const SETTLE_MS = 100;
const FOLDER_CHECK_MS = 500;

export interface Watcher {
  /** Waits until something has changed since the last call, and gives the paths. */
  changes: () => Promise<string[]>;
  close: () => Promise<void>;
}

/** Differs for a folder that was removed and made again. A file counts only as there or not: editors replace files. */
function identityOf(path: string): string {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : 'file';
  } catch {
    return 'absent';
  }
}

export async function watchPaths(paths: string[]): Promise<Watcher> {
  const changed = new Set<string>();
  const identities = new Map<string, string>();
  let wake = (): void => {};
  let isClosed = false;

  const note = (path: string): void => {
    changed.add(path);
    wake();
  };
  const start = async (): Promise<FSWatcher> => {
    identities.clear();
    for (const path of paths) identities.set(path, identityOf(path));
    const started = watch(paths, {
      ignoreInitial: true,
      ignored: (path): boolean => ['.git', 'node_modules'].includes(basename(path)),
    });
    started.on('all', (_event, path): void => note(path));
    started.on('addDir', (path): void => void identities.set(path, identityOf(path)));
    started.once('error', (error): void => warn(`Some changes may go unseen: ${(error as Error).message}`));
    started.on('error', (): void => {});
    await once(started, 'ready').catch((): void => {});
    for (const folder of Object.keys(started.getWatched())) identities.set(folder, identityOf(folder));
    return started;
  };
  let watcher = await start();

  // The system watches a folder, not its name, so one that a git checkout removes and puts back needs a new watch.
  const followReplacedFolders = async (): Promise<void> => {
    while (!isClosed) {
      const replaced = [...identities].filter(([path, identity]) => identityOf(path) !== identity);
      if (replaced.length > 0) {
        await watcher.close();
        watcher = await start();
        for (const [path] of replaced) note(path);
      }
      await setTimeout(FOLDER_CHECK_MS, undefined, { ref: false });
    }
    await watcher.close();
  };
  void followReplacedFolders();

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
  const close = (): Promise<void> => {
    isClosed = true;
    return watcher.close();
  };
  return { changes, close };
}

/** Runs `update` after each change, one run at a time, until the watcher that it gives is closed. */
export async function updateOnChange(paths: string[], update: () => Promise<unknown>): Promise<Watcher> {
  const watcher = await watchPaths(paths);
  const follow = async (): Promise<never> => {
    for (;;) await watcher.changes().then(update);
  };
  void follow();
  return watcher;
}
