import type { Declaration } from '../facts.ts';
import { hashName } from './name-index.ts';

/** The declarations of one header as lines of JSON, which take a fraction of the memory that objects would. */
export interface Packed {
  lines: Uint8Array;
  /** The hash of each name and alias, and where its line starts. */
  names: Uint32Array;
  starts: Uint32Array;
}

export function pack(declarations: Declaration[]): Packed {
  const names: number[] = [];
  const starts: number[] = [];
  let length = 0;
  const lines = declarations.map((declaration) => {
    const line = `${JSON.stringify(declaration)}\n`;
    for (const name of [declaration.name, ...(declaration.aliases ?? [])]) {
      names.push(hashName(name));
      starts.push(length);
    }
    length += Buffer.byteLength(line);
    return line;
  });
  return {
    lines: new TextEncoder().encode(lines.join('')),
    names: Uint32Array.from(names),
    starts: Uint32Array.from(starts),
  };
}

const decoder = new TextDecoder();

export function unpackOne({ lines, starts }: Packed, place: number): Declaration {
  const start = starts[place] ?? 0;
  return JSON.parse(decoder.decode(lines.subarray(start, lines.indexOf(10, start))));
}

export function unpackAll({ lines }: Packed): Declaration[] {
  return decoder
    .decode(lines)
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
