import { statSync } from 'node:fs';
import { digest } from './store.ts';

/** The coarsest file times, FAT's, move in steps of two seconds. */
const SETTLED_MS = 3000;

/**
 * Changes whenever the file does, and costs far less than reading it. A file that changed a moment ago has no stamp,
 * as it could change again within the same tick.
 */
export function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const isSettled = Date.now() - Math.max(mtimeMs, ctimeMs) > SETTLED_MS;
    return isSettled ? digest(`${ino} ${size} ${mtimeMs} ${ctimeMs} ${path}`) : undefined;
  } catch {
    return undefined;
  }
}
