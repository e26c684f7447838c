// What a folder holds, so that a later run can tell which files are still as they were.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { listFiles } from './files.ts';
import { digest } from './store.ts';

export type LedgerEntry = [hash: string, size: number, modified: number];
/** By path in the folder, with forward slashes. */
export type Ledger = Map<string, LedgerEntry>;

/** Reads the file only if its size or time differs from what is known. */
export function entryFor(path: string, known?: LedgerEntry): LedgerEntry {
  const { size, mtimeMs } = statSync(path);
  return known?.[1] === size && known[2] === mtimeMs ? known : [digest(readFileSync(path)), size, mtimeMs];
}

/** Every file in the folder, sorted. */
export function ledgerOf(folder: string, known?: Ledger): Ledger {
  const files = existsSync(folder) ? listFiles(folder) : [];
  return new Map(files.map((file) => [file, entryFor(folder + sep + file, known?.get(file))]));
}

/** The entries whose files have kept their content. */
export function intactIn(folder: string, ledger: Ledger): Ledger {
  const intact: Ledger = new Map();
  for (const [file, known] of ledger) {
    try {
      const entry = entryFor(folder + sep + file, known);
      if (entry[0] === known[0]) intact.set(file, entry);
    } catch {
      // It is gone, or no longer a file.
    }
  }
  return intact;
}

export function hashesIn(ledger: Ledger): Map<string, string> {
  return new Map(Array.from(ledger, ([file, [hash]]) => [file, hash]));
}
