// The braces that hold declarations: `extern "C" { … }` and namespaces.
import { MAX_NESTING } from '../limits.ts';
import type { Reading } from '../preprocess/reading.ts';
import type { Symbols } from '../text/symbols.ts';

interface Block {
  /** The file that opened it. */
  reading: Reading;
  /** With those around it: `Outer::Inner`. */
  namespace: string | undefined;
  /** Where its definitions start in the journal, if they end with it. */
  firstChange?: number;
}

const MAX_NAME_LENGTH = 200;

export class Blocks {
  private readonly symbols: Symbols;
  private readonly open: Block[] = [];

  constructor(symbols: Symbols) {
    this.symbols = symbols;
  }

  /** Empty within a namespace that has no name. */
  get namespace(): string | undefined {
    return this.open.at(-1)?.namespace;
  }

  get isFull(): boolean {
    return this.open.length >= MAX_NESTING;
  }

  enterLinkage(reading: Reading): void {
    this.open.push({ reading, namespace: this.namespace });
  }

  enterNamespace(name: string, reading: Reading): void {
    const namespace = [this.namespace, name].filter(Boolean).join('::').slice(0, MAX_NAME_LENGTH);
    this.open.push({ reading, namespace, firstChange: this.symbols.journal.length });
  }

  /** A namespace takes its types and constants with it. Macros know no scope, and stay. */
  leave(): void {
    const firstChange = this.open.pop()?.firstChange;
    if (firstChange === undefined) return;
    const changes = this.symbols.journal.slice(firstChange);
    const scoped = changes.filter(({ meaning }) => meaning !== 'macro' && meaning !== 'unknown');
    for (const ofWord of Map.groupBy(scoped, ({ word }) => word).values()) {
      for (const [first] of Map.groupBy(ofWord, ({ meaning }) => meaning).values()) {
        if (first && first.word[first.meaning] !== first.before)
          this.symbols.define(first.word, first.meaning, first.before as never);
      }
    }
  }

  /** A file that leaves a block open does not put the next one in it. */
  leaveFile(reading: Reading): void {
    while (this.open.at(-1)?.reading === reading) this.leave();
  }
}
