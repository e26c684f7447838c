// Learn's additions to Markdown, rewritten line for line, so that readers see none of them and line numbers hold.

import type { NamedAnchor } from '../../link/anchors.ts';
import type { Log } from '../../page.ts';
import { append } from '../../tree.ts';
import type { Metadata } from '../metadata.ts';
import { codeTracker } from '../outline.ts';
import { withoutBlockMarks } from './blocks.ts';
import { unescapePlain, withoutInlineMarks } from './escapes.ts';
import { anchorNames, headingTidier, relinkToHeadings, underlinedHeading, withoutAnchors } from './headings.ts';
import { parseDefinition, withInlineLinks } from './references.ts';

/** `> [!div class="checklist"]` only styles what the quote holds. */
const STYLED_QUOTE = /^\s*>\s*\[!div\b[^\]]*\]/i;
/** A fence, a heading or a title's underline. */
const MARKDOWN_LINE = /^(?:```|#{1,6} |={3,}\s*$)/;
/** No real line with one of Learn's marks is this long, and the patterns would be slow on it. */
const MAX_LINE_LENGTH = 20_000;

/** The indexes of the lines that may hold marks. */
function proseLines(lines: string[], bodyStart: number): number[] {
  const isCode = codeTracker();
  const indexes: number[] = [];
  for (let index = bodyStart; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (!isCode(line) && line && line.length < MAX_LINE_LENGTH) indexes.push(index);
  }
  return indexes;
}

function unquoteStyled(lines: string[], start: number): void {
  lines[start] = (lines[start] ?? '').replace(STYLED_QUOTE, '');
  for (let index = start + 1; /^\s*>/.test(lines[index] ?? ''); index++) {
    lines[index] = (lines[index] ?? '').replace(/> ?/, '');
  }
}

/** An anchor on a line of its own belongs to what follows it. */
function anchorsAt(lines: string[], index: number): NamedAnchor[] {
  const names = anchorNames(lines[index] ?? '');
  if (names.length === 0) return [];
  const isAlone = !withoutAnchors(lines[index] ?? '').replace(/^#+/, '');
  const line = index + 1 + (isAlone ? 1 + Number(!lines[index + 1]?.trim()) : 0);
  return names.map((name) => ({ name, line }));
}

/** Rewrites the body and the header's prose in place, and gives the anchors that the body sets. */
export function rewriteLearnMarks(lines: string[], bodyStart: number, metadata: Metadata, log: Log): NamedAnchor[] {
  for (const field of [metadata.get('title'), metadata.get('description')]) {
    if (field) field.value = withoutInlineMarks(unescapePlain(field.value));
  }
  const anchors: NamedAnchor[] = [];
  const addresses = new Map<string, string>();
  const tidyHeading = headingTidier();
  const prose = proseLines(lines, bodyStart);
  // In copied text a row of dashes is only a rule.
  const isMarkdown = metadata.size > 0 || lines.some((line) => MARKDOWN_LINE.test(line));
  for (const index of prose) {
    if (STYLED_QUOTE.test(lines[index] ?? '')) unquoteStyled(lines, index);
    const written = lines[index] ?? '';
    append(anchors, anchorsAt(lines, index));
    const heading = isMarkdown && underlinedHeading(lines[index - 1] ?? '', written, lines[index + 1] ?? '');
    if (heading) lines[index + 1] = '';
    const definition = parseDefinition(written);
    if (definition) {
      addresses.set(...definition);
      log.removed(written);
    }
    lines[index] = definition ? '' : tidyHeading(withoutBlockMarks(heading || written));
  }
  if (addresses.size > 0) for (const index of prose) lines[index] = withInlineLinks(lines[index] ?? '', addresses);
  relinkToHeadings(lines, prose, anchors);
  return anchors;
}
