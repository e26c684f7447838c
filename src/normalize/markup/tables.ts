import type { Element } from 'hast';
import { type Block, childElements, element, type Node, plainText } from '../tree.ts';

const LANGUAGE_LABEL = /^(?:c|c\+\+|c#|cpp|managedcplusplus|xml|jscript|vb|visualbasic|none)$/i;

/** Code sits in a one-column table whose heading, if any, names the language. */
function isCodeLayout(cells: Element[]): boolean {
  const content = cells.filter((cell) => cell.tagName !== 'th' || !LANGUAGE_LABEL.test(plainText(cell)));
  return content.length === 1 && childElements(content[0] as Element).some((block) => block.tagName === 'pre');
}

/** A table without its empty rows, or the content of a table that only lays something out. */
export function tidyTable(table: Element, flow: (nodes: Node[]) => Block[]): Block[] {
  const parts = childElements(table);
  const caption = flow(parts.filter((part) => part.tagName === 'caption').flatMap((part) => part.children));
  const rows = parts
    .filter((part) => part.tagName === 'tr')
    .map((row) => {
      const cells = childElements(row).map(({ tagName, children, properties: { colSpan, rowSpan } }) =>
        element(tagName, flow(children), { ...(colSpan && { colSpan }), ...(rowSpan && { rowSpan }) }),
      );
      return element('tr', cells, {}, row.hints?.line);
    })
    .filter((row) => childElements(row).some((cell) => cell.children.length > 0));
  const filled = rows.flatMap(childElements).filter((cell) => cell.children.length > 0);
  if (filled.length <= 1 || isCodeLayout(filled))
    return [...caption, ...childElements(filled.at(-1) ?? element('td', []))];

  const hasHeading = rows.length > 1 && childElements(rows[0] as Element).every((cell) => cell.tagName === 'th');
  const children = [
    ...(caption.length > 0 ? [element('caption', caption)] : []),
    ...(hasHeading ? [element('thead', rows.slice(0, 1))] : []),
    element('tbody', hasHeading ? rows.slice(1) : rows),
  ];
  return [element('table', children, {}, table.hints?.line)];
}

/** The rows of a tidied table, each as its cells. */
export function rowsOf(table: Element, part?: 'tbody'): { cells: Element[]; line: number }[] {
  return childElements(table)
    .filter(({ tagName }) => (part ? tagName === part : tagName !== 'caption'))
    .flatMap(childElements)
    .map((row) => ({ cells: childElements(row), line: row.hints?.line ?? table.hints?.line ?? 1 }));
}
