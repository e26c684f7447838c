import { squash } from '../clean/text-key.ts';
import { allProse, type Page } from '../page.ts';
import { type Block, findAll, plainText } from '../tree.ts';
import { closestWording, paragraphsOf } from './similar.ts';

const ANNOUNCES_CODE = /\b(?:following|this) (?:code )?(?:example|sample|snippet)s?\b|\bfollowing code\b|as follows:$/i;

const isCode = (block: Block | undefined): boolean => block?.tagName === 'pre';

/** The paragraph that announces example code on a page that has none. */
export function danglingLeadIn(page: Page): Block | undefined {
  const blocks = [...page.remarks, ...page.examples];
  const leadIn = blocks.findLast(
    (block) =>
      block.tagName === 'p' && /\bfollowing code (?:example|sample)|\bthis code example:/i.test(plainText(block)),
  );
  return leadIn && findAll(blocks.slice(blocks.indexOf(leadIn)), 'pre').length === 0 ? leadIn : undefined;
}

/** Puts each of the donor's code blocks after the page's own wording of the sentence that leads to it. */
function restoreCode(page: Page, donor: Page): Set<'remarks' | 'examples'> {
  const filled = new Set<'remarks' | 'examples'>();
  const present = new Set(findAll(allProse(page), 'pre').map((block) => squash(plainText(block))));
  const offered = [...donor.remarks, ...donor.examples];
  for (const field of ['examples', 'remarks'] as const) {
    const blocks = page[field];
    const open = blocks.filter((block, index) => {
      const next = blocks[index + 1];
      if (block.tagName !== 'p' || (next && next.tagName !== 'p')) return false;
      // On a page with code of its own, only a sentence that promises more and gets none is a gap.
      return present.size === 0
        ? ANNOUNCES_CODE.test(plainText(block)) || plainText(block).endsWith(':') || field === 'examples'
        : !next && ANNOUNCES_CODE.test(plainText(block));
    });
    const insertions = new Map<Block, Block[]>();
    offered.forEach((leadIn, index) => {
      const own = leadIn.tagName === 'p' && isCode(offered[index + 1]) ? closestWording(leadIn, open) : undefined;
      if (!own) return;
      let end = index + 1;
      while (isCode(offered[end])) end++;
      const code = offered.slice(index + 1, end).filter((block) => !present.has(squash(plainText(block))));
      if (code.length === 0) return;
      insertions.set(own, code);
      open.splice(open.lastIndexOf(own), 1);
    });
    for (const block of [...insertions.values()].flat()) present.add(squash(plainText(block)));
    page[field] = blocks.flatMap((block) => [block, ...(insertions.get(block) ?? [])]);
    if (insertions.size > 0) filled.add(field);
  }
  return filled;
}

/** Gives a page the example code that it lacks. Returns the fields that gained some. */
export function fillExamples(page: Page, donor: Page): string[] {
  if (findAll([...donor.remarks, ...donor.examples], 'pre').length === 0 && donor.examples.length === 0) return [];
  const hadCode = findAll([...page.description, ...page.remarks, ...page.examples], 'pre').length > 0;

  // An edition without an "Examples" heading has their text at the end of its remarks.
  const [opening] = donor.examples;
  const own =
    opening?.tagName === 'p' && page.examples.length === 0 && !hadCode
      ? closestWording(
          opening,
          page.remarks.filter((block) => block.tagName === 'p'),
        )
      : undefined;
  if (own && page.remarks.length - page.remarks.indexOf(own) <= paragraphsOf(donor.examples).length + 1) {
    page.examples = page.remarks.splice(page.remarks.indexOf(own));
  }

  const filled = restoreCode(page, donor);
  if (filled.size > 0 || hadCode || findAll(donor.examples, 'pre').length === 0) return [...filled];
  const paragraphs = paragraphsOf(allProse(page));
  const isNew = (block: Block): boolean =>
    isCode(block) || !paragraphsOf([block]).some((each) => closestWording(each, paragraphs));
  // The page's own introduction to its examples stands in for the donor's.
  const start = page.examples.length > 0 || danglingLeadIn(page) ? donor.examples.findIndex(isCode) : 0;
  const leadIn = danglingLeadIn(page);
  if (leadIn && leadIn === page.remarks.at(-1)) page.examples.unshift(page.remarks.pop() as Block);
  page.examples = [...page.examples, ...donor.examples.slice(Math.max(0, start)).filter(isNew)];
  return ['examples'];
}
