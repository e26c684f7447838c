// Once it is sure that some lines are about an API, more may count as a section's heading than otherwise.
import { encodeMarks } from '../../markup/html.ts';
import type { Log } from '../../page.ts';
import { declarationsIn } from '../../signature/declarations.ts';
import { codeTracker, type Outline, type Span } from '../outline.ts';
import { type Role, roleOf } from '../roles.ts';
import { titledOutline } from '../titled/sections.ts';
import { inlineDeclaration } from './code.ts';
import { DETAILS_RANK, HEADING, type Heading, headingsOf } from './headings.ts';

const SYNONYMS: [RegExp, string][] = [
  [/^(?:declaration|definition|signature|synopsis)$/i, 'Syntax'],
  [/^(?:params|parameter|args)$/i, 'Parameters'],
  [/^(?:return|result|return codes?)$/i, 'Return value'],
  [/^discussion$/i, 'Remarks'],
];
/** `**Parameters**` or `<p><b>Returns:</b> Zero.` */
const BOLD_LABEL =
  /^(<p>)? ?(?:\*\*|__|<b>|<strong>)([a-z ]{4,20}:?)(?:\*\*|__|<\/b>|<\/strong>)(:?) ?(<br ?\/?>)?(.*)$/i;
/** A table's row need not start with a bar. */
const ITEM_NAME = /^(?:[-*+] |\||(?=[^|]{1,80}\|)) *(?:`|\*{1,2})?([\w\\]+)/;
const PLAIN_LABEL = /^(<p>)?([A-Z][A-Za-z ]{3,20})(:) ?()(<\/p>)?$/;

/** A section's usual title, from any that says the same. */
export function sectionTitle(written: string): string | undefined {
  const title = written.replace(/:$/, '').trim();
  const role = roleOf(title)?.role;
  return role && role !== 'titled' ? title : SYNONYMS.find(([pattern]) => pattern.test(title))?.[1];
}

const roleOfHeading = ({ title }: Heading): Role | undefined => roleOf(sectionTitle(title) ?? '')?.role;

/** A section's title that is only set in bold, with the text that follows it on the line. */
function labelIn(line: string): { title: string; rest: string } | undefined {
  const [, opening = '', written = '', colon, lineBreak, after = ''] =
    BOLD_LABEL.exec(line) ?? PLAIN_LABEL.exec(line) ?? [];
  const rest = /^\s*(?:<\/p>)?\s*$/.test(after) ? '' : opening + after;
  const title = sectionTitle(written);
  return title && (!rest || colon || lineBreak || written.endsWith(':')) ? { title, rest } : undefined;
}

/** The roles of the sections that headings or labels start. */
export function rolesIn(lines: string[], headings: Heading[]): Set<Role | undefined> {
  return new Set([...headings.map(roleOfHeading), ...lines.map((line) => roleOf(labelIn(line)?.title ?? '')?.role)]);
}

/** Moves the headings so that the sections' are at the second level. */
function levelHeadings(lines: string[], headings: Heading[], entries: Set<string>): void {
  const ofSections = headings.filter((heading) => roleOfHeading(heading) && !entries.has(heading.title));
  const deciding = headings.some(({ rank }) => rank === 1) ? [{ rank: 1 }] : ofSections;
  const top = deciding.reduce((least, { rank }) => Math.min(least, rank % DETAILS_RANK), 7);
  for (const { index, title } of headings) {
    const [, marks = '', written] = HEADING.exec(lines[index] ?? '') ?? [];
    const level = top > 6 ? marks.length : Math.min(6, Math.max(2, marks.length + 2 - top));
    if (marks) lines[index] = `${'#'.repeat(level)} ${(!entries.has(title) && sectionTitle(title)) || written}`;
  }
}

/** A list or table that starts with an entry's name, and the line where other text goes on after it. */
function entryListIn(lines: string[], entries: Set<string>): { start: number; textAfter?: number } | undefined {
  const isCode = codeTracker();
  const item = lines.findIndex(
    (line) => !isCode(line) && entries.has(ITEM_NAME.exec(line)?.[1]?.replaceAll('\\', '') ?? ''),
  );
  const start = /^[-*+] /.test(lines[item] ?? '') ? item : item - 2;
  if (start < 0 || /^[-*+|]/.test(lines[start - 1] ?? '')) return undefined;
  const after = lines.findIndex(
    (line, index) => index > item && !lines[index - 1]?.trim() && /^(?![-*+] |\|)\S/.test(line),
  );
  return { start, textAfter: after < 0 ? undefined : after };
}

function asCodeBlock(line: string): string {
  const code = inlineDeclaration(line);
  return code && declarationsIn(code).length > 0 ? `<pre>${encodeMarks(code, /[&<>]/g)}</pre>` : line;
}

/** The sections of the lines below an API's heading. `entries` are the names of its parameters or members. */
export function looseOutline(span: Span, entries: Set<string>, entryTitle: string, log: Log): Outline {
  const lines = span.lines.map(asCodeBlock);
  const headings = headingsOf(lines, 0);
  levelHeadings(lines, headings, entries);
  const roles = new Set(headings.filter(({ title }) => !entries.has(title)).map(roleOfHeading));
  // The text that shares its line with a heading made here, by the line's index.
  const firstLines = new Map<number, string>();
  const startSection = (index: number, title: string, firstLine: string): void => {
    firstLines.set(index, firstLine);
    roles.add(roleOf(title)?.role);
    lines[index] = `## ${title}`;
  };

  const hasEntries = (): boolean => roles.has('parameters') || roles.has('members');
  const hasSections = hasEntries() || roles.has('returns');
  const isCode = codeTracker();
  for (const [index, line] of hasSections ? [] : lines.entries()) {
    const label = isCode(line) ? undefined : labelIn(line);
    if (!label || roles.has(roleOf(label.title)?.role)) continue;
    // A label that is not followed by a break shares its paragraph with the text, which the audit seeks as a whole.
    if (label.rest && !/<br/i.test(line)) log.removed(line);
    startSection(index, label.title, label.rest);
  }
  // Entries may have headings of their own, and none above them.
  const [first] = headings;
  const siblings = headings.filter(({ rank, title }) => rank === first?.rank && !sectionTitle(title));
  if (first && siblings[0] === first && siblings.some(({ title }) => entries.has(title)) && !hasEntries()) {
    for (const { index, title } of siblings) if (entries.has(title)) lines[index] = `### ${title}`;
    startSection(first.index, entryTitle, `### ${first.title}`);
  }
  const opening = lines.slice(0, Math.min(first?.index ?? lines.length, ...firstLines.keys()));
  const list = hasEntries() ? undefined : entryListIn(opening, entries);
  if (list) startSection(list.start, entryTitle, lines[list.start] ?? '');
  if (list?.textAfter) startSection(list.textAfter, 'Description', lines[list.textAfter] ?? '');

  const body = titledOutline({ lines, bodyStart: 0 }, entries);
  for (const [position, section] of body.sections.entries()) {
    if (position > 0) section.lines[0] = firstLines.get(section.line - 1) ?? '';
    section.line += span.line - 1;
  }
  return body;
}
