import type { Log } from '../../page.ts';
import { parseDate } from '../dates.ts';
import { codeTracker } from '../outline.ts';
import { isButton } from '../pasted/furniture.ts';
import type { RawFile } from '../reader.ts';

/** Only a source has these keys; a clipper writes others, or no header. */
const SOURCE_KEY = /^(?:uid$|ms\.|req\.|topic_type$|api_name$)/;
const BYLINE =
  /^(?:(?:article|feedback|\d+ contributors?|\d+ minutes? to read|summarize this article for me|in this article|show \d+ more) ?)*$/i;
/** Learn hides this note on public pages, and clippers copy it all the same. */
const ACCESS_NOTE = /^access to this page requires authorization\./i;
const DATE_LINE = /^(?:article ?[•·] ?|last updated on )?[\d/.-]{8,10}(?: ?[•·].*)?$/i;
const FOOTER_HEADING = /^#{2,3} (?:feedback|additional resources)$/i;
const FOOTER_LINE = /^(?:was|is) this page helpful\?|^last updated on(?: \d|$)|^submit and view feedback/i;
const LANGUAGE_LABEL =
  /^(c|c\+\+|cpp|c#|syntax|console|text|xml|output|mof|inf|dbgcmd|hlsl|jscript|vb|powershell)(?: ?copy)?$/i;
const ALERT_LABEL = /^(?:note|tip|important|caution|warning)$/i;
/** The link to itself that Learn puts beside each heading. */
const HEADING_LINK = /\[(?:Section titled: [^\]]*)?\]\([^()\s]*#[^()\s]*(?: "[^"]*")?\)/g;
const CONTENTS_ITEM = /^\s*(?:[-*+]|\d+\.)\s+\[[^\]]*\]\([^()\s]*#[^()\s]*\)$/;

/** A line's words, without list marks, heading marks and tags. */
function wordsOf(line: string): string {
  return line.length > 300 ? line : line.replace(/<[^<>]*>|^\s*(?:[-*+]|#+)(?:\s+|$)|\*\*/g, '').trim();
}

/** Clippers often underline their headings. Code is left out, as `undefined`. */
function proseLines({ lines, bodyStart }: RawFile): (string | undefined)[] {
  const isCode = codeTracker();
  const prose = lines.map((line, index) =>
    index < bodyStart || isCode(line) ? undefined : line.replace(HEADING_LINK, '').trimEnd(),
  );
  prose.forEach((line, index) => {
    const above = prose[index - 1];
    if (!/^(?:={3,}|-{3,})$/.test(line ?? '') || !above || prose[index - 2] || /^[#|<*-]/.test(above)) return;
    prose[index - 1] = `${line?.[0] === '=' ? '#' : '##'} ${above}`;
    prose[index] = '';
  });
  return prose;
}

/** Where the page's own text starts and ends. */
function contentRange(prose: (string | undefined)[], title: number): [number, number] {
  const isByline = (line: string): boolean =>
    BYLINE.test(wordsOf(line)) || DATE_LINE.test(wordsOf(line)) || CONTENTS_ITEM.test(line);
  const opening = prose.slice(title + 1, title + 12);
  let start = title + 2 + opening.findLastIndex((line) => ACCESS_NOTE.test(line?.trim() ?? ''));
  while (start < prose.length && isByline(prose[start] ?? 'code')) start++;
  let end = prose.findIndex(
    (line, index) => index > start && (/^#{2,3} feedback$/i.test(line ?? '') || FOOTER_LINE.test(wordsOf(line ?? ''))),
  );
  if (end < 0) return [start, prose.length];
  const isFooterPart = (line = 'code'): boolean => /^[-*_ ]*$/.test(line) || FOOTER_HEADING.test(line);
  while (end > start && isFooterPart(prose[end - 1])) end--;
  return [start, end];
}

/** Drops the buttons of code and tables, and gives code its language and alerts their marks again. */
function restoreBlocks(lines: string[], prose: (string | undefined)[], [start, end]: [number, number], log: Log): void {
  const written = lines.flatMap((line, index) => (index >= start && index < end && line.trim() ? [index] : []));
  const isButtonAt = (index = -1): boolean => isButton({ text: wordsOf(prose[index] ?? '') });
  written.forEach((index, position) => {
    const words = prose[index]?.trim() ?? '';
    const next = written[position + (isButtonAt(written[position + 1]) ? 2 : 1)] ?? -1;
    const language = lines[next]?.trimStart().startsWith('```') ? LANGUAGE_LABEL.exec(words)?.[1] : undefined;
    if (language && lines[next]?.trim() === '```') lines[next] += language;
    if (language || (isButtonAt(index) && !/^\s*(?:[-*+#]|$)/.test(words))) {
      log.removed(words);
      lines[index] = '';
    } else if (ALERT_LABEL.test(words) && /^[\w[*`]/.test(prose[next] ?? '')) {
      lines.fill('>', index, next);
      lines[index] = `> [!${words.toUpperCase()}]`;
      lines[next] = `> ${lines[next]}`;
    }
  });
}

/** A Markdown clip of a Learn page without the site's furniture, line for line. Any other file stays as it is. */
export function withoutSiteFurniture(file: RawFile, log: Log): RawFile {
  const { metadata, bodyStart } = file;
  if (!metadata.has('saved') && [...metadata.keys()].some((key) => SOURCE_KEY.test(key))) return file;
  const prose = proseLines(file);
  const title = prose.findIndex((line) => line?.startsWith('# '));
  const [start, end] = contentRange(prose, title);
  const isFurniture = (index: number): boolean =>
    index >= bodyStart && index !== title && (index < start || index >= end);
  const around = file.lines.filter((_, index) => index > title && isFurniture(index)).map(wordsOf);
  const isFromLearn = /\/\/(?:learn|docs)\.microsoft\.com\//.test(
    metadata.get('source')?.value ?? metadata.get('url')?.value ?? '',
  );
  const hasFurniture = around.some(
    (words) => DATE_LINE.test(words) || FOOTER_LINE.test(words) || /this (?:article|page)/i.test(words),
  );
  if (title < 0 || !(hasFurniture || isFromLearn || file.lines.includes('Expand table'))) return file;

  const lines = file.lines.map((line, index) =>
    isFurniture(index) ? '' : (prose[index] ?? line) + (prose[index] && line.endsWith('  ') ? '  ' : ''),
  );
  file.lines.forEach((line, index) => {
    if (line !== lines[index]) log.removed(line);
  });
  restoreBlocks(lines, prose, [start, end], log);
  log.repaired('page-furniture', title + 2, 'The byline, buttons and footer around the clipped page were dropped.');
  const date = around
    .filter((words) => DATE_LINE.test(words))
    .map(parseDate)
    .find(Boolean);
  const own = new Map(metadata);
  if (date && !own.has('ms.date')) own.set('ms.date', { value: date, line: title + 2 });
  // A clipper takes its title from the browser's tab, with the site's name.
  own.delete('title');
  return { ...file, lines, text: lines.join('\n'), metadata: own };
}
