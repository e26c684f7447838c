import { rowsOf } from '../../markup/tables.ts';
import { type Log, type Page, type StatedRequirement, withoutOverload } from '../../page.ts';
import { append, type Block, childElements, findAll, isElement, type Node, plainText } from '../../tree.ts';
import { REQUIREMENT_LABELS, requirementRow } from '../requirements.ts';

const COLUMN_TITLE = /^(?:requirements?(?: type)?|item|name|)$/i;
const HEADER_COLUMN = /^(?:required )?(?:c )?headers?\b|^required include/i;
const MAX_LABEL_LENGTH = 50;

function linesOf(nodes: Node[]): Node[][] {
  const lines: Node[][] = [[]];
  for (const node of nodes) {
    if (isElement(node, 'br')) lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines;
}

/** A cell's text, with a separator where only a line break parts two values. */
function cellText(cell: Block): string {
  const paragraphs = findAll([cell], 'p');
  if (findAll([cell], 'pre').length > 0) return plainText(cell);
  const values = paragraphs.flatMap(({ children }) => linesOf(children).map((line) => plainText(line))).filter(Boolean);
  const runsOn = (index: number): boolean =>
    /(?:[.,;:]| or| and)$/.test(values[index - 1] ?? '.') || /^(?:\(|or |and )/.test(values[index] ?? '');
  return values
    .map((value, index) => (runsOn(index) ? ' ' : '; ') + value)
    .join('')
    .trim();
}

function tableRows(table: Block): StatedRequirement[] | undefined {
  const rows = rowsOf(table);
  if (rows.some(({ cells }) => cells.length > 2)) return undefined;
  return rows.flatMap(({ cells, line }) => {
    const [label = '', value = ''] = cells.map(cellText);
    return COLUMN_TITLE.test(label) && /^(?:value|requirement|description|details|)$/i.test(value)
      ? []
      : requirementRow(label, value, line);
  });
}

/** `**Header:** Wdm.h`, of which one paragraph may hold several. */
function labelledLines(paragraph: Block): StatedRequirement[] | undefined {
  const pieces: Node[][] = [];
  for (const line of linesOf(paragraph.children)) {
    line.forEach((node, index) => {
      const isLabel =
        isElement(node, 'strong') && /^[^:]+:/.test(plainText(node) + plainText(line[index + 1] ?? []).slice(0, 1));
      if (index === 0 || isLabel) pieces.push([]);
      pieces.at(-1)?.push(node);
    });
  }
  const rows: StatedRequirement[] = [];
  for (const piece of pieces) {
    const [, label = '', value = ''] = /^([^:]+?) ?: ?(.+)$/.exec(plainText(piece).slice(0, 4000)) ?? [];
    const isKnown = REQUIREMENT_LABELS.includes(label.toLowerCase());
    if (!label || label.length > MAX_LABEL_LENGTH || !(isKnown || isElement(piece[0], 'strong'))) return undefined;
    append(rows, requirementRow(label, value, paragraph.hints?.line ?? 1));
  }
  return rows;
}

function rowsIn(block: Block): StatedRequirement[] | undefined {
  if (block.tagName === 'table') return tableRows(block);
  if (block.tagName === 'p') return labelledLines(block);
  if (block.tagName !== 'ul') return undefined;
  const items = childElements(block).flatMap(childElements).map(rowsIn);
  return items.every((rows) => rows !== undefined) ? items.flat() : undefined;
}

/** The C runtime has a row for each function of a page. Gives the header of the page's own. */
function headerByName(table: Block, name: string): { stated: StatedRequirement[]; saysMore: boolean } | undefined {
  const [heading, ...rows] = rowsOf(table);
  const column = heading?.cells.findIndex((cell) => HEADER_COLUMN.test(plainText(cell))) ?? -1;
  if (column < 1) return undefined;
  const headerOf = (cells: Block[]): string => cellText(cells[column] ?? table);
  const namesOf = (cells: Block[]): string[] => plainText(cells[0] ?? []).split(/\W+/);
  const own =
    rows.find(({ cells }) => namesOf(cells).includes(name)) ??
    (rows.every(({ cells }) => headerOf(cells) === headerOf(rows[0]?.cells ?? [])) ? rows[0] : undefined);
  if (!own) return { stated: [], saysMore: true };
  const header = headerOf(own.cells);
  const saysMore = rows.some(({ cells }) => cells.length > 2 || headerOf(cells) !== header);
  return { stated: requirementRow('Header', header, own.line), saysMore };
}

/** Reads requirements from tables and from labelled lines, and gives back whatever else the blocks hold. */
export function takeRequirements(page: Page, blocks: Block[], log: Log): Block[] {
  return blocks.filter((block) => {
    const byName = block.tagName === 'table' ? headerByName(block, withoutOverload(page.name)) : undefined;
    const stated = byName?.stated ?? rowsIn(block);
    append(page.requirements, stated ?? []);
    if (!stated || byName?.saysMore) return true;
    log.removed(plainText(block));
    return false;
  });
}
