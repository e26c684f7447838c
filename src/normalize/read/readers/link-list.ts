import type { RawFile, Reading } from '../reader.ts';

/** A table of contents or a generated list: mostly links, and none of a reference page's sections. */
export function readLinkList({ lines, bodyStart }: RawFile): Reading | undefined {
  const written = lines.slice(bodyStart).filter((line) => line.trim());
  const links = written.filter((line) => /^\s*(?:#+|[-*|]) *\[.*\]\(/.test(line.slice(0, 1000)));
  const isPortal =
    /^# \S+\.h header\s*$/i.test(written[0] ?? '') || /^Overview of the .* technology\.\s*$/.test(written[1] ?? '');
  const isMostlyLinks = links.length > 0 && links.length * 2 >= written.length;
  return isPortal || isMostlyLinks ? { type: 'navigation' } : undefined;
}
