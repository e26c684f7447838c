import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { isExitOverdue, isRunning, onExit } from './lifetime.ts';
import { removeTree } from './tree.ts';

export interface Scratch {
  path: string;
  remove: () => void;
}

// A process id means something only on its own machine or container.
const machine = createHash('sha1').update(hostname()).digest('hex').slice(0, 4);
const SCRATCH_NAME = /^\.?winref-([0-9a-f]{4})-(\d+)-\w{6}$/;

export function isScratchName(name: string): boolean {
  return SCRATCH_NAME.test(name);
}

/** A new folder in `parent` that goes when the process ends. Those of killed processes are removed on the way. */
export function createScratch(parent: string, { hidden = false } = {}): Scratch {
  mkdirSync(parent, { recursive: true });
  sweep(parent);
  // Vite compares real paths, and Windows often gives the temporary folder by its short name.
  const prefix = `${hidden ? '.' : ''}winref-${machine}-${process.pid}-`;
  const path = realpathSync.native(mkdtempSync(join(parent, prefix)));
  return { path, remove: onExit((): void => tryRemove(path)) };
}

/** The scratch folders in `parent` whose process has ended. */
export function abandonedScratches(parent: string): string[] {
  return readdirSync(parent)
    .filter((name) => {
      const [, owner, pid] = SCRATCH_NAME.exec(name) ?? [];
      return owner === machine && !isRunning(Number(pid));
    })
    .map((name) => join(parent, name));
}

function sweep(parent: string): void {
  for (const path of abandonedScratches(parent)) tryRemove(path);
}

function tryRemove(path: string): void {
  try {
    removeTree(path, isExitOverdue);
  } catch {
    // Not worth failing for: the next run tries again.
  }
}
