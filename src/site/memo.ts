import { INPUTS, noteRead, notingInto, type Reads, shared } from './tracking.ts';

const DEV_LIFETIME_MS = 200;

/**
 * Computes a value once in a build. The dev server keeps it for about one request, as its data changes.
 * A page that uses it is rendered again when anything changes that it was computed from.
 */
export function memo<T>(compute: () => T): () => T {
  let kept: { value: T; reads: Reads; at: number } | undefined;
  return () => {
    if (!kept || (import.meta.env?.DEV && Date.now() - kept.at > DEV_LIFETIME_MS)) {
      const reads: Reads = new Set();
      kept = { value: notingInto(reads, compute), reads, at: Date.now() };
    }
    noteRead(kept.reads);
    return kept.value;
  };
}

/** A memo for a small JSON value that many pages use. They are rendered again only when the value itself changes. */
export function fact<T>(name: string, compute: () => T): () => T {
  const value = memo(compute);
  const unnoted = (): T => notingInto(new Set(), value);
  shared.facts.set(INPUTS.fact(name), async () => unnoted());
  return () => {
    noteRead(INPUTS.fact(name));
    return unnoted();
  };
}
