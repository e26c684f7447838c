/**
 * Computes a value once in a build. The dev server keeps it only until the event loop turns, when its data may change:
 * Astro remembers a route's paths, so a list that was stale for a moment would stay so.
 */
export function memo<Value>(compute: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  const forget = (): void => {
    kept = undefined;
  };
  return () => {
    if (!kept) {
      kept = { value: compute() };
      if (import.meta.env.DEV) setImmediate(forget);
    }
    return kept.value;
  };
}
