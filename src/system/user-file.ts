import { readFileSync, statSync } from 'node:fs';
import { decodeText } from './decode.ts';
import { errorCode, UserError } from './errors.ts';
import { warn } from './messages.ts';
import { displayPath } from './paths.ts';

const MAX_BYTES = 5_000_000;

/** A file that a person wrote, in whichever encoding a Windows editor or PowerShell saved it. */
export function readTextFile(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error('this is a folder, not a file.');
    if (stats.size > MAX_BYTES) throw new Error(`the file is larger than ${MAX_BYTES / 1e6} MB.`);
    return decode(readFileSync(path), path);
  } catch (error) {
    throw fileError(path, errorCode(error) === 'ENOENT' ? 'no such file.' : (error as Error).message);
  }
}

export function readJsonFile(path: string): unknown {
  const text = readTextFile(path);
  if (!text.trim()) throw fileError(path, 'the file is empty.');
  try {
    return JSON.parse(plainSpaces(text));
  } catch (error) {
    const { message } = error as SyntaxError;
    const hint = /escape/i.test(message) ? '\nWrite a backslash twice, or use forward slashes in paths.' : '';
    throw fileError(path, `not valid JSON: ${message}${hint}`);
  }
}

export function fileError(path: string, cause: string): UserError {
  return new UserError(`${displayPath(path)}: ${cause}`);
}

function decode(bytes: Buffer, path: string): string {
  const { text, notUtf8 } = decodeText(bytes, { startsWithAscii: true });
  if (notUtf8)
    warn(`${displayPath(path)} is not UTF-8, and was read as Windows-1252. Save it as UTF-8 if letters look wrong.`);
  return text;
}

/** Text copied from a web page is often indented with non-breaking spaces. Those inside strings stay. */
function plainSpaces(text: string): string {
  return text.replace(/("(?:[^"\\\n]|\\.)*"?)|[\u00a0\ufeff]/g, (_, quoted?: string) => quoted ?? ' ');
}
