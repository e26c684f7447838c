import type { RawFile, Reading } from '../reader.ts';

/** The front page of a technology or of a whole site, which only leads to other pages. */
export function readLandingPage({ metadata }: RawFile): Reading | undefined {
  const isTechnology = /^tp[:.]/i.test(metadata.get('uid')?.value ?? '');
  const isHub = /^(?:landing|hub)-page$/.test(metadata.get('ms.topic')?.value ?? '');
  return isTechnology || isHub ? { type: 'navigation' } : undefined;
}
