const DEV_LIFETIME_MS = 200;

/** Computes a value once in a build. The dev server keeps it for about one request, as its data changes. */
export function memo<Value>(compute: () => Value): () => Value {
  let kept: { value: Value; at: number } | undefined;
  return () => {
    if (!kept || (import.meta.env.DEV && Date.now() - kept.at > DEV_LIFETIME_MS)) {
      kept = { value: compute(), at: Date.now() };
    }
    return kept.value;
  };
}
