import type { Log, Page } from '../../page.ts';
import { append, type Block, element, isHeading, type Node, text } from '../../tree.ts';
import type { EntryList } from '../directives.ts';
import { readEntryList } from '../entries/list.ts';
import { constantNaming, isConstantName } from '../entries/naming.ts';

/** Each table and list on its own, and the runs of other blocks between them and the headings. */
function stretchesOf(blocks: Block[]): Block[][] {
  const standsAlone = (block: Block | undefined): boolean =>
    !block || isHeading(block) || /^(?:table|dl)$/.test(block.tagName);
  const stretches: Block[][] = [];
  blocks.forEach((block, index) => {
    if (standsAlone(block) || standsAlone(blocks[index - 1])) stretches.push([]);
    stretches.at(-1)?.push(block);
  });
  return stretches;
}

function namesLine({ entries }: EntryList): Block {
  const names = entries.flatMap(({ name }): Node[] => [text(', '), element('code', [text(name)])]);
  return element('p', names.slice(1), {}, entries[0]?.line);
}

/** Makes members of the constants that a page lists in its prose. */
export function liftConstants(page: Page, log: Log): void {
  // A second table of the same names says something else about them, such as where they are supported.
  const listed = new Set(page.members.map(({ name }) => name));
  const naming = constantNaming(new Set(), (name) => isConstantName(name) && !listed.has(name));
  const readStretch = (stretch: Block[]): EntryList => {
    const list = isHeading(stretch[0] as Block) ? { entries: [], intro: stretch } : readEntryList(stretch, naming, log);
    for (const { name } of list.entries) listed.add(name);
    return list;
  };
  const read = (blocks: Block[]): EntryList[] => stretchesOf(blocks).map(readStretch);
  const opening = read(page.description);
  const sections = page.sections.map(({ blocks }) => read(blocks));
  // Remarks and examples hold the list only on a page that has it nowhere else.
  const readIfNone = (blocks: Block[]): EntryList[] =>
    listed.size > 0 ? [{ entries: [], intro: blocks }] : read(blocks);
  const [remarks, examples] = [readIfNone(page.remarks), readIfNone(page.examples)];

  const lists = [...opening, ...sections.flat(), ...remarks, ...examples].filter(({ entries }) => entries.length > 0);
  for (const { entries } of lists) append(page.members, entries);
  // The text around a list says what its constants are for, so their names stay there.
  const withNames = (parts: EntryList[]): Block[] =>
    parts.flatMap((part) => (part.entries.length > 0 ? [...part.intro, namesLine(part)] : part.intro));
  const only = lists.length === 1 ? opening.indexOf(lists[0] as EntryList) : -1;
  page.description = only < 0 ? withNames(opening) : opening.slice(0, only + 1).flatMap(({ intro }) => intro);
  page.remarks = [...(only < 0 ? [] : withNames(opening.slice(only + 1))), ...withNames(remarks)];
  page.examples = withNames(examples);
  page.sections.forEach((section, index) => {
    section.blocks = withNames(sections[index] ?? []);
  });
}
