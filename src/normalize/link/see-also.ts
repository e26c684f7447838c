import type { Element } from 'hast';
import type { Link } from '../../model/record.ts';
import type { Log } from '../page.ts';
import { type Block, childElements, findAll, isHeading, plainText } from '../tree.ts';
import type { Linker } from './linker.ts';

const GROUP_TITLE = /^(?:reference|conceptual|other resources|see also)$/i;
const MAX_LABEL_LENGTH = 160;

function flatten(blocks: Block[]): Block[] {
  return blocks.flatMap((block) =>
    ['ul', 'ol', 'li', 'dl', 'dt', 'dd'].includes(block.tagName) ? flatten(childElements(block)) : [block],
  );
}

/** Reads a see-also section as a list of links. What is prose rather than a link comes back as `rest`. */
export function linkSeeAlso(blocks: Block[], linker: Linker, log: Log): { links: Link[]; rest: Block[] } {
  const links = new Map<string, Link>();
  const add = (label: string, anchor?: Element): void => {
    const target = anchor ? linker.target(anchor) : linker.named(label);
    const key = `${label} ${target?.href}`;
    if (label && !links.has(key)) links.set(key, { label, ...target });
  };
  const rest = flatten(blocks).filter((block) => {
    const words = plainText(block);
    const anchors = findAll([block], 'a');
    if (anchors.length === 0 && GROUP_TITLE.test(words)) log.removed(words);
    else if (isHeading(block) && anchors.length === 0) add(words);
    else if ((block.tagName !== 'p' && !isHeading(block)) || findAll([block], 'img').length > 0) return true;
    else if (
      anchors.length > 0 &&
      !/\w/.test(plainText(block.children.filter((child) => findAll([child], 'a').length === 0)))
    ) {
      for (const anchor of anchors) add(plainText(anchor), anchor);
      if (anchors.length > 1) log.removed(words);
    } else if (anchors.length < 2 && words.length <= MAX_LABEL_LENGTH && !/ .* .*[a-z)]\.$/.test(words))
      add(words, anchors[0]);
    else return true;
    return false;
  });
  return { links: [...links.values()], rest };
}
