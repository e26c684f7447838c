import type { Problem } from '../text/lexer.ts';
import type { Macro, Statement, Word } from '../tree.ts';
import type { Source } from './branches.ts';
import type { AbsentHeaders } from './condition.ts';

/** A branch that was not taken: the `#` of its `#if`, and its own words. */
export interface Skipped {
  opening: number;
  directive: number;
  start: number;
  end: number;
}

/** One file, and what reading it has found. */
export interface Reading {
  id: number;
  name: string;
  source: Source;
  builtIn?: Macro['builtIn'];
  isOnce: boolean;
  macros: Map<Word, Macro>;
  statements: Statement[];
  skipped: Skipped[];
  problems: Problem[];
}

export interface Host {
  absent: AbsentHeaders;
  /** Names that were used and not defined. */
  missing: Set<Word>;
  has(name: string, from: Reading): boolean;
  /** Gives nothing for a file that need not be read. Throws `Unreadable` for one that cannot be. */
  open(name: string, from: Reading): Reading | undefined;
}

/** The name within `"…"` or `<…>`. */
export const includedName = (written: string): string => /^["<]([^">]+)[">]/.exec(written)?.[1] ?? written;
