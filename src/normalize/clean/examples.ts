import type { Page } from '../page.ts';
import { append, type Block, isElement, isHeading, plainText } from '../tree.ts';

function isExamplesHeading(block: Block): boolean {
  const isBoldLine = block.tagName === 'p' && block.children.length === 1 && isElement(block.children[0], 'strong');
  return (isHeading(block) || isBoldLine) && /^examples?:?$/i.test(plainText(block));
}

/** Moves what stands under an "Examples" heading inside another section to the examples. */
export function liftExamples(page: Page): void {
  const lift = (blocks: Block[]): Block[] => {
    let level: string | undefined;
    return blocks.filter((block) => {
      if (isExamplesHeading(block)) level = isHeading(block) ? block.tagName : 'h6';
      else if (level && isHeading(block) && block.tagName <= level && !/example/i.test(plainText(block)))
        level = undefined;
      else if (level) lifted.push(block);
      return !level;
    });
  };
  const lifted: Block[] = [];
  page.description = lift(page.description);
  // A page without remarks has its examples at the end of whatever comes last.
  for (const part of [page.parameters.at(-1), page.members.at(-1), page.sections.at(-1)]) {
    if (part && page.remarks.length === 0) part.blocks = lift(part.blocks);
  }
  page.returns = lift(page.returns);
  page.remarks = lift(page.remarks);
  append(lifted, page.examples);
  page.examples = lifted;
}
