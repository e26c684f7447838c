// A value in a cache file. One that is damaged, or was written for another version, is simply not there.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import { removeFile } from './tree.ts';

export function loadChecked<Value>(path: string, version: string): Value | undefined {
  try {
    const file = readFileSync(path);
    const content = file.readUInt32LE() === crc32(file.subarray(4)) ? deserialize(file.subarray(4)) : undefined;
    return content?.version === version ? content.value : undefined;
  } catch {
    return undefined;
  }
}

/** A cache that cannot be written only costs time, so it is no error. */
export function saveChecked(path: string, version: string, value: unknown): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  const content = serialize({ version, value });
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(content));
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, Buffer.concat([checksum, content]));
    renameSync(draft, path);
  } catch {
    try {
      removeFile(draft);
    } catch {
      // Pruned in time, like any old entry.
    }
  }
}
