import { parseMarkup } from '../../markup/index.ts';
import type { Log } from '../../page.ts';
import type { Block } from '../../tree.ts';
import { readDate } from '../dates.ts';
import { parseUid } from '../identity.ts';
import { unescapePlain } from '../learn/escapes.ts';
import type { RawFile, Reading } from '../reader.ts';
import { technologyOfHeader, technologySlug } from '../technology.ts';

/** Older overviews have none: they are generated lists, which the site makes itself. */
function descriptionOf(lines: string[], log: Log): Block[] | undefined {
  const start = lines.findIndex((line) => /^## -description\s*$/i.test(line));
  if (start < 0) return undefined;
  const body = lines
    .slice(start + 1)
    .map((line) => line.replace(/^## -see-also/i, '## See also').replace(/^## -r/, '## R'));
  return parseMarkup(body, start + 2, log);
}

/** A header's own page. */
export function readOverview({ metadata, lines, text }: RawFile, log: Log): Reading | undefined {
  const uid = parseUid(metadata.get('uid')?.value ?? '');
  if (uid?.letter !== 'a') return undefined;
  const { header } = uid;
  const blocks = header ? descriptionOf(lines, log) : undefined;
  if (!blocks) return { type: 'navigation' };
  const technology = technologyOfHeader(metadata, text);
  return { type: 'overview', overview: { header, technology, date: readDate(metadata, log), blocks } };
}

/** A technology's own page. */
export function readTechnology({ metadata, lines, bodyStart }: RawFile, log: Log): Reading | undefined {
  const uid = /^tp[:.](.*)/i.exec(metadata.get('uid')?.value ?? '');
  if (!uid) return undefined;
  const slug = technologySlug(uid[1]);
  if (!slug) return { type: 'navigation' };
  const heading = lines.slice(bodyStart).find((line) => line.startsWith('# '));
  const title = unescapePlain(heading?.slice(2).trim() ?? '') || metadata.get('title')?.value || undefined;
  const blocks = descriptionOf(lines, log) ?? [];
  return {
    type: 'overview',
    overview: { header: '', technology: { slug, title }, date: readDate(metadata, log), blocks },
  };
}
