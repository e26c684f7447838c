// The constants that a page explains, and how plainly it is about each.
import { entryAnchor } from '../../model/anchor.ts';
import { rowsOf } from '../markup/tables.ts';
import type { Page } from '../page.ts';
import { type Block, childElements, eachElement, isElement, isHeading, type Node, plainText } from '../tree.ts';

/** Best first: the page's title, a heading or a paragraph's bold lead, and a term of a table or a list. */
export const PROMINENCE = ['title', 'heading', 'term'] as const;

export interface Explanation {
  name: string;
  prominence: (typeof PROMINENCE)[number];
  anchor?: string;
}

/** A constant alone, or with its value. */
const TERM = /^([A-Z][A-Z\d]*_\w+)(?: \([^()]*\)| \d\w*)?$/;
/** Fewer are a value or a label, and explain nothing. */
const MIN_WORDS = 5;

function termsOf(node: Block): [term: Node[], meaning: Node[]][] {
  if (node.tagName === 'table') return rowsOf(node).map(({ cells }) => [cells.slice(0, 1), cells.slice(1)]);
  const parts = node.tagName === 'dl' ? childElements(node) : [];
  return parts.flatMap((part, index) => (part.tagName === 'dt' ? [[[part], parts.slice(index + 1, index + 2)]] : []));
}

function nameIn(nodes: Node[]): string | undefined {
  return TERM.exec(plainText(nodes))?.[1];
}

function explainedTerms(node: Block, anchor: string | undefined): Explanation[] {
  return termsOf(node).flatMap(([term, meaning]): Explanation[] => {
    const name = nameIn(term);
    return name && plainText(meaning).split(' ').length >= MIN_WORDS ? [{ name, prominence: 'term', anchor }] : [];
  });
}

/** A name in bold on a line of its own serves as a heading. */
function leadOf({ tagName, children: [first, second] }: Block): Node[] {
  return tagName === 'p' && isElement(first, 'strong') && isElement(second, 'br') ? [first] : [];
}

export function explainedInArticle(title: string, blocks: Block[]): Explanation[] {
  const found: Explanation[] = /^\w+$/.test(title) ? [{ name: title, prominence: 'title' }] : [];
  let anchor: string | undefined;
  for (const block of blocks) {
    if (isHeading(block) && block.properties.id) anchor = String(block.properties.id);
    const name = nameIn(isHeading(block) ? [block] : leadOf(block));
    if (name) found.push({ name, prominence: 'heading', anchor });
    eachElement([block], (node) => found.push(...explainedTerms(node, anchor)));
  }
  return found;
}

/** What a function returns is explained only for that function, so its return value is left out. */
export function explainedInPage({ parameters, members, remarks }: Page): Explanation[] {
  const found: Explanation[] = [];
  const add = (blocks: Block[], anchor: string): void =>
    eachElement(blocks, (node) => found.push(...explainedTerms(node, anchor)));
  for (const { name, blocks } of parameters) add(blocks, entryAnchor('parameter', name));
  for (const { name, blocks } of members) add(blocks, entryAnchor('member', name));
  add(remarks, 'remarks');
  return found;
}
