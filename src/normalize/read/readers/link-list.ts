import type { RawFile, Reading } from '../reader.ts';
import { headingEntries } from '../toc.ts';
import { hasTitle } from './article.ts';

/** A table of contents or a generated list: mostly links, with no title of its own. */
export function readLinkList(file: RawFile): Reading | undefined {
  const { lines, bodyStart } = file;
  const written = lines.slice(bodyStart).filter((line) => line.trim());
  const links = written.filter((line) => /^\s*(?:#+|[-*|]) *\[.*\]\(/.test(line.slice(0, 1000)));
  const isPortal =
    /^# \S+\.h header\s*$/i.test(written[0] ?? '') || /^Overview of the .* technology\.\s*$/.test(written[1] ?? '');
  const isMostlyLinks = links.length > 0 && links.length * 2 >= written.length;
  return isPortal || (isMostlyLinks && !hasTitle(file))
    ? { type: 'navigation', toc: headingEntries(written) }
    : undefined;
}
