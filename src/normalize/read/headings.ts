import { parseMarkup } from '../markup/index.ts';
import { rowsOf } from '../markup/tables.ts';
import type { Entry, Log } from '../page.ts';
import { append, type Block, plainText } from '../tree.ts';
import type { EntryList } from './directives.ts';
import { isIdentifier, parseEntryName } from './entry-name.ts';
import { codeTracker, type Span } from './outline.ts';

const NAME_LINE = /^`([^`]{1,200})`(\s*\[[\w, ]+\])?$/;

/** A table with a row for each constant: its name, perhaps its value, then its description. */
function tableEntries(table: Block, log: Log): Entry[] | undefined {
  const entries = rowsOf(table, 'tbody').map(({ cells, line }) => {
    const [first = '', value] = plainText(cells[0] ?? []).split(/ Value: ?/i);
    const blocks = cells.slice(1).flatMap((cell) => cell.children as Block[]);
    return { ...parseEntryName(first), ...(value && { value }), line, blocks };
  });
  if (!entries.every(({ name }) => isIdentifier(name))) return undefined;
  for (const { cells } of rowsOf(table))
    log.removed(plainText(cells.length > 0 && cells[0]?.tagName === 'th' ? cells : (cells[0] ?? [])));
  return entries;
}

/** Reads the entries under `## Parameters`, `## Members` or `## Constants`: a name in backticks, or a table's row. */
export function readHeadingEntries(section: Span, log: Log): EntryList {
  const spans: (Span & { name?: string })[] = [{ lines: [], line: section.line }];
  const isCode = codeTracker();
  section.lines.forEach((line, offset) => {
    const name = isCode(line) ? undefined : NAME_LINE.exec(line.trim())?.[0];
    const isName = name !== undefined && /^[\w.*]+$/.test(parseEntryName(name).name);
    if (isName) {
      log.removed(name);
      spans.push({ name, lines: [], line: section.line + offset + 1 });
    } else spans.at(-1)?.lines.push(line);
  });

  const list: EntryList = { entries: [], intro: [] };
  for (const { name, lines, line } of spans) {
    const blocks = parseMarkup(lines, line, log);
    if (name) list.entries.push({ ...parseEntryName(name), line: line - 1, blocks });
    else list.intro = blocks;
  }
  if (list.entries.length > 0) return list;
  list.intro = list.intro.filter((block) => {
    const entries = block.tagName === 'table' ? tableEntries(block, log) : undefined;
    append(list.entries, entries ?? []);
    return !entries;
  });
  return list;
}
