import { parseMarkup } from '../markup/index.ts';
import type { Entry, Log } from '../page.ts';
import { isAnonymous } from '../signature/match.ts';
import { append, type Block } from '../tree.ts';
import { isIdentifier, parseEntryName } from './entry-name.ts';
import { codeTracker, ENTRY_DIRECTIVE, type Span } from './outline.ts';

/** The entries of a section, and the prose that belongs to none of them. */
export interface EntryList {
  entries: Entry[];
  intro: Block[];
}

const STRAY_ENTRY = /^#{4,6}[ \t]+-\s*(\S.*)$/;

interface OpenEntry {
  entry?: Entry;
  spans: Span[];
  /** How many `<dl>` were open at its heading. */
  depth: number;
}

function balance(line: string, tag: RegExp): number {
  return line.match(tag)?.reduce((sum, found) => sum + (found[1] === '/' ? -1 : 1), 0) ?? 0;
}

/**
 * Reads `### -param` and `### -field` entries. Where they stand in `<dl>` lists, the same heading also marks a nested
 * member and a mere value of the entry around it; `isNestedMember` tells those apart.
 */
export function readDirectiveEntries(section: Span, isNestedMember: (name: string) => boolean, log: Log): EntryList {
  const intro: OpenEntry = { spans: [{ lines: [], line: section.line }], depth: 0 };
  const all = [intro];
  const open = [intro];
  const isCode = codeTracker();
  let listDepth = 0;
  let tableDepth = 0;
  const inList = /^<dl\b/i.test(section.lines.find((line) => line.trim()) ?? '');

  section.lines.forEach((line, offset) => {
    const number = section.line + offset;
    const directive = isCode(line) ? undefined : (ENTRY_DIRECTIVE.exec(line) ?? STRAY_ENTRY.exec(line));

    const heading = directive?.at(-1) ?? '';
    const named = parseEntryName(heading);
    const isInner = inList && open.length > 1 && !named.direction && (tableDepth > 0 || listDepth > 1);

    if (
      directive &&
      isInner &&
      (tableDepth > 0 || !(isAnonymous(named.name) || (isIdentifier(named.name) && isNestedMember(named.name))))
    ) {
      open.at(-1)?.spans.at(-1)?.lines.push(`<dt>${heading}`);
    } else if (directive) {
      if (!isInner) [listDepth, tableDepth] = [inList ? 1 : 0, 0];
      while (open.length > 1 && (!isInner || (open.at(-1)?.depth ?? 0) >= listDepth)) open.pop();
      const parent = isAnonymous(named.name)
        ? undefined
        : open.findLast(({ entry }) => entry && !isAnonymous(entry.name))?.entry?.name;
      const entry: Entry = {
        ...named,
        name: parent ? `${parent}.${named.name}` : named.name,
        line: number,
        blocks: [],
      };
      if (directive.length === 2) entry.stray = true;
      const opened = { entry, spans: [{ lines: [], line: number + 1 }], depth: listDepth };
      all.push(opened);
      open.push(opened);
    } else {
      open.at(-1)?.spans.at(-1)?.lines.push(line);
      listDepth += balance(line, /<\/?dl\b/gi);
      tableDepth += balance(line, /<\/?table\b/gi);
      // When a list of nested members ends, the text goes on about the member around them.
      while (open.length > 2 && (open.at(-1)?.depth ?? 0) > listDepth) {
        open.pop();
        open.at(-1)?.spans.push({ lines: [], line: number + 1 });
      }
    }
  });

  const list: EntryList = { entries: [], intro: [] };
  for (const { entry, spans } of all) {
    for (const span of spans) append(entry?.blocks ?? list.intro, parseMarkup(span.lines, span.line, log));
    if (entry) list.entries.push(entry);
  }
  return list;
}
