import { MAX_MARKDOWN_RUN } from '../limits.ts';
import type { Log } from '../page.ts';
import type { Block } from '../tree.ts';
import { toBlocks } from './blocks.ts';
import { type Chunk, hasListItem, splitChunks } from './chunks.ts';
import { Escaper } from './escape.ts';
import { breakComment, markdownToHtml } from './markdown.ts';
import { mendMarkdown } from './mend.ts';
import { parseSanitized } from './sanitize.ts';
import { SetAside } from './set-aside.ts';

const VERBATIM = /<(pre|script|style)\b[^>]{0,400}>|<!--/gi;

/** Code that was converted from HTML still has its entities. In XML they are meant, unless its own tags have them. */
function hasStaleEntities(code: string): boolean {
  if (!/&(?:amp|lt|gt);/.test(code)) return false;
  if (!/[<>]|&(?!amp;|lt;|gt;|quot;|#\d+;)/.test(code)) return true;
  return code.includes('<') ? /-&gt;/.test(code) && !/<\/\w|\/>/.test(code) : /-&gt;|&lt;\/?\w/.test(code);
}

function codeHtml({ text, language = '' }: Chunk): string {
  const ampersand = hasStaleEntities(text) ? /&(?!amp;|lt;|gt;|quot;|#\d+;)/g : /&/g;
  const escaped = text.replace(ampersand, '&amp;').replaceAll('<', '&lt;');
  return `<pre><code class="language-${language}">${escaped}</code></pre>`;
}

/** Sets each `<pre>` and script aside, and drops each comment. */
function setAsideVerbatim({ text, line }: Chunk, escaper: Escaper, verbatims: SetAside, log: Log): string {
  if (!/<(?:pre|script|style|!--)/i.test(text)) return text;
  const lowerCase = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const unclosed = new Set<string>();
  let result = '';
  let position = 0;
  for (const { 0: opening, 1: name, index } of text.matchAll(VERBATIM)) {
    const closer = name ? `</${name.toLowerCase()}>` : '-->';
    if (index < position || unclosed.has(closer) || text[index - 1] === '`') continue;
    const end = lowerCase.indexOf(closer, index + opening.length);
    if (end < 0) {
      unclosed.add(closer);
      continue;
    }
    const verbatim = text.slice(index, end + closer.length);
    if (!name) log.removed(verbatim.slice(4, -3));
    result += text.slice(position, index) + (name ? verbatims.add(escaper.html(verbatim, line)) : '');
    position = end + closer.length;
  }
  return result + text.slice(position);
}

/** Long runs go to the Markdown parser in pieces; a table's pieces each get its heading, and are joined again. */
function parseInPieces(source: string, line: number): string {
  if (source.length <= MAX_MARKDOWN_RUN) return markdownToHtml(source, line);
  const lines = source.split('\n');
  const heading = /^[\s|:-]+$/.test(lines[1] ?? '') && lines[1]?.includes('|') ? lines.splice(0, 2) : [];
  let html = '';
  for (let start = 0, end = 0; start < lines.length; start = end) {
    for (let size = 0; end < lines.length && size < MAX_MARKDOWN_RUN; end++) size += (lines[end]?.length ?? 0) + 20;
    const piece = markdownToHtml([...heading, ...lines.slice(start, end)].join('\n'), line + start);
    const withoutHeading = start > 0 && heading.length > 0 ? piece.slice(Math.max(0, piece.indexOf('<tbody>'))) : piece;
    html += end < lines.length && heading.length > 0 ? withoutHeading.replace(/<\/table>$/, '') : withoutHeading;
  }
  return html;
}

/** Reads any mix of Markdown and HTML into clean, safe blocks. `firstLine` is the file's line of `lines[0]`. */
export function parseMarkup(lines: string[], firstLine: number, log: Log): Block[] {
  const chunks = splitChunks(lines, firstLine);
  if (chunks.length === 0) return [];
  const escaper = new Escaper(lines.join('\n'), log);
  // The HTML that the Markdown parser must not see.
  const verbatims = new SetAside('\u0001');
  let html = '';
  let list: { source: string; line: number } | undefined;
  const endList = (): void => {
    if (list) html += breakComment(list.line) + parseInPieces(list.source, list.line);
    list = undefined;
  };

  for (const chunk of chunks) {
    const indent = /^[ \t]*/.exec(lines[chunk.line - firstLine] ?? '')?.[0] ?? '';
    const startsList = hasListItem(chunk);
    if ((!indent && !startsList) || (list?.source.length ?? 0) > MAX_MARKDOWN_RUN / 2) endList();
    let source: string;
    if (chunk.type === 'code') source = indent + verbatims.add(codeHtml(chunk));
    else {
      const written = setAsideVerbatim(chunk, escaper, verbatims, log);
      const text = mendMarkdown(written, chunk.line, log);
      if (text !== written) chunk.type = 'markdown';
      source = list || chunk.type === 'markdown' ? escaper.markdown(text, chunk.line) : escaper.html(text, chunk.line);
    }
    if (list) list.source += `\n\n${source}`;
    else if (startsList) list = { source, line: chunk.line };
    else html += breakComment(chunk.line) + (chunk.type === 'markdown' ? parseInPieces(source, chunk.line) : source);
  }
  endList();
  return toBlocks(parseSanitized(verbatims.restore(html), firstLine, log), firstLine);
}
