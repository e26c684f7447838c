// Microsoft's blocks of `Routine Description:`, `Arguments:` and `Return Value:`. Their text is plain.
import type { Part } from './parts.ts';

const TITLES: [RegExp, Part['role']][] = [
  [/^(?:(?:routine|function|macro|structure|method) )?description$|^abstract$|^purpose$/, 'description'],
  [/^(?:arguments?|parameters?|members|fields)$/, 'parameter'],
  [/^(?:return(?:ed)? values?|returns?)$/, 'returns'],
  [/^(?:remarks?|notes?)$/, 'remarks'],
  [/^examples?$/, 'examples'],
  [/^see also$/, 'seeAlso'],
];
const TITLE = /^\s{0,8}([A-Z][A-Za-z ]{3,24}?)\s?(?::\s*(.*))?$/;
const ENTRY = /^\s*\*?(\w+|\.\.\.)(?:\s*\([\w ,]+\))?(?:\s*-+(?:\s|$)|\s?:\s)\s*(.*)$/;
const NOTHING = /^\s*(?:none|void|n\/a)\.?\s*$/i;

function titleOf(line: string): Part | undefined {
  const [, title = '', rest = ''] = TITLE.exec(line) ?? [];
  const role = TITLES.find(([pattern]) => pattern.test(title.toLowerCase()))?.[1];
  return role && { role, lines: [rest] };
}

/** An entry starts with a name and a dash. A deeper line that looks the same lists one of its values. */
function splitEntries({ lines }: Part): Part[] {
  const parts: Part[] = [{ role: 'remarks', lines: [] }];
  let margin = Number.POSITIVE_INFINITY;
  for (const line of lines.filter((each) => !NOTHING.test(each))) {
    const [, name, text = ''] = ENTRY.exec(line) ?? [];
    if (name && line.search(/\S/) <= margin) {
      if (line !== lines[0]) margin = line.search(/\S/);
      parts.push({ role: 'parameter', name, lines: [text] });
    } else parts.at(-1)?.lines.push(line);
  }
  return parts;
}

/** Nothing unless it has a title for the description or the arguments. */
export function readRoutineBlock(comment: string): Part[] | undefined {
  const opening: Part = { role: 'description', lines: [] };
  const titled: Part[] = [];
  for (const line of comment.split('\n')) {
    const part = titleOf(line);
    if (part) titled.push(part);
    else (titled.at(-1) ?? opening).lines.push(line);
  }
  if (!titled.some(({ role }) => role === 'description' || role === 'parameter')) return undefined;
  // Before a titled description stands only the name or the prototype, which the page shows anyway.
  const parts = titled.some(({ role }) => role === 'description') ? titled : [opening, ...titled];
  return parts.flatMap((part) => (part.role === 'parameter' ? splitEntries(part) : part));
}
