import { MAX_MARKDOWN_RUN, MAX_NESTING } from '../limits.ts';
import { Rejection } from '../page.ts';

/** A stretch of a section that one parser reads. */
export interface Chunk {
  type: 'html' | 'markdown' | 'code';
  text: string;
  line: number;
  language?: string;
}

const FENCE_OPENING = /^(\s*)(`{3,}|~{3,})\s*([^`]*)$/;
const LIST_ITEM = /^\s*(?:[-*+]|\d{1,9}[.)])(?:\s|$)/;
const MARKDOWN_BLOCK = /^\s*(?:(?:[-*+]|\d{1,9}[.)]|#{1,6})(?:\s|$)|>|[|:-][|:\s-]{2,}$)/;
const MARKDOWN_INLINE = /[*`]|\]\(|\\[^\w\s]|\\_| \\\n|(?:^|[\s(>[])_|<(?:https?|xref):/;
const HTML_BLOCK = /^\s*<(?:p|table|tr|td|dl|dt|dd|ul|ol|li|div)\b/i;
const TABLE_RULE = /^(?=.*-)[\s|:-]+$/;
const CODE_LINE = /[;{}]\s*(?:\/\/.*)?$|^\s*(?:\/\/|#(?:define|include|if))/;

export function fenceOpening(line: string): { indent: number; marks: string; info: string } | undefined {
  const match = line.includes('```') || line.includes('~~~') ? FENCE_OPENING.exec(line) : null;
  return match ? { indent: match[1]?.length ?? 0, marks: match[2] ?? '', info: match[3]?.trim() ?? '' } : undefined;
}

/** Authors close four backticks with three, and put the closing ones after the last line of code. */
export function closesFence(line: string, marks: string): boolean {
  return line.trimEnd().endsWith(marks.slice(0, 3));
}

/** Whether a `<pre>`, script or comment is open after this line. */
export function insideVerbatim(line: string, closer: string | undefined): string | undefined {
  if (!line.includes('<') && !closer) return undefined;
  let open = closer;
  for (const [token] of line.replace(/`[^`]*`/g, '').matchAll(/<\/?(?:pre|script|style)\b|<!--|-->/gi)) {
    const mark = token.toLowerCase();
    if (open) open = mark === open ? undefined : open;
    else if (mark === '<!--') open = '-->';
    else if (mark[0] === '<' && mark[1] !== '/') open = `</${mark.slice(1)}`;
  }
  return open;
}

/** An indented stretch is mostly carelessly indented prose; it is code only when it reads like code. */
function isIndentedCode(lines: string[]): boolean {
  if (!lines.every((line) => /^(?: {4}|\t)/.test(line)) || lines.some((line) => /<\/?[a-z]+[ >]|\]\(/.test(line))) {
    return false;
  }
  return lines.filter((line) => CODE_LINE.test(line)).length * 3 >= lines.length;
}

function checkNesting(line: string, number: number): void {
  if (line.length < MAX_NESTING) return;
  const markers = /^(?:\s*(?:>|[-*+](?=\s)|\d{1,9}[.)](?=\s))){0,101}/.exec(line)?.[0] ?? '';
  const indent = line.length - line.trimStart().length;
  if ((markers.match(/[>*+.)-]/g)?.length ?? 0) > MAX_NESTING || (markers && indent > MAX_NESTING * 2)) {
    throw new Rejection(`Lists or quotes are nested deeper than the limit of ${MAX_NESTING} levels.`, number);
  }
}

function dedent(lines: string[], width: number): string {
  const indent = new RegExp(`^[ \\t]{0,${width}}`);
  return lines.map((line) => line.replace(indent, '')).join('\n');
}

/**
 * Splits a section at blank lines. Most of it is HTML or plain prose, which skips the far slower Markdown parser.
 * Code inside a Markdown list stays with the list, so that it keeps its place there.
 */
export function splitChunks(lines: string[], firstLine: number): Chunk[] {
  const chunks: Chunk[] = [];
  const remainder = lines.join('\n').toLowerCase();
  const closable = new Set(['</pre', '</script', '</style', '-->'].filter((closer) => remainder.includes(closer)));
  let index = 0;
  // Kept apart, because looking into a text that is still growing copies it each time.
  let endsInRow = false;
  while (index < lines.length) {
    const start = index;
    const first = lines[start] ?? '';
    const line = firstLine + start;
    const fence = fenceOpening(first);
    if (!first.trim()) {
      index++;
    } else if (fence) {
      for (index++; index < lines.length && !closesFence(lines[index] ?? '', fence.marks); ) index++;
      const last = (lines[index++] ?? '').trimEnd().replace(/(?<![`~])[`~]+$/, '');
      // Code that starts on the fence's own line is no language name.
      const language = /^[\w+#.-]*$/.test(fence.info) ? fence.info : undefined;
      const code = [language === undefined ? fence.info : '', ...lines.slice(start + 1, index - 1), last];
      chunks.push({ type: 'code', text: dedent(code, fence.indent), line, language: language ?? '' });
    } else {
      let closer: string | undefined;
      let size = 0;
      for (; index < lines.length; index++) {
        const current = lines[index] ?? '';
        if (!closer && (!current.trim() || fenceOpening(current) || size > MAX_MARKDOWN_RUN * 16)) break;
        if (!closer) checkNesting(current, firstLine + index);
        closer = insideVerbatim(current, closer);
        if (closer && !closable.has(closer)) closer = undefined;
        size += current.length;
      }
      const chunkLines = lines.slice(start, index).map(withFittingRule);
      const chunk = classify(chunkLines, line);
      const previous = chunks.at(-1);
      if (previous?.type === 'markdown' && endsInRow && continuesTable(chunk)) previous.text += `\n${chunk.text}`;
      else chunks.push(chunk);
      endsInRow = isRow(chunkLines.at(-1));
    }
  }
  return chunks;
}

const isRow = (line: string | undefined): boolean => line?.trimStart().startsWith('|') === true;

/** A table is only a table when its rule has as many cells as its heading, which authors miscount. */
function withFittingRule(line: string, index: number, lines: string[]): string {
  const heading = lines[index - 1];
  if (!heading || !isRow(heading) || isRow(lines[index - 2]) || !TABLE_RULE.test(line)) return line;
  const cells = heading
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);
  return `${heading.slice(0, heading.indexOf('|'))}|${'-|'.repeat(cells.length)}`;
}

/** Rows that a stray blank line cut off from their table. */
function continuesTable(chunk: Chunk): boolean {
  return chunk.text.split('\n').every((row) => isRow(row) && !TABLE_RULE.test(row));
}

function classify(lines: string[], line: number): Chunk {
  const text = lines.join('\n');
  if (isIndentedCode(lines)) return { type: 'code', text: dedent(lines, 4), line };
  const prose = text.includes('<') ? text.replace(/<[a-z][^<>]{0,2000}=[^<>]{0,2000}>/gi, '<>') : text;
  // Inside an HTML block only unmistakable Markdown counts.
  const inline = HTML_BLOCK.test(text)
    ? /\*\*\w|[\s>]\*\w[\w ]{0,40}\w\*[\s<.,]|`|\]\(|[\s>][A-Z]{2,40}\\_[A-Z]/
    : MARKDOWN_INLINE;
  const isMarkdown = inline.test(prose) || lines.some((each) => MARKDOWN_BLOCK.test(each));
  return { type: isMarkdown ? 'markdown' : 'html', text, line };
}

export function hasListItem(chunk: Chunk): boolean {
  return chunk.type === 'markdown' && chunk.text.split('\n').some((line) => LIST_ITEM.test(line));
}
