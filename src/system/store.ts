import { hash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { codeVersion } from './code-version.ts';
import { removeFile } from './tree.ts';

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
  private readonly version: string | undefined;

  /** Without a folder nothing is kept. */
  constructor(folder: string | undefined) {
    this.folder = folder;
    this.version = folder && codeVersion();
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

  /** A cache that cannot be written only costs time, so it is no error. */
  save(): void {
    for (const [number, { stored, used, changed }] of this.shards) {
      if (!this.folder || (!changed && used.size === stored.size)) continue;
      const temporary = join(this.folder, `${randomUUID()}.tmp`);
      const content = serialize({ version: this.version, entries: used });
      const checksum = Buffer.alloc(4);
      checksum.writeUInt32LE(crc32(content));
      try {
        mkdirSync(this.folder, { recursive: true });
        writeFileSync(temporary, Buffer.concat([checksum, content]));
        renameSync(temporary, join(this.folder, `${number}.bin`));
      } catch {
        try {
          removeFile(temporary);
        } catch {
          return;
        }
      }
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
    try {
      const file = this.folder ? readFileSync(join(this.folder, `${number}.bin`)) : undefined;
      const content =
        file && file.readUInt32LE() === crc32(file.subarray(4)) ? deserialize(file.subarray(4)) : undefined;
      return content && content.version === this.version ? content.entries : new Map();
    } catch {
      return new Map();
    }
  }
}
