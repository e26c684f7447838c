import type { ElementContent, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import type { Emphasis, Nodes, Parents, Strong } from 'mdast';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { defaultHandlers, type Handlers, type State, toHast } from 'mdast-util-to-hast';
import { gfmTable } from 'micromark-extension-gfm-table';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { PROSE_ANNOTATION } from '../../model/sal.ts';
import { element, text } from '../tree.ts';

/** These would swallow text that the sources mean otherwise: indented prose, `[in]: …`, Markdown inside HTML. */
const disabled = { disable: { null: ['codeIndented', 'definition', 'htmlFlow', 'setextUnderline'] } };
const proseParser = unified().use(remarkParse).data('micromarkExtensions', [disabled]).freeze();
const tableParser = unified()
  .use(remarkParse)
  .data('micromarkExtensions', [disabled, gfmTable()])
  .data('fromMarkdownExtensions', [gfmTableFromMarkdown()])
  .freeze();

/** The HTML passes through here and is sanitized as a tree afterwards. */
const RAW = { allowDangerousHtml: true };

/** `__FILE__`, or a tag such as `_MY_STRUCT` whose underscore found a partner later in the sentence. */
const UNDERSCORED_NAME = /^__(?:[a-z_]+|[A-Z\d_]+)__$|^_+[A-Z][A-Z\d]*_\w*\W/;
const TYPE_AT_END = /\b(?:char|void|int|long|short|wchar_t|[A-Z][A-Z\d_]{2,}|I[A-Z][a-z]\w+)$/;

/** Whether the marks that Markdown took for emphasis are C: an annotation, a product or a pair of pointer stars. */
function isCText(source: string, start: number, end: number, parent: Parents | undefined): boolean {
  const written = source.slice(start, end);
  if (written[0] === '_')
    return PROSE_ANNOTATION.test(/^\w+/.exec(written)?.[0] ?? '') || UNDERSCORED_NAME.test(written);
  const inner = written.replace(/^\*+|\*+$/g, '');
  if (/^X+x*$/i.test(inner) || parent?.type === 'strong') return false;
  const isSingle = written[1] !== '*';
  const joinsBefore = /[\w)>\]]/.test(source[start - 1] ?? '');
  const joinsAfter = /^(?:[\w(]|<(?!br|\/))/i.test(source.slice(end, end + 3));
  if (isSingle && joinsBefore && joinsAfter) return true;
  if (!/\s/.test(inner)) return false;
  if (isSingle && (joinsBefore || joinsAfter || /^<[a-z]/.test(inner))) return true;
  return /^p+[a-z]{0,3}[A-Z]\w*\W/.test(inner) && TYPE_AT_END.test(inner);
}

/** The comment by which the tree builder knows that a paragraph starts, and on which line. */
export function breakComment(line: number): string {
  return `<!--${line}-->`;
}

/** Markdown with HTML in it, as HTML. Paragraphs are left open, as they may start or end inside that HTML. */
export function markdownToHtml(source: string, firstLine: number): string {
  const tree = (/-[ :]{0,3}\||\|[ :]{0,3}-/.test(source) ? tableParser : proseParser).parse(source);
  const breakAt = (node: Nodes): ElementContent => ({
    type: 'comment',
    value: String(firstLine + (node.position?.start.line ?? 1) - 1),
  });
  const emphasis = (state: State, node: Emphasis | Strong, parent: Parents | undefined): ElementContent[] => {
    const start = node.position?.start.offset ?? 0;
    const tagName = node.type === 'strong' ? 'strong' : 'em';
    if (!isCText(source, start, node.position?.end.offset ?? 0, parent)) return [element(tagName, state.all(node))];
    const marks = text(source.slice(start, start + (node.type === 'strong' ? 2 : 1)));
    return [marks, ...state.all(node), marks];
  };
  const handlers: Handlers = {
    emphasis,
    strong: emphasis,
    // One node, or line breaks would be put between its parts.
    paragraph: (state, node) => ({ type: 'raw', value: toHtml([breakAt(node), ...state.all(node)], RAW) }),
    // The default would percent-encode the address.
    link: (state, node) => element('a', state.all(node), { href: node.url }),
    // With alignments the default drops the cells that a row has more than the heading.
    table: (state, node) => [breakAt(node), defaultHandlers.table(state, { ...node, align: null })],
  };
  return toHtml(toHast(tree, { handlers, ...RAW }) as Root, RAW);
}
