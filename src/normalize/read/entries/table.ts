import type { Element } from 'hast';
import { rowsOf } from '../../markup/tables.ts';
import type { Entry, Log } from '../../page.ts';
import { append, type Block, childElements, element, findAll, plainText, text } from '../../tree.ts';
import type { Naming } from './naming.ts';
import { termsOf } from './terms.ts';
import { liftValue, valueIn } from './values.ts';

/** A list may have a few rows that name nothing, such as a range of reserved codes. */
const MIN_NAMED_SHARE = 0.6;
const VALUE_HEADING = /^(?:(?:hex\w*|decimal|numeric\w*|constant) )?(?:value|code|guid)\b/i;
const TEXT_HEADING = /^(?:description|meaning|)$/i;

type Row = ReturnType<typeof rowsOf>[number];

function labelled(label: string, blocks: Block[]): Block[] {
  const [first, ...others] = blocks;
  if (!first || TEXT_HEADING.test(label)) return blocks;
  const lead = element('strong', [text(`${label}:`)]);
  if (first.tagName !== 'p') return [element('p', [lead]), ...blocks];
  return [{ ...first, children: [lead, text(' '), ...first.children] }, ...others];
}

function rowEntries({ cells, line }: Row, column: number, headings: string[], naming: Naming, log?: Log): Entry[] {
  const [term] = termsOf(childElements(cells[column] ?? element('td', [])), 'td', line);
  if (!term || cells.some(({ properties }) => properties.rowSpan || properties.colSpan)) return [];
  return naming.names(term).map((named) => {
    const entry: Entry = { ...named, line, blocks: structuredClone(term.body) };
    if (!log) return entry;
    log.removed(plainText(cells[column] ?? []));
    if (naming.hasValues) liftValue(entry, /\/ ?value/i.test(headings[column] ?? ''), log);
    cells.forEach((cell, index) => {
      if (index === column) return;
      const heading = headings[index] ?? '';
      const value = naming.hasValues && VALUE_HEADING.test(heading) ? valueIn(plainText(cell)) : undefined;
      if (value && !entry.value) {
        entry.value = value;
        log.removed(plainText(cell));
      } else append(entry.blocks, labelled(cells.length > 2 ? heading : '', structuredClone(childElements(cell))));
    });
    return entry;
  });
}

/** A table whose names are links leads to other pages, and describes nothing itself. */
function isIndex(rows: Row[], column: number): boolean {
  const isLink = (cell: Element | undefined): boolean =>
    findAll(cell ? [cell] : [], 'a').some(({ properties }) => !String(properties.href).startsWith('#'));
  return rows.filter(({ cells }) => isLink(cells[column])).length * 2 > rows.length;
}

/** Reads a table that has a row for each entry. The rows that name none stay a table. */
export function tableEntries(
  table: Block,
  naming: Naming,
  isWanted: (entries: Entry[]) => boolean,
  log: Log,
): { entries: Entry[]; rest: Block[] } | undefined {
  const head = childElements(table).filter(({ tagName }) => tagName !== 'tbody');
  const headings = findAll(head, 'th').map((cell) => plainText(cell));
  const rows = rowsOf(table, 'tbody');
  // Tables of codes may give the number first.
  const column = (naming.hasValues ? [0, 1] : [0]).find((index) => {
    const named = rows.map((row) => rowEntries(row, index, headings, naming)).filter((each) => each.length > 0);
    const followsValue =
      index === 0 || headings.length > 2 || rows.some(({ cells }) => valueIn(plainText(cells[0] ?? [])));
    return (
      followsValue && named.length >= rows.length * MIN_NAMED_SHARE && !isIndex(rows, index) && isWanted(named.flat())
    );
  });
  if (column === undefined) return undefined;

  const read = rows.map((row) => rowEntries(row, column, headings, naming, log));
  const unnamed = rows.filter((_, index) => read[index]?.length === 0).map(({ cells }) => element('tr', cells));
  if (unnamed.length === 0) log.removed(plainText(head));
  const rest = unnamed.length > 0 ? [{ ...table, children: [...head, element('tbody', unnamed)] }] : [];
  return { entries: read.flat(), rest };
}
