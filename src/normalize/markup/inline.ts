import { append, element, type Node, text } from '../tree.ts';

/** Collapses white space, moves it out of the edges of elements, and drops the elements that are left empty. */
export function tidyInline(nodes: Node[]): Node[] {
  let pendingSpace = false;
  let atLineStart = true;

  function addText(output: Node[], value: string): void {
    const last = output.at(-1);
    if (last?.type === 'text') last.value += value;
    else output.push(text(value));
  }

  function walk(children: Node[], open: string[]): { output: Node[]; spaceBefore: boolean } {
    const output: Node[] = [];
    let spaceBefore = false;
    const space = (): void => {
      if (output.length > 0) addText(output, ' ');
      else spaceBefore = true;
    };
    const startContent = (): void => {
      if (pendingSpace && !atLineStart) space();
      pendingSpace = false;
      atLineStart = false;
    };
    for (const node of children) {
      if (node.type === 'text') {
        const value = node.value.replace(/\s{2,}|[^\S ]/g, ' ');
        if (value[0] === ' ') pendingSpace = true;
        if (!value.trim()) continue;
        startContent();
        addText(output, value.trim());
        pendingSpace = value.endsWith(' ');
      } else if (node.type !== 'element') {
        pendingSpace = true;
      } else if (node.tagName === 'br') {
        if (!atLineStart) output.push(element('br', []));
        atLineStart = true;
      } else if (node.tagName === 'img') {
        startContent();
        output.push(element('img', [], { src: node.properties.src, alt: node.properties.alt ?? '' }, node.hints?.line));
      } else {
        const { tagName, properties } = node;
        const inner = walk(node.children, [...open, tagName]);
        if (inner.spaceBefore) space();
        if (inner.output.length === 0) continue;
        if (open.includes(tagName) && tagName !== 'sup' && tagName !== 'sub') append(output, inner.output);
        else if (tagName !== 'a') output.push(element(tagName, inner.output));
        else if (properties.href) output.push(element('a', inner.output, { href: properties.href }, node.hints?.line));
        else append(output, inner.output);
      }
    }
    return { output, spaceBefore };
  }

  const { output } = walk(nodes, []);
  const last = output.at(-1);
  if (last?.type === 'element' && last.tagName === 'br') output.pop();
  return output;
}
