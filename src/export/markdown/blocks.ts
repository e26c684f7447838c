import { codeBlock, escapeLineStarts } from './escape.ts';
import { inline } from './inline.ts';
import { type Context, type Element, isElement, type Node, parseProse, textOf } from './tree.ts';

type Handler = (node: Element, context: Context) => string;

const container: Handler = (node, context) => blocks(node.children, context);

const HANDLERS = new Map<string, Handler>([
  ...['p', 'div', 'section', 'figure', 'figcaption', 'details', 'summary', 'dl', 'dd', 'li'].map(
    (tag): [string, Handler] => [tag, container],
  ),
  ...['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag): [string, Handler] => [tag, heading]),
  ['dt', term],
  ['pre', code],
  ['ul', list],
  ['ol', list],
  ['blockquote', (node, context) => quote(container(node, context))],
  ['aside', (node, context) => alert(node.attributes.class ?? 'note', container(node, context))],
  ['table', table],
  ['hr', () => '***'],
]);

/**
 * Written directly from the tree: a site converts every page, and the way through mdast costs several times as much
 * as rendering the page itself.
 */
export function proseToMarkdown(html: string, context: Context): string {
  return html ? blocks(parseProse(html), context) : '';
}

export function alert(kind: string, markdown: string): string {
  return quote(`[!${kind.toUpperCase()}]\n${markdown}`);
}

export function pipeTable(rows: string[][]): string {
  const [head = [], ...body] = rows;
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...body].map(line).join('\n');
}

function blocks(nodes: Node[], context: Context): string {
  const output: string[] = [];
  let run: Node[] = [];
  for (const node of nodes) {
    if (isElement(node) && isBlock(node)) {
      output.push(paragraph(run, context), (HANDLERS.get(node.tag) ?? container)(node, context));
      run = [];
    } else {
      run.push(node);
    }
  }
  output.push(paragraph(run, context));
  return output.filter(Boolean).join('\n\n');
}

function isBlock(node: Node): boolean {
  return isElement(node) && (HANDLERS.has(node.tag) || node.children.some(isBlock));
}

function lines(nodes: Node[], context: Context): string[] {
  return inline(nodes, context)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

function paragraph(nodes: Node[], context: Context): string {
  return escapeLineStarts(lines(nodes, context).join('\\\n'));
}

function heading(node: Element, context: Context): string {
  const level = Math.min(6, Number(node.tag[1]) + context.headingShift);
  const text = lines(node.children, context).join(' ');
  return text && `${'#'.repeat(level)} ${text.replace(/(^| )(#+)$/, '$1\\$2')}`;
}

function term(node: Element, context: Context): string {
  if (node.children.some(isElement)) return container(node, context);
  return paragraph([{ ...node, tag: 'b' }], context);
}

function code(node: Element): string {
  const classes = node.children.find(isElement)?.attributes.class ?? '';
  return codeBlock(textOf(node), /language-([\w+#-]+)/.exec(classes)?.[1]);
}

function list(node: Element, context: Context): string {
  const first = Number(node.attributes.start) || 1;
  const items = node.children.map((item) => blocks([item], context)).filter(Boolean);
  return items
    .map((item, index) => {
      const marker = node.tag === 'ol' ? `${first + index}. ` : '- ';
      return marker + item.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
    })
    .join(items.some((item) => item.includes('\n\n')) ? '\n\n' : '\n');
}

function quote(markdown: string): string {
  return markdown
    .split('\n')
    .map((line) => (line ? `> ${line}` : '>'))
    .join('\n');
}

function table(node: Element, context: Context): string {
  const parts = node.children.filter(isElement);
  const caption = parts.filter(({ tag }) => tag === 'caption').map((part) => container(part, context));
  const rows = parts
    .flatMap((part) => (part.tag === 'tr' ? [part] : part.children.filter(isElement)))
    .filter(({ tag }) => tag === 'tr')
    .map((row) => row.children.filter(isElement));
  if (rows.length === 0) return caption.join('\n\n');
  const body = rows.flat().every(fitsOneLine) ? simpleTable(rows, context) : htmlTable(rows, context);
  return [...caption, body].join('\n\n');
}

function fitsOneLine(cell: Element): boolean {
  const isSimple = (node: Node): boolean =>
    !isBlock(node) || (isElement(node) && node.tag === 'p' && !node.children.some(isBlock));
  return spans(cell) === '' && cell.children.every(isSimple);
}

function simpleTable(rows: Element[][], context: Context): string {
  const cellText = (cell: Element): string => {
    const broken = cell.children.flatMap((node) =>
      isElement(node) && node.tag === 'p' ? [LINE_BREAK, ...node.children, LINE_BREAK] : [node],
    );
    return lines(broken, context).join('<br>');
  };
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const headed = rows[0]?.every(({ tag }) => tag === 'th') ? rows : [[], ...rows];
  return pipeTable(headed.map((row) => [...row.map(cellText), ...Array<string>(width - row.length).fill('')]));
}

const LINE_BREAK: Element = { tag: 'br', attributes: {}, children: [] };

/** For cells with lists, code or spans. Blank lines let Markdown stand inside the tags. */
function htmlTable(rows: Element[][], context: Context): string {
  const cellText = (cell: Element): string =>
    `<${cell.tag}${spans(cell)}>\n\n${container(cell, context)}\n\n</${cell.tag}>`;
  return ['<table>', ...rows.flatMap((row) => ['<tr>', ...row.map(cellText), '</tr>']), '</table>'].join('\n');
}

function spans({ attributes }: Element): string {
  return ['colspan', 'rowspan']
    .map((name) => (Number(attributes[name]) > 1 ? ` ${name}="${Number(attributes[name])}"` : ''))
    .join('');
}
