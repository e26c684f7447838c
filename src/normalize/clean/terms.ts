import { mapProse, type Page } from '../page.ts';
import { append, type Block, element } from '../tree.ts';

/** One edition flattened its tables of return codes to a lone term followed by paragraphs. Pairs them up again. */
function pairTerms(blocks: Block[]): Block[] {
  const result: Block[] = [];
  let list: Block | undefined;
  const isTerm = (block: Block): boolean => block.hints?.term === true;
  const lastTerm = blocks.findLastIndex(isTerm);
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index] as Block;
    let end = index + 1;
    if (isTerm(block)) {
      // Nothing marks where the last definition ends, so it takes one paragraph.
      const limit = index === lastTerm ? Math.min(index + 2, blocks.length) : blocks.length;
      while (end < limit && blocks[end]?.tagName === 'p' && !isTerm(blocks[end] as Block)) end++;
    }
    if (end === index + 1) {
      list = undefined;
      result.push(block);
      continue;
    }
    if (!list) {
      list = element('dl', [], {}, block.hints?.line);
      result.push(list);
    }
    append(list.children, [element('dt', [block]), element('dd', blocks.slice(index + 1, end))]);
    index = end - 1;
  }
  return result;
}

export function restoreDefinitions(page: Page): void {
  mapProse(page, (blocks, place) => (place === 'see also' ? blocks : pairTerms(blocks)));
}
