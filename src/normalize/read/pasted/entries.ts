import type { Entry, Log } from '../../page.ts';
import { leafKey } from '../../signature/match.ts';
import type { EntryList } from '../directives.ts';
import { type EntryName, isIdentifier, parseEntryName } from '../entry-name.ts';
import { cellsOf, isRuleRow, type Line } from './lines.ts';
import { plainBlocks } from './prose.ts';

const LONE_WORD = /^(?:value|meaning|description|flag|term|note|important|warning|caution|tip|none|tbd|type)$/i;

/** A name starts an entry when the signature has it, or when it looks like nothing else. */
function entryName(written: string, declared: Set<string> | undefined, isConstant: boolean): EntryName | undefined {
  const named = written.length < 200 && !/\w\.$/.test(written) ? parseEntryName(written) : undefined;
  if (!named || !isIdentifier(named.name) || (named.value && !/^[-(\d]/.test(named.value)) || written.endsWith(':'))
    return undefined;
  if (declared?.has(leafKey(named.name)) || named.direction) return named;
  return !LONE_WORD.test(named.name) && (isConstant || /[a-z]/.test(named.name)) ? named : undefined;
}

/** Reads entries written as `Name [in]`, `[in] Name` or `Name`, or as the rows of a table of constants. */
export function readPlainEntries(
  lines: Line[],
  declared: Set<string> | undefined,
  areConstants: boolean,
  log: Log,
): EntryList {
  const groups: { entry?: Entry; lines: Line[] }[] = [{ lines: [] }];
  const started = new Set<string>();
  for (const line of lines) {
    const current = groups.at(-1);
    if (isRuleRow(line) || /^(?:name|constant)s?\W+description\W*$/i.test(line.text) || !/\w|\.\.\./.test(line.text)) {
      log.removed(line.text);
      continue;
    }
    const cells = areConstants ? cellsOf(line) : undefined;
    const flat = cells?.join(' ') ?? line.text;
    const [, word = '', value, after] =
      (areConstants && /^(\w*?) ?(?:Value: ?(-?\w+) ?|(?<=\w) )(.*)$/.exec(flat)) || [];
    const isRow = word && (value || cells || (declared?.has(leafKey(word)) && !started.has(word)));
    const named = entryName(isRow ? word : line.text, declared, areConstants);
    const rest = after ? [{ ...line, raw: after, text: after }] : [];
    if (named && (!started.has(named.name) || declared?.has(leafKey(named.name)))) {
      started.add(named.name);
      log.removed(line.text);
      groups.push({
        entry: { ...named, ...(value && { value }), line: line.number, blocks: [] },
        lines: isRow ? rest : [],
      });
    } else if (!word && value && current?.entry && current.lines.length === 0) {
      current.entry.value = value;
      current.lines = rest;
      log.removed(line.text);
    } else current?.lines.push(line);
  }
  return {
    intro: plainBlocks(groups[0]?.lines ?? []),
    entries: groups.flatMap((group) => (group.entry ? [{ ...group.entry, blocks: plainBlocks(group.lines) }] : [])),
  };
}
