import { rehype } from 'rehype';
import { type Block, eachElement, element, isElement, isHeading, type Node } from '../tree.ts';

const processor = rehype()
  .data('settings', { characterReferences: { useNamedReferences: true } })
  .freeze();
const TIGHT = new Set(['li', 'td', 'th', 'dt', 'dd', 'caption']);

/** Serializes a section. Its headings start at `topLevel` and skip no level, and a lone paragraph in a cell loses its tags. */
export function toHtml(blocks: (Block | Node)[], topLevel = 3): string {
  if (blocks.length === 0) return '';
  const open: string[] = [];
  eachElement(blocks, (node) => {
    const [first, second] = node.children;
    if (TIGHT.has(node.tagName) && isElement(first, 'p') && !second) node.children = first.children;
    else if (node.tagName === 'dt') {
      node.children = node.children.flatMap((child, index) => [
        ...(index > 0 ? [element('br', [])] : []),
        ...(isElement(child, 'p') ? child.children : [child]),
      ]);
    }
    if (!isHeading(node)) return;
    while ((open.at(-1) ?? '') >= node.tagName) open.pop();
    node.tagName = `h${Math.min(6, open.push(node.tagName) + topLevel - 1)}`;
  });
  return processor.stringify({ type: 'root', children: blocks });
}
