import type { ArticleRecord } from '../model/article.ts';
import type { ApiRecord } from '../model/record.ts';
import { squash } from './clean/text-key.ts';
import { decodeEntity } from './markup/html.ts';
import { anyOf } from './markup/patterns.ts';
import { Log, quote } from './page.ts';
import { readMetadata } from './read/metadata.ts';
import type { Span } from './read/outline.ts';

/** Shorter stretches are labels and cells, which say little about loss and match anywhere. */
const MIN_PARAGRAPH_LENGTH = 20;
/** A file that lost this much is reported well enough, and searching on would take quadratic time. */
const MAX_LOSSES = 200;

const BLOCK_TAG =
  /<\/?(?:p|div|li|ul|ol|dl|dt|dd|table|tr|td|th|pre|h\d|br|hr|caption|blockquote|details|summary)\b[^<>]*>|(?<!\\)\|/gi;
const PLAIN_TAG =
  /<\/?(?:a|b|i|u|s|em|strong|code|tt|kbd|samp|var|cite|sub|sup|del|span|font|text|mshelp:link|col(?:group)?|t(?:head|body|foot))\s*\/?>/gi;
const TAG_WITH_ATTRIBUTES = /<([a-z][\w:]*)\s[^<>=]{0,200}=[^<>]{0,2000}>/gi;
const COMMENT = /<!--[^<>\n]{0,2000}-->/g;
const IMAGE = /<img [^>]*>|<em>Picture not available[^<]*<\/em>|!\[[^[\]]*\](?=[([])/g;
const DESTINATION = /\]\( ?(?:[^()\s]|\([^()\s]*\)){0,600}(?: "[^"]*")? ?(?:\)|$)/g;
const NO_LOC = /::: ?no-loc text="(.{0,2000}?)" ?:::/.source;
const MEDIA = /::: ?image .{0,3000}?:::|\[!(?:video|div) [^\]\n]{0,500}\]/.source;
const XREF = /<xref:(?:n.:\w+\.)?([\w.]*)[^<>\s]{0,500}>/.source;
/** Of these, only the words of `no-loc` and the name of an `xref` are prose. */
const LEARN_MARK = new RegExp(anyOf(NO_LOC, MEDIA, XREF), 'gi');
const LINK_REFERENCE = /(?<=\])\[([^[\]\n]{1,200})\]/g;
const STRUCTURE = /^\s*(?:#{1,6}\s+-|#{1,2}\s|```[\w+#]*\s*$|:::)/;

/** Both sides lose whatever looks like a tag, so that the audit need not know a tag from code that shows one. */
function comparable(text: string): string {
  return squash(
    text
      .replace(/&#?\w{1,30};/g, decodeEntity)
      .replace(/&(?:amp|lt|gt|quot|#\d+);/g, '')
      .replace(COMMENT, '')
      .replace(TAG_WITH_ATTRIBUTES, '<$1>')
      .replace(PLAIN_TAG, '')
      .replace(BLOCK_TAG, ''),
  );
}

/** A file's paragraphs, found by patterns of its own so that the audit shares no mistake with the readers. */
function paragraphsOf({ lines, line: firstLine }: Span): { text: string; line: number }[] {
  const source = lines.join('\n');
  const start = readMetadata(lines, new Log())?.bodyStart ?? 0;
  const defined = new Set(source.toLowerCase().match(/(?<=^ {0,3}\[)[^[\]\n]{1,200}(?=\]:)/gm));
  const body = lines
    .slice(start)
    .join('\n')
    .replace(LEARN_MARK, '$1$2')
    .replace(LINK_REFERENCE, (written, name) => (defined.has(name.toLowerCase()) ? '' : written))
    .replace(IMAGE, (image) => (image[0] === '!' ? '[]' : '') + image.replace(/[^\n]/g, ''))
    // A tag or a link can span lines.
    .replace(TAG_WITH_ATTRIBUTES, (tag, name) => `<${name}>${tag.replace(/[^\n]/g, '')}`)
    .replaceAll('.md\n)', '.md)\n');
  return body.split('\n').flatMap((line, index) => {
    const prose = STRUCTURE.test(line)
      ? ''
      : line.replace(DESTINATION, ']').replace(/^[\s>]*(?:\d+[.)]\s|\[!\w+\])/, '');
    return prose.split(BLOCK_TAG).map((text) => ({ text, line: start + index + firstLine }));
  });
}

function proseText(html: string[]): string {
  return html
    .join('')
    .replace(IMAGE, '')
    .replace(/<[^>]*>/g, '')
    .replace(DESTINATION, ']');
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
  const prose = proseText(html);
  const signatures = [record.syntax ?? '', record.differences?.pageSyntax ?? ''];
  return [...signatures, prose, ...record.seeAlso.map(({ label }) => label)].map(comparable).join('');
}

/** Reports the prose of a file that is in neither the record nor a removal. Returns how many paragraphs it sought. */
export function audit(source: Span, record: ApiRecord | ArticleRecord, removals: string[], log: Log): number {
  const kept = record.kind === 'article' ? comparable(proseText([record.html])) : recordText(record);
  // A removal may be a line of the source, whose addresses are no more prose than a paragraph's.
  const removed = removals.flatMap((text) => (text.includes('](') ? [text, text.replace(DESTINATION, ']')] : [text]));
  const haystack = kept + removed.map(comparable).join('');
  const found = new Set<string>();
  let position = 0;
  let count = 0;
  let lost = 0;
  for (const { text, line } of paragraphsOf(source)) {
    const wanted = comparable(text).replace(/^(?:note|important|warning|caution|tip)s?/, '');
    if (wanted.length < MIN_PARAGRAPH_LENGTH) continue;
    count++;
    if (lost >= MAX_LOSSES || found.has(wanted)) continue;
    const ahead = haystack.indexOf(wanted, position);
    const at = ahead >= 0 ? ahead : haystack.indexOf(wanted);
    if (at >= 0) {
      position = at;
      found.add(wanted);
    } else {
      lost++;
      log.unrepaired('lost-text', line, `This text is not in the record: ${quote(text.replace(PLAIN_TAG, '').trim())}`);
    }
  }
  return count;
}
