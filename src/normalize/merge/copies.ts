import type { Requirements, StaleSyntax } from '../../model/record.ts';
import { allProse, isType, type Page, PROSE_FIELDS } from '../page.ts';
import { matchNames } from '../signature/match.ts';
import { type Block, eachElement, plainText } from '../tree.ts';
import type { Copy } from './copy.ts';
import { danglingLeadIn, fillExamples } from './examples.ts';
import { mergeRequirements } from './requirements.ts';
import { applySignature } from './signature.ts';
import { closestWording, paragraphsOf } from './similar.ts';

export interface Merged {
  page: Page;
  requirements: Requirements;
  staleSyntax?: StaleSyntax;
}

/** Shorter paragraphs, such as "Reserved.", are alike without being the same paragraph. */
const MIN_TELLING_LENGTH = 40;

function ownParts(page: Page): string[] {
  const fields = ['summary', 'notices', 'parameters', 'members', 'sections', ...PROSE_FIELDS] as const;
  const stated = page.requirements.some(({ value }) => value);
  return [
    ...(page.syntax ? ['syntax'] : []),
    ...fields.filter((field) => page[field].length > 0),
    ...(stated ? ['requirements'] : []),
  ];
}

/** A deprecation may be all that the description was, and a scrap such as "None." is not worth bringing back. */
function isWithheld(field: string, page: Page, offered: Block[]): boolean {
  if (field === 'description') return page.notices.some(({ kind }) => kind === 'deprecated');
  return field === 'remarks' && /^(?:None\.|\w+(?: \w+)?)$/.test(plainText(offered));
}

/** Fills the gaps of `page` from a copy that ranks lower. `place` is its index among the copies. */
export function fillFrom(page: Page, donor: Copy, place: number, isSameSource = false): void {
  const offered = donor.page;
  eachElement(allProse(offered), (node) => {
    if (node.tagName === 'a' || node.tagName === 'img') node.hints = { ...node.hints, copy: place };
  });
  const give = (part: string): void => void donor.parts.push(part);
  // Text that the newer edition moved elsewhere, or reworded, is no gap.
  let present: Block[] | undefined;
  const isNew = (blocks: Block[]): boolean => {
    present ??= paragraphsOf(allProse(page));
    const telling = paragraphsOf(blocks).filter((each) => plainText(each).length >= MIN_TELLING_LENGTH);
    return !telling.slice(0, 50).some((each) => closestWording(each, present ?? []));
  };

  if (!page.summary && offered.summary) {
    page.summary = offered.summary;
    give('summary');
  }
  if (!page.syntax && offered.syntax && isType(offered.kind) === isType(page.kind)) {
    page.syntax = offered.syntax;
    if (page.kind === 'struct' && offered.kind === 'union') page.kind = 'union';
    give('syntax');
  }
  for (const field of ['parameters', 'members'] as const) {
    // A newer edition without entries may have withdrawn them; a second copy beside it has merely kept them.
    if (isSameSource && page[field].length === 0 && offered[field].length > 0) {
      page[field] = offered[field];
      give(field);
    }
    for (const [entry, { blocks }] of matchNames(page[field], offered[field])) {
      if (entry.blocks.length > 0 || blocks.length === 0 || !isNew(blocks)) continue;
      entry.blocks = blocks;
      give(`${field}.${entry.name}`);
    }
  }
  for (const part of fillExamples(page, offered)) give(part === 'remarks' ? 'remarks.code' : part);
  for (const field of PROSE_FIELDS) {
    if (field === 'examples' || page[field].length > 0 || offered[field].length === 0) continue;
    present = undefined;
    if (field !== 'seeAlso' && !isNew(offered[field])) continue;
    if (isWithheld(field, page, offered[field])) continue;
    page[field] = offered[field];
    give(field);
  }
  if (
    page.kind === 'ioctl' &&
    page.sections.length === 0 &&
    offered.sections.length > 0 &&
    isNew(offered.sections.flatMap(({ blocks }) => blocks))
  ) {
    page.sections = offered.sections;
    give('sections');
  }
}

/** Merges the copies of one API, best first. The first one's page is changed in place. */
export function mergeCopies(copies: [Copy, ...Copy[]]): Merged {
  const [winner, ...others] = copies;
  const { page } = winner;
  winner.parts.push(...ownParts(page));
  for (const [index, donor] of others.entries()) fillFrom(page, donor, index + 1, donor.source === winner.source);

  const leadIn = danglingLeadIn(page);
  if (leadIn && allProse(page).includes(leadIn) && !others.some(({ parts }) => parts.includes('remarks'))) {
    winner.log.unrepaired(
      'missing-example',
      leadIn.hints?.line ?? 1,
      'The text announces example code, and no copy has it.',
    );
  }

  const lender = others.find(({ parts }) => parts.includes('syntax'));
  const mismatch = applySignature(page, !lender, winner.log);
  const merged: Merged = { page, requirements: mergeRequirements(copies) };
  if (lender && mismatch) {
    merged.staleSyntax = { source: lender.source, edition: lender.edition, ...mismatch };
    const differences = [
      mismatch.missing.length > 0 && `lacks ${mismatch.missing.slice(0, 10).join(', ')}`,
      mismatch.extra.length > 0 && `still has ${mismatch.extra.slice(0, 10).join(', ')}`,
      mismatch.reordered && 'has its parameters in another order',
    ];
    lender.log.unrepaired(
      'stale-signature',
      page.syntax?.line ?? 1,
      `The signature ${differences.filter(Boolean).join(' and ')}.`,
    );
  }
  return merged;
}
