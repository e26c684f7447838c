import { parseMarkup } from '../../markup/index.ts';
import type { Log } from '../../page.ts';
import { readDate } from '../dates.ts';
import { parseUid } from '../identity.ts';
import type { RawFile, Reading } from '../reader.ts';

/** A header's own page. Older ones are generated lists, which the site makes itself; today's have a description. */
export function readOverview({ metadata, lines }: RawFile, log: Log): Reading | undefined {
  const uid = parseUid(metadata.get('uid')?.value ?? '');
  if (uid?.letter !== 'a') return undefined;
  const { header } = uid;
  const start = lines.findIndex((line) => /^## -description\s*$/i.test(line));
  if (start < 0 || !header) return { type: 'navigation' };
  const body = lines
    .slice(start + 1)
    .map((line) => line.replace(/^## -see-also/i, '## See also').replace(/^## -r/, '## R'));
  return {
    type: 'overview',
    overview: { header, date: readDate(metadata, log), blocks: parseMarkup(body, start + 2, log) },
  };
}
