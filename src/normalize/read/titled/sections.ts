import { codeTracker, type Outline, outline, type RawSection } from '../outline.ts';
import type { RawFile } from '../reader.ts';
import { type Role, roleOf } from '../roles.ts';
import { plainHeading } from './title.ts';

type Text = Pick<RawFile, 'lines' | 'bodyStart'>;

const HEADING = /^ {0,3}(#{1,6})(?:[ \t]+(.*))?$/;
/** Titles that authors put at any level. */
const MAIN_ROLES = new Set<Role | undefined>([
  'syntax',
  'parameters',
  'members',
  'returns',
  'remarks',
  'requirements',
  'seeAlso',
]);
const MAIN_TITLES = /^(?:dll|environment|additional information)$/i;
const MEMBER_GROUPS = /^(?:methods|properties|events|constructors)$/i;

const SYNONYMS: [RegExp, Role][] = [
  [/^(?:entries|parameter)$/i, 'parameters'],
  [/^related (?:articles|content|links)$/i, 'seeAlso'],
  [/^(?:-?return|return codes?)$/i, 'returns'],
  [/^usage$/i, 'syntax'],
];

/** Whether a heading below the second level starts a section all the same. `parent` is the second-level one. */
function standsAlone(title: string, parent: string, taken: Set<Role | undefined>): boolean {
  const role = roleOf(title)?.role;
  const parentRole = parent ? roleOf(parent)?.role : 'description';
  if (parentRole === 'members' && MEMBER_GROUPS.test(title)) return true;
  if (/^dll$/i.test(parent)) return true;
  if (MAIN_TITLES.test(title)) return parentRole !== 'remarks';
  if (!MAIN_ROLES.has(role) || taken.has(role) || /^(?:comments|arguments|fields|constants)$/i.test(title))
    return false;
  const isClosing = role === 'requirements' || role === 'seeAlso';
  return (
    isClosing ||
    parentRole === 'description' ||
    parentRole === 'syntax' ||
    (parentRole === 'parameters' && role !== 'members')
  );
}

/** The lines with each section's heading plain and at the second level. A heading with no words is dropped. */
function withLevelHeadings({ lines, bodyStart }: Text, entries: Set<string>): string[] {
  const isCode = codeTracker();
  const headings = lines.map((line, index) => {
    const match = index < bodyStart || isCode(line) ? null : HEADING.exec(line);
    return match && { level: match[1]?.length ?? 0, title: plainHeading(match[2] ?? '').replace(/ #+$|:$/, '') };
  });
  const taken = new Set(headings.map((heading) => (heading?.level === 2 ? roleOf(heading.title)?.role : undefined)));
  let parent = '';
  const isEntry = (title: string): boolean =>
    entries.has(title) && /^(?:parameters|members)$/.test(roleOf(parent)?.role ?? '');
  return lines.map((line, index) => {
    const heading = headings[index];
    if (!heading || heading.level === 1) return line;
    if (!heading.title) return '';
    if (heading.level === 2) parent = heading.title;
    else if (isEntry(heading.title) || !standsAlone(heading.title, parent, taken)) return line;
    if (/^dll$/i.test(heading.title)) parent = heading.title;
    return `## ${heading.title}`;
  });
}

/** An included alert can bring a heading, under which the page's own opening text then stands. */
function opensWithBanner({ sections: [opening, next] }: Outline): boolean {
  const firstLine = next?.role === 'titled' ? next.lines.find((line) => line.trim()) : undefined;
  return Boolean(firstLine?.startsWith('> [!') && opening?.lines.every((line) => !line.trim()));
}

/** The sections of a page with plain headings, each under its own title. A heading among `entries` starts none. */
export function titledOutline(file: Text, entries = new Set<string>()): Outline {
  const lines = withLevelHeadings(file, entries);
  const body = outline(lines, file.bodyStart);
  for (const section of body.sections.slice(1)) {
    const written = plainHeading(lines[section.line - 1] ?? '').replace(/^#+ /, '');
    section.role = SYNONYMS.find(([pattern]) => pattern.test(written))?.[1] ?? section.role;
    if (!written.startsWith('-') && !/^major code:/i.test(written)) section.title = written;
  }
  if (opensWithBanner(body)) (body.sections[1] as RawSection).role = 'description';
  return body;
}
