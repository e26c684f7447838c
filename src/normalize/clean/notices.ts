import type { Notice } from '../../model/record.ts';
import { tidyInline } from '../markup/inline.ts';
import type { Page } from '../page.ts';
import { type Block, element, plainText, text } from '../tree.ts';

function kindOf(words: string): Notice['kind'] {
  if (/^applies to\b/i.test(words)) return 'applies-to';
  return /^warning\b|deprecated|obsolete|supersede|not supported|no longer available/i.test(words)
    ? 'deprecated'
    : 'note';
}

function withoutBrackets(paragraph: Block): Block {
  const last = paragraph.children.length - 1;
  const children = paragraph.children.map((child, index) => {
    if (child.type !== 'text') return child;
    const value = index === 0 ? child.value.replace(/^\[/, '') : child.value;
    return text(index === last ? value.replace(/\]$/, '') : value);
  });
  return element('p', tidyInline(children), {}, paragraph.hints?.line);
}

/** Lifts the bracketed banners out of the description. */
export function liftNotices(page: Page): void {
  page.description = page.description.filter((block) => {
    const words = block.tagName === 'p' ? plainText(block) : '';
    const isBracketed = /^\[[^[\]]{12,}\]$/.test(words);
    if (!isBracketed && !block.hints?.notice) return true;
    const paragraph = isBracketed ? withoutBrackets(block) : block;
    page.notices.push({ kind: kindOf(plainText(paragraph)), blocks: [paragraph] });
    return false;
  });
}
