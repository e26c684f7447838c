import type { Element } from 'hast';
import { headingAnchor } from '../../model/anchor.ts';
import type { Anchors } from '../article.ts';
import type { Page } from '../page.ts';
import { type Block, eachElement, isHeading, plainText } from '../tree.ts';

/** An anchor that the source sets by hand. */
export interface NamedAnchor {
  name: string;
  line: number;
}

/** The ids that every page of the site has. */
const LAYOUT_IDS = ['content', 'search-dialog'];

/** Learn, MSDN and winref each spell a heading's fragment with other marks between its words. */
export function anchorKey(fragment: string): string {
  return `#${fragment.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')}`;
}

function headingsIn(blocks: Block[]): Element[] {
  const headings: Element[] = [];
  eachElement(blocks, (node) => {
    if (isHeading(node)) headings.push(node);
  });
  return headings;
}

/** Gives each heading an id. An anchor set by hand leads to the heading that it stands at or under. */
export function identifyHeadings(blocks: Block[], named: NamedAnchor[]): Anchors {
  const anchors: Anchors = {};
  const taken = new Set(LAYOUT_IDS);
  const repeats = new Map<string, number>();
  const headings = headingsIn(blocks).map((heading) => {
    const title = plainText(heading);
    const wanted = headingAnchor(title);
    const earlier = repeats.get(wanted) ?? 0;
    repeats.set(wanted, earlier + 1);
    let id = earlier > 0 ? `${wanted}-${earlier + 1}` : wanted;
    for (let count = earlier + 2; taken.has(id); count++) id = `${wanted}-${count}`;
    taken.add(id);
    heading.properties = { id };
    // Learn calls the second heading of a name `-1`.
    anchors[anchorKey(earlier > 0 ? `${title}-${earlier}` : title)] ??= id;
    return { id, line: heading.hints?.line ?? 0 };
  });
  let index = -1;
  for (const { name, line } of named) {
    while ((headings[index + 1]?.line ?? Number.POSITIVE_INFINITY) <= line) index++;
    anchors[anchorKey(name)] ??= headings[index]?.id ?? '';
  }
  return anchors;
}

/** What a link can lead to on a reference page: its sections, and the headings in their prose. */
export function anchorsOfPage(page: Page): Anchors {
  const sections = {
    remarks: page.remarks,
    examples: page.examples,
    'return value': page.returns,
    parameters: page.parameters,
  };
  const prose = [page.description, page.returns, page.remarks, page.examples];
  const parts = [...page.parameters, ...page.members, ...page.sections].map(({ blocks }) => blocks);
  const titles = [
    ...Object.entries(sections).flatMap(([title, content]) => (content.length > 0 ? [title] : [])),
    ...page.sections.map(({ title }) => title),
  ];
  return anchorsOf([...prose, ...parts].flat(), titles);
}

export function anchorsOf(blocks: Block[], sectionTitles: string[] = []): Anchors {
  const titles = [...sectionTitles, ...headingsIn(blocks).map((heading) => plainText(heading))];
  return Object.fromEntries(titles.map((title) => [anchorKey(title), headingAnchor(title)]));
}
