import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5';
import type { ApiRecord } from '../model/record.ts';
import { squash } from './clean/text-key.ts';
import { Log, quote } from './page.ts';
import { readMetadata } from './read/metadata.ts';

/** Shorter stretches are labels and cells, which say little about loss and match anywhere. */
const MIN_PARAGRAPH_LENGTH = 20;
const BLOCK_TAG = /<\/?(?:p|div|li|ul|ol|dl|dt|dd|table|tr|td|th|pre|h\d|br|caption|blockquote)\b[^<>]*>|(?<!\\)\|/gi;
const ANY_TAG = /<\/?[a-z][\w:]*(?:\s(?:[^<>"]|"[^"]{0,2000}"){0,400})?\/?>/gi;

/** Both sides lose whatever looks like a tag, so that the audit need not know a tag from a placeholder. */
function comparable(text: string): string {
  const decoded = text.replace(
    /&#?\w{1,30};/g,
    (entity) => (parseFragment(entity).childNodes[0] as Html.TextNode).value,
  );
  return squash(decoded.replace(/&(?:amp|lt|gt|quot);/g, '').replace(ANY_TAG, ''));
}

/** A file's paragraphs, found by patterns of its own so that the audit shares no mistake with the readers. */
function paragraphsOf(source: string): { text: string; line: number }[] {
  const lines = source.split('\n');
  const paragraphs: { text: string; line: number }[] = [];
  let start = readMetadata(lines, new Log())?.bodyStart ?? 0;
  // A tag can span lines.
  const body = lines
    .slice(start)
    .join('\n')
    .replace(
      /<[a-z][^<>]{0,2000}=[^<>]{0,2000}>/gi,
      (tag) => tag.replace(/\s+/g, ' ').replace(/"[^"]*"/g, '""') + '\n'.repeat(tag.split('\n').length - 1),
    );
  for (const line of body.replace(/\.md\n\)/g, '.md)\n').split('\n')) {
    start++;
    if (/^\s*(?:#{1,6}\s+-|#{1,2}\s|```[\w+#]*\s*$|:::)/.test(line)) continue;
    const prose = line
      .replace(/\]\( ?(?:[^()\s]|\([^()\s]*\))*(?: "[^"]*")? ?(?:\)|$)/g, ']')
      .replace(/\\(?=[<>])/g, '')
      .replace(/^[\s>]*(?:\d+[.)]\s|\[!\w+\])/, '');
    for (const text of prose.split(BLOCK_TAG)) paragraphs.push({ text: text.replace(ANY_TAG, ''), line: start });
  }
  return paragraphs;
}

function recordText(record: ApiRecord): string {
  const html = [
    ...record.notices.map((notice) => notice.html),
    record.description,
    ...[...record.parameters, ...record.members].map((entry) => entry.description),
    record.returns,
    ...record.sections.map((section) => section.html),
    record.remarks,
    record.examples,
  ];
  const prose = html
    .join('')
    .replace(/<img [^>]*?alt="([^"]*)"[^>]*>|<em>\[Image: ([^\]]*)\]<\/em>/g, '$1$2')
    .replace(ANY_TAG, '');
  return [record.syntax ?? '', prose, ...record.seeAlso.map(({ label }) => label)].map(comparable).join('');
}

/** Reports the prose of a file that is in neither the record nor a removal. Returns how many paragraphs it looked for. */
export function audit(source: string, record: ApiRecord, removals: string[], log: Log): number {
  const haystack = recordText(record) + removals.map(comparable).join('');
  const withoutAlt =
    haystack.length > 0 && /<img|\[Image/.test(JSON.stringify(record))
      ? recordText(JSON.parse(JSON.stringify(record).replace(/<img [^>]*>|<em>\[Image[^\]]*\]<\/em>/g, '')))
      : '';
  let position = 0;
  let count = 0;
  let lost = 0;
  for (const { text, line } of paragraphsOf(source)) {
    const wanted = comparable(text).replace(/^(?:note|important|warning|caution|tip)s?/, '');
    if (wanted.length < MIN_PARAGRAPH_LENGTH) continue;
    count++;
    // A file that lost this much is reported well enough, and searching on would take quadratic time.
    if (lost >= 200) continue;
    const ahead = haystack.indexOf(wanted, position);
    if (ahead >= 0) position = ahead;
    else if (!haystack.includes(wanted) && !withoutAlt.includes(wanted)) {
      lost++;
      log.unrepaired('lost-text', line, `This text is not in the record: ${quote(text.trim())}`);
    }
  }
  return count;
}
