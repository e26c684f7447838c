import type { LinkContext, Target } from './resolve.ts';

/** Where a constant of a C header is listed. Capitals alone, such as `UNICODE`, are too often plain words. */
export function constantTarget(word: string, { lookup, id, header }: LinkContext): Target | undefined {
  if (!/[a-z_]/.test(word)) return undefined;
  const href = lookup('constantAddress', word) ?? lookup('constantAddress', `${header}/${word}`);
  return href && !href.startsWith(`/api/${id}/`) ? { href } : undefined;
}
