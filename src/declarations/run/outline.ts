import { readFileSync, statSync } from 'node:fs';
import { decodeText } from '../../system/decode.ts';
import { describeError } from '../../system/errors.ts';
import { digest } from '../../system/store.ts';
import { attempt, MAX_HEADER_BYTES, Unreadable } from '../limits.ts';
import { hashName } from './name-index.ts';

/** What a quick look at one file shows, in all its branches. It only helps to choose which headers to include. */
export interface Outline {
  hash: string;
  includes: string[];
  /** Hashes of the macros, types and enumeration constants that it seems to define. */
  names: Uint32Array;
  /** The newest NDIS that it asks about, such as 687. */
  ndisVersion: number;
}

export function loadText(path: string): string {
  let bytes: Uint8Array | undefined;
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= MAX_HEADER_BYTES) bytes = readFileSync(path);
  } catch (error) {
    throw new Unreadable(`The file cannot be read: ${describeError(error)}.`);
  }
  if (!bytes) throw new Unreadable(`This is no file of at most ${MAX_HEADER_BYTES / 2 ** 20} MB.`);
  const { text } = decodeText(bytes);
  if (text.includes('\0')) throw new Unreadable('The file is binary, and no C header.');
  return text;
}

const INCLUDE = /#[ \t]*include[ \t]*["<]([^">\n]{1,260})[">]/g;
const DEFINITIONS = [
  /#[ \t]*define[ \t]+(\w+)/g,
  /\}([\w\s,*]{1,400});/g,
  /\btypedef\s+(?:(?:struct|union|enum|const|CONST)\s+)?\w+\b([\w\s,*]{1,200})[;[(]/g,
  /\btypedef\b[^;{]{1,300}?\((?:\w+\s*\*|\w+\s|\s*\*)\s*(\w+)\s*\)\s*\(/g,
  /\bDECLARE_(?:HANDLE|INTERFACE_?)[ \t]*\([ \t]*(\w+)/g,
  /\b(?:struct|union)\s+(\w+)\s*\{/g,
];
const ENUMERATION = /\benum\b[^{};]{0,200}\{([^{}]{1,100000})\}/g;

export function outlineOf(path: string): Outline {
  const text = attempt(() => loadText(path)) ?? '';
  const captures = (pattern: RegExp, within = text): string[] =>
    Array.from(within.matchAll(pattern), ([, found = '']) => found);
  const names = [
    ...DEFINITIONS.flatMap((pattern) => captures(pattern)).flatMap((list) => list.match(/\w+/g) ?? []),
    ...captures(ENUMERATION).flatMap((body) => captures(/^[ \t]*(\w+)[ \t]*[=,\r\n/]/gm, body)),
  ];
  return {
    hash: digest(text),
    includes: [...new Set(captures(INCLUDE))],
    names: Uint32Array.from(new Set(names.map(hashName))),
    ndisVersion: captures(/\(UM_NDIS(6\d\d)\)/g).reduce((newest, version) => Math.max(newest, Number(version)), 0),
  };
}
