// What a comment says, without its marks, and whether that describes anything.
import type { Comment } from '../facts.ts';

/** Anything longer is a manual, or code that was commented out. */
const MAX_LENGTH = 20_000;
const DOCUMENTATION_MARK = /^\/(?:\*\*(?![*/])|\*!|\/\/(?!\/)|\/!)/;
const CONTROL = /[^\P{Cc}\n\t]/gu;
const DIVIDER = /^[\s*/=+#~_-]*$/;
const DIVIDER_ENDS = /^[*/=+#~-]{3,}|(?<![*/=+#~-])[*/=+#~-]{3,}$/g;
/** Tells a tool which parts to copy into other headers, or how to format them. */
const TOOL_LINE = /^(?:@*(?:begin|end)_\w+(?:\s+|$))+$|^(?:clang-format o|NOLINT|@@(?:BEGIN|END)_)|^[@\\][{}]$/i;
const LICENCE = /\bcopyright\b.{0,40}(?:\(c\)|©|\d{4}|Microsoft)|SPDX-License|all rights reserved|licensed under/i;
const FILE_BANNER = /^Module Name:|[@\\](?:file|mainpage|page|defgroup|addtogroup|name)\b/m;

function withoutMarks(written: string): string[] {
  if (written.startsWith('//')) return written.split('\n').map((line) => line.replace(/^\s*\/\/+(?:[!+-]+)?<?/, ''));
  const inner = written.slice(2, -2).replace(/^(?:[*!]<?|\+\+)/, '');
  const [first = '', ...rest] = inner.replace(/--$/, '').split('\n');
  const hasStars = rest.every((line) => /^\s*(?:\*|$)/.test(line));
  return [first.trimStart(), ...(hasStars ? rest.map((line) => line.replace(/^\s*\*+/, '')) : rest)];
}

/** The first line may follow the opening mark, and so says nothing of the margin. */
function withoutMargin(lines: string[]): string[] {
  const indents = lines.flatMap((line, index) => (line && (index > 0 || /^\s/.test(line)) ? line.search(/\S/) : []));
  const margin = Math.min(...indents);
  return lines.map((line) => line.slice(Math.min(margin, Math.max(line.search(/\S/), 0))));
}

/** Nothing for a licence, a divider or a mark for tools. `written` is one block, or a run of `//` lines. */
export function readComment(written: string): Comment | undefined {
  if (written.length > MAX_LENGTH) return undefined;
  const lines = withoutMarks(written.replace(CONTROL, '')).map((line) => {
    const content = line.trim();
    if (DIVIDER.test(content) || TOOL_LINE.test(content)) return '';
    return line.replaceAll('\t', '    ').replace(content, () => content.replace(DIVIDER_ENDS, '').trim());
  });
  const text = withoutMargin(lines.map((line) => line.trimEnd()))
    .join('\n')
    .replace(/^\n+/, '')
    .trimEnd();
  if (!text || LICENCE.test(text) || FILE_BANNER.test(text)) return undefined;
  return DOCUMENTATION_MARK.test(written) ? { text, isMarkup: true } : { text };
}
