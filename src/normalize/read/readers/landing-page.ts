import { isSafeAddress } from '../../markup/safe-address.ts';
import type { RawFile, Reading } from '../reader.ts';

/** The front page of a whole site, a fragment to include, or what a moved page leaves behind. */
export function readLandingPage({ metadata }: RawFile): Reading | undefined {
  const movedTo = metadata.get('redirect_url')?.value;
  if (movedTo && isSafeAddress(movedTo)) return { type: 'navigation', movedTo };
  const topic = metadata.get('ms.topic')?.value.toLowerCase();
  // A landing page with no layout of cards is prose like any other.
  const isNoPage = topic === 'include' || topic === 'hub-page' || (topic === 'landing-page' && metadata.has('layout'));
  return isNoPage ? { type: 'navigation' } : undefined;
}
