import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Written last by the compiler, with the time at which it started. */
export const STAMP_FILE = join(root, 'lib', 'compiled');

/** Whether a clone's lib/ was compiled after the last change to its code. It starts faster than TypeScript does. */
export function isCompiledCurrent() {
  const compiledAt = statSync(STAMP_FILE, { throwIfNoEntry: false })?.mtimeMs;
  const isOlder = (folder) =>
    readdirSync(folder, { withFileTypes: true }).every((entry) => {
      const path = join(folder, entry.name);
      // A file that is unpacked or moved keeps its time of modification, but not its time of change.
      return entry.isDirectory() ? isOlder(path) : statSync(path).ctimeMs < compiledAt;
    });
  return compiledAt !== undefined && isOlder(join(root, 'src')) && isOlder(join(root, 'scripts'));
}
