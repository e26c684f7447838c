// Sorted keys in blocks, which are found by how each block starts.
import { sharedLength } from '../words.ts';

/** As much of a key as tells it from the one before. */
export function distinctStart(key: string, before: string): string {
  return key.slice(0, sharedLength(key, before) + 1);
}

/** The last position whose value is not above the wanted one. */
export function lastUpTo<Value>(sorted: Value[], wanted: Value): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as Value) <= wanted) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
