import { closesFence, fenceOpening } from '../markup/chunks.ts';
import { unescapePlain } from './learn/escapes.ts';
import { roleOf, type SectionRole } from './roles.ts';

/** Lines of a file; `line` is the number of the first. */
export interface Span {
  lines: string[];
  line: number;
}

export interface RawSection extends SectionRole, Span {
  known: boolean;
}

export interface Outline {
  heading?: string;
  sections: RawSection[];
  /** The file ends inside a code block. */
  openFence: boolean;
}

const HEADING = /^\s{0,40}(#{1,6})[ \t]+(\S.*)$/;
export const ENTRY_DIRECTIVE = /^\s{0,40}#{2,6}[ \t]+-(param|field)(?:\s+(.*))?$/i;

/** Tells the lines of code blocks from the rest. A directive ends a block whose fence was never closed. */
export function codeTracker(): (line: string) => boolean {
  let marks: string | undefined;
  let inPre = false;
  return (line) => {
    if (/^#{2,3} -[a-z]/i.test(line)) {
      marks = undefined;
      inPre = false;
    } else if (marks) {
      if (closesFence(line, marks)) marks = undefined;
      return true;
    } else if (inPre || /<pre[ >]/i.test(line)) {
      inPre = !/<\/pre>/i.test(line) && (inPre || !line.includes('`'));
      return true;
    } else marks = fenceOpening(line)?.marks;
    return marks !== undefined;
  };
}

/** The section that a heading starts, if it starts one. */
function sectionAt(level: number, heading: string, current: RawSection): Omit<RawSection, keyof Span> | undefined {
  const known = roleOf(heading);
  const isDirective = heading.startsWith('-');
  const isIoctlPart = known?.role === 'titled' && /buffer|status|code/i.test(known.title) && level === 3;
  const inProse = current.role === 'remarks' || current.role === 'examples';
  if (known && (level <= 2 || isDirective || (isIoctlPart && !inProse))) return { ...known, known: true };
  return level === 2 ? { role: 'titled', title: heading.replace(/^-\s*/, ''), known: false } : undefined;
}

/** Splits the body of a Markdown page at its section headings. What precedes them is the description. */
export function outline(lines: string[], bodyStart: number): Outline {
  let current: RawSection = { role: 'description', title: '', known: true, lines: [], line: bodyStart + 1 };
  const result: Outline = { sections: [current], openFence: false };
  const isCode = codeTracker();
  for (let index = bodyStart; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const match = isCode(line) ? null : HEADING.exec(line);
    const level = match?.[1]?.length ?? 0;
    const heading = unescapePlain(match?.[2]?.trim() ?? '');
    const entryKind = match ? ENTRY_DIRECTIVE.exec(line)?.[1]?.toLowerCase() : undefined;
    const majorCode = level === 2 ? /^major code:\s*(?:\[\[xref-link:)?([^\]]+)\]*$/i.exec(heading)?.[1] : undefined;
    const section = match && !entryKind ? sectionAt(level, majorCode ? 'major code' : heading, current) : undefined;

    if (level === 1 && result.heading === undefined && result.sections.length === 1) {
      result.heading = heading;
      current.lines.push('');
    } else if (section) {
      current = { ...section, lines: [majorCode ?? ''], line: index + 1 };
      result.sections.push(current);
    } else if (entryKind && current.role !== 'parameters' && current.role !== 'members') {
      // Entries whose section heading is missing.
      const role = entryKind === 'param' ? 'parameters' : 'members';
      current = { role, title: '', known: true, lines: [line], line: index + 1 };
      result.sections.push(current);
    } else current.lines.push(line);
  }
  result.openFence = isCode('');
  return result;
}
