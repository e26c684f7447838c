import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, mkdtempSync, readdirSync, realpathSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { namingFullDisk } from './errors.ts';
import { isExitOverdue, isRunning, onExit } from './lifetime.ts';
import { removeTree } from './tree.ts';

export interface Scratch {
  path: string;
  remove: () => void;
}

// A process id means something only on its own machine or container.
const machine = createHash('sha1').update(hostname()).digest('hex').slice(0, 4);
const SCRATCH_NAME = /^\.?winref-([0-9a-f]{4})-(\d+)-\w{6}$/;

/** A hidden one lasts only while an output is published. Another may serve a dev server for days. */
const MAX_HIDDEN_AGE_MS = 60 * 60 * 1000;
const MAX_AGE_MS = 30 * 24 * MAX_HIDDEN_AGE_MS;
/** So many files go even when an exit is overdue, so that a moment's stall leaves no small folder behind. */
const ALWAYS_REMOVED = 5000;

export function isScratchName(name: string): boolean {
  return SCRATCH_NAME.test(name);
}

/** A new folder in `parent` that goes when the process ends. Those of killed processes are removed on the way. */
export function createScratch(parent: string, { hidden = false } = {}): Scratch {
  sweepScratches(parent);
  const prefix = `${hidden ? '.' : ''}winref-${machine}-${process.pid}-`;
  try {
    mkdirSync(parent, { recursive: true });
    // Vite compares real paths, and Windows often gives the temporary folder by its short name.
    const path = realpathSync.native(mkdtempSync(join(parent, prefix)));
    const remove = (): void => {
      tryRemove(path);
      // A killed run's jobs outlive it a little, and may have written again since the first sweep.
      sweepScratches(parent);
    };
    return { path, remove: onExit(remove) };
  } catch (error) {
    throw namingFullDisk(error, parent);
  }
}

/** Removes what killed processes left in `parent`. */
export function sweepScratches(parent: string): void {
  const names = existsSync(parent) ? readdirSync(parent).filter(isScratchName) : [];
  for (const name of names) if (isAbandoned(parent, name)) tryRemove(join(parent, name));
}

/** Only age tells when the owner ran elsewhere, as in an earlier container, or its id went to another program. */
function isAbandoned(parent: string, name: string): boolean {
  const [, owner, pid] = SCRATCH_NAME.exec(name) ?? [];
  if (owner === machine && !isRunning(Number(pid))) return true;
  const changedAt = lstatSync(join(parent, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
  return Date.now() - changedAt > (name.startsWith('.') ? MAX_HIDDEN_AGE_MS : MAX_AGE_MS);
}

function tryRemove(path: string): void {
  let entries = 0;
  try {
    removeTree(path, (): boolean => ++entries > ALWAYS_REMOVED && isExitOverdue());
  } catch {
    // Not worth failing for: the next run tries again.
  }
}
