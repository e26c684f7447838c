import type { Notice } from '../../model/record.ts';
import { tidyInline } from '../markup/inline.ts';
import type { Page } from '../page.ts';
import { type Block, childElements, element, isElement, plainText, text } from '../tree.ts';
import { isAboutOther } from './deprecation.ts';

const DEPRECATION = /\b(?:is|are) (?:deprecated|obsolete)\b|\bsupersedes\b/i;

function kindOf(words: string, page: Page): Notice['kind'] {
  if (/^applies to\b/i.test(words)) return 'applies-to';
  return /^warning\b|deprecated|obsolete|supersede|not supported|no longer available/i.test(words) &&
    !isAboutOther(words, page)
    ? 'deprecated'
    : 'note';
}

function withoutBrackets(paragraph: Block): Block {
  const [first, second] = paragraph.children;
  const content = isElement(first) && !second ? first.children : paragraph.children;
  const children = content.map((child, index) => {
    if (child.type !== 'text') return child;
    const value = index === 0 ? child.value.replace(/^\[/, '') : child.value;
    return text(index === content.length - 1 ? value.replace(/\]$/, '') : value);
  });
  return element('p', tidyInline(children), {}, paragraph.hints?.line);
}

/** Lifts the bracketed banners, and the alerts that announce a deprecation, out of the description. */
export function liftNotices(page: Page): void {
  page.description = page.description.filter((block) => {
    const words = plainText(block);
    const isBracketed = block.tagName === 'p' && /^\[[^[\]]{12,}\]$/.test(words) && words.includes(' ');
    if (isBracketed || block.hints?.notice) {
      const paragraph = isBracketed ? withoutBrackets(block) : block;
      page.notices.push({ kind: kindOf(plainText(paragraph), page), blocks: [paragraph] });
    } else if (
      block.tagName === 'aside' &&
      DEPRECATION.test(words.split('. ')[0] ?? '') &&
      !isAboutOther(words, page)
    ) {
      page.notices.push({ kind: 'deprecated', blocks: childElements(block) });
    } else return true;
    return false;
  });
}
