// The library's own tables drop captions and spans, and cannot hold a list or code in a cell.
import type { Element } from 'hast';
import type { State } from 'hast-util-to-mdast';
import type { BlockContent, Paragraph } from 'mdast';
import { type Blocks, flow, type Phrase, pipeTable, rawHtml, separated } from './nodes.ts';

interface Cell {
  tag: string;
  /** Its `colspan` and `rowspan`, as they stand in a tag. */
  spans: string;
  blocks: BlockContent[];
}

export function blocksIn(state: State, node: Element): BlockContent[] {
  return state.toFlow(state.all(node)) as BlockContent[];
}

export function table(state: State, node: Element): BlockContent[] {
  const parts = elementsIn(node);
  const captions = parts.filter(({ tagName }) => tagName === 'caption').map((caption) => blocksIn(state, caption));
  const rows = parts
    .flatMap(elementsIn)
    .filter(({ tagName }) => tagName === 'tr')
    .map((row) => elementsIn(row).map((cell) => readCell(state, cell)));
  if (rows.length === 0) return flow(captions);
  return flow([captions, rows.flat().every(fitsOneLine) ? simpleTable(rows) : htmlTable(rows)]);
}

function elementsIn(node: Element): Element[] {
  return node.children.filter((child) => child.type === 'element');
}

function readCell(state: State, cell: Element): Cell {
  const span = (name: string, count: unknown): string => (Number(count) > 1 ? ` ${name}="${Number(count)}"` : '');
  const spans = span('colspan', cell.properties.colSpan) + span('rowspan', cell.properties.rowSpan);
  return { tag: cell.tagName, spans, blocks: blocksIn(state, cell) };
}

function fitsOneLine({ spans, blocks }: Cell): boolean {
  return spans === '' && blocks.every(({ type }) => type === 'paragraph');
}

function simpleTable(rows: Cell[][]): Blocks {
  const oneLine = ({ blocks }: Cell): Phrase => {
    const paragraphs = blocks.map((block) => (block as Paragraph).children);
    return separated(paragraphs, { type: 'break' });
  };
  const hasHead = rows[0]?.length && rows[0].every(({ tag }) => tag === 'th');
  const lines = rows.map((row) => row.map(oneLine));
  return pipeTable(hasHead ? lines : [[''], ...lines]);
}

/** Markdown may stand between the tags, as blank lines part it from them. */
function htmlTable(rows: Cell[][]): Blocks {
  const tagged = ({ tag, spans, blocks }: Cell): Blocks => [rawHtml(`<${tag}${spans}>`), blocks, rawHtml(`</${tag}>`)];
  const body = rows.map((row) => [rawHtml('<tr>'), row.map(tagged), rawHtml('</tr>')]);
  return [rawHtml('<table>'), body, rawHtml('</table>')];
}
