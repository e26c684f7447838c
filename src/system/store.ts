import { hash } from 'node:crypto';
import { join } from 'node:path';
import { loadChecked, saveChecked } from './checked-file.ts';
import { codeVersion } from './code-version.ts';

export function digest(content: string | Uint8Array): string {
  return hash('sha1', content, 'hex');
}

interface Shard<Value> {
  stored: Map<string, Value>;
  used: Map<string, Value>;
  changed: boolean;
}

/**
 * Values by content hash, in 64 files, so that one changed page rewrites one small file. A file that is damaged or
 * was written by other code counts as empty. Saving keeps only what this run used.
 */
export class Store<Value> {
  private readonly shards = new Map<number, Shard<Value>>();
  private readonly folder: string | undefined;

  /** Without a folder nothing is kept. */
  constructor(folder: string | undefined) {
    this.folder = folder;
  }

  get(key: string): Value | undefined {
    const shard = this.shardOf(key);
    const value = shard.stored.get(key);
    if (value) shard.used.set(key, value);
    return value;
  }

  set(key: string, value: Value): void {
    const shard = this.shardOf(key);
    shard.used.set(key, value);
    shard.changed = true;
  }

  save(): void {
    for (const [number, { stored, used, changed }] of this.shards) {
      if (!this.folder || (!changed && used.size === stored.size)) continue;
      saveChecked(join(this.folder, `${number}.bin`), codeVersion(), used);
    }
  }

  private shardOf(key: string): Shard<Value> {
    const number = Number.parseInt(key.slice(0, 2), 16) % 64;
    let shard = this.shards.get(number);
    if (!shard) {
      shard = { stored: this.load(number), used: new Map(), changed: false };
      this.shards.set(number, shard);
    }
    return shard;
  }

  private load(number: number): Map<string, Value> {
    const stored = this.folder && loadChecked<Map<string, Value>>(join(this.folder, `${number}.bin`), codeVersion());
    return stored || new Map();
  }
}
