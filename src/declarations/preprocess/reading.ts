import type { Problem } from '../text/lexer.ts';
import type { Macro, Statement, Word } from '../tree.ts';
import { directiveAt, type Source } from './branches.ts';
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
  /** Between declarations, and within them. */
  skipped: Skipped[];
  skippedWithin: Skipped[];
  problems: Problem[];
}

export function conditionOf({ source }: Reading, { opening, directive }: Skipped): string {
  const own = directiveAt(source, directive);
  return opening === directive ? own : `${directiveAt(source, opening)} … ${own}`;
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
