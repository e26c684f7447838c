import { type Log, mapProse, type Page } from '../page.ts';
import { type Block, isElement, plainText, text } from '../tree.ts';

const FEEDBACK = /^send comments about this topic/i;
/** The lead-in to a list of links to the page's own sections. */
const MEMBER_TYPES = / ?(?:\S+ )?also has these types of members:$/;

export function withoutFeedback(block: Block, log: Log): Block[] {
  if (block.tagName !== 'p') return [block];
  const children = block.children.filter((child) => {
    const label = child.type === 'text' ? child.value.trim() : isElement(child, 'a') ? plainText(child) : '';
    const isFeedback = FEEDBACK.test(label) && label.length < 60;
    if (isFeedback) log.removed(label);
    return !isFeedback;
  });
  if (children.length === block.children.length) return [block];
  return plainText(children) ? [{ ...block, children }] : [];
}

/** Keeps "X inherits from Y." and drops "X also has these types of members: Methods". */
function withoutMemberTypes(blocks: Block[], log: Log): Block[] {
  return blocks.flatMap((block, index) => {
    const words = plainText(block);
    const followsLeadIn = index > 0 && MEMBER_TYPES.test(plainText(blocks[index - 1] ?? []).slice(-200));
    const isTypeList = followsLeadIn && /^(?:(?:Methods|Properties|Events) ?)+$/.test(words);
    const sentenceEnd = block.children.findLastIndex((child) => child.type === 'text' && child.value.includes('.'));
    const last = block.children[sentenceEnd];
    if (!isTypeList && !MEMBER_TYPES.test(words.slice(-200))) return [block];
    log.removed(words);
    if (last?.type !== 'text') return [];
    return [
      {
        ...block,
        children: [...block.children.slice(0, sentenceEnd), text(last.value.slice(0, last.value.lastIndexOf('.') + 1))],
      },
    ];
  });
}

/** An IOCTL's status section can start with its own title, even inside its first paragraph. */
function withoutOwnTitle(blocks: Block[], log: Log): Block[] {
  const [first, ...others] = blocks;
  const [opening, ...rest] = first?.children ?? [];
  if (!first || opening?.type !== 'text' || opening.value.trim() !== 'I/O Status block') return blocks;
  log.removed(opening.value);
  return rest.length > 0 ? [{ ...first, children: rest }, ...others] : others;
}

/** Drops the feedback link and other leftovers of the page around the text. */
export function dropFurniture(page: Page, log: Log): void {
  mapProse(page, (blocks, place) => {
    const kept = blocks.flatMap((block) => withoutFeedback(block, log));
    if (place === 'Inheritance') return withoutMemberTypes(kept, log);
    return place === 'Status block' ? withoutOwnTitle(kept, log) : kept;
  });
}
