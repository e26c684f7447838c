import type { LinkContext } from './context.ts';
import type { Target } from './resolve.ts';

/**
 * Where a constant of a C header is explained, else where it is listed.
 * Capitals alone, such as `UNICODE`, are too often plain words.
 */
export function constantTarget(word: string, { lookup, id, header, address }: LinkContext): Target | undefined {
  if (!/[a-z_]/.test(word)) return undefined;
  const listed = lookup('constantAddress', word) ?? lookup('constantAddress', `${header}/${word}`);
  if (!listed || (lookup('isCommonName', word) && listed.split('/')[2] !== header)) return undefined;
  const here = address ?? `/api/${id}/`;
  const href = [lookup('explanationAddress', word), listed].find((each) => each && each.split('#')[0] !== here);
  return href ? { href } : undefined;
}
