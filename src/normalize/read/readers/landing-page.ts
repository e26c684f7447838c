import { isSafeAddress } from '../../markup/safe-address.ts';
import type { RawFile, Reading } from '../reader.ts';

/** The front page of a whole site, a fragment to include, or what a moved page leaves behind. */
export function readLandingPage({ metadata }: RawFile): Reading | undefined {
  const movedTo = metadata.get('redirect_url')?.value;
  if (movedTo && isSafeAddress(movedTo)) return { type: 'navigation', movedTo };
  const isNoPage = /^(?:landing-page|hub-page|include)$/i.test(metadata.get('ms.topic')?.value ?? '');
  return isNoPage ? { type: 'navigation' } : undefined;
}
