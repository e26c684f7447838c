// Cuts the sections that are about APIs out of a file, and leaves a link in the place of each.
import { anchorKey } from '../../link/anchors.ts';
import { addTo } from '../../lists.ts';
import { encodeMarks } from '../../markup/html.ts';
import { type Entry, Log, type Page, quote } from '../../page.ts';
import { parseSignature } from '../../signature/index.ts';
import { plainText } from '../../tree.ts';
import { headerSlug } from '../identity.ts';
import type { Span } from '../outline.ts';
import type { RawFile } from '../reader.ts';
import { DETAILS_RANK, namesInHeading, summaryAt } from './headings.ts';
import { readSubject } from './page.ts';
import type { ApiSection } from './sections.ts';

/** One of the APIs of a file that has several. */
export interface Part {
  page: Page;
  log: Log;
  /** The fragments that lead to it, as `anchorKey` spells them. */
  fragments: string[];
  /** Its share of the file as it was written. */
  written: Span;
}

export interface Cut {
  parts: Part[];
  /** The lines that remain, to be read and as they were written. */
  lines: string[];
  written: string[];
}

/** A line of tags that only fold or indent a section. */
const WRAPPING = /^(?:\s*<\/?(?:details|blockquote|br)\b[^<>]*>)+\s*$/i;
const MARK = /[&<>*_`[\]\\|]/g;

/** No heading has this fragment, so it is unique where titles repeat. */
const fragmentOf = ({ heading }: ApiSection, position: number): string => `part${position}at${heading.index}`;

function linksTo(section: ApiSection, summary: string): string {
  const links = section.subjects.map(
    ({ name }, position) => `[${encodeMarks(name, MARK)}](#${fragmentOf(section, position)})`,
  );
  return `- ${links.join(', ')}${summary && ` – ${encodeMarks(summary, MARK)}`}`;
}

/** The lines below the heading, which gives way to the summary that it may hold. */
function bodyOf({ heading, end }: ApiSection, lines: string[]): Span {
  const isFolded = heading.rank >= DETAILS_RANK;
  const own = lines.slice(heading.index, end).map((line) => (isFolded && WRAPPING.test(line) ? '' : line));
  own.fill('', 0, summaryAt(lines, heading.index)?.length ?? 1);
  const { summary, prototype } = namesInHeading(heading.title);
  if (prototype) own[0] = `<pre>${encodeMarks(prototype.code, /[&<>]/g)}</pre>`;
  if (summary) own[0] += `<p>${encodeMarks(summary, MARK)}</p>`;
  return { lines: own, line: heading.index + 1 };
}

/** The anchors that were set by hand, each with the innermost section that it is in. */
function anchorsBySection({ anchors }: RawFile, sections: ApiSection[]): Map<ApiSection | undefined, string[]> {
  const names = new Map<ApiSection | undefined, string[]>();
  let last = -1;
  for (const { name, line } of anchors) {
    while ((sections[last + 1]?.heading.index ?? Number.POSITIVE_INFINITY) < line) last++;
    let section = sections[last];
    while (section && section.end < line) section = section.parent;
    addTo(names, section, name);
  }
  return names;
}

/** Where functions share a text, each keeps the parameters that it takes, and those that none does. */
function dropOthersParameters(parts: Part[]): void {
  const takenBy = ({ page }: Part): string[] =>
    parseSignature(page.syntax?.code ?? '', page.kind, page.name).parameters?.map(({ name }) => name) ?? [];
  const all = new Set(parts.flatMap(takenBy));
  for (const part of parts) {
    const own = new Set(takenBy(part));
    const isOthers = ({ name }: Entry): boolean => all.has(name) && !own.has(name);
    for (const { blocks } of part.page.parameters.filter(isOthers)) part.log.removed(plainText(blocks));
    part.page.parameters = part.page.parameters.filter((entry) => !isOthers(entry));
  }
}

/** `title` is the file's, which may name the header. */
export function cutParts(file: RawFile, sections: ApiSection[], title: string): Cut {
  const [lines, written] = [[...file.lines], file.text.split('\n')];
  const header = /^\S+\.h(?:pp)?$/.test(title) ? headerSlug(title) : '';
  const metadata = new Map([...file.metadata].filter(([key]) => key === 'ms.date'));
  const anchors = anchorsBySection(file, sections);
  // From the end, so that a section is read after those within it have become links.
  const parts = sections.toReversed().map((section) => {
    const { heading, end, subjects, isMisnamed } = section;
    const body = bodyOf(section, lines);
    const own = { ...file, metadata, text: body.lines.join('\n') };
    const share = { lines: written.slice(heading.index, end), line: body.line };
    const made = subjects.map((subject, position): Part => {
      const log = new Log();
      log.removed(heading.title);
      if (isMisnamed) log.repaired('broken-metadata', body.line, wrongTitle(heading.title, subject.name));
      const page = readSubject(subject, body, own, subject.name, log);
      page.header ||= header;
      const shared = position === 0 ? [heading.title, ...(anchors.get(section) ?? [])] : [];
      return {
        page,
        log,
        fragments: [fragmentOf(section, position), subject.name, ...shared].map(anchorKey),
        written: share,
      };
    });
    if (made.length > 1) dropOthersParameters(made);
    lines.fill('', heading.index, end);
    written.fill('', heading.index, end);
    lines[heading.index] = linksTo(section, namesInHeading(heading.title).summary);
    if (heading.rank % DETAILS_RANK === 0) unwrap(lines, section);
    return made;
  });
  return { parts: parts.reverse().flat(), lines, written };
}

/** Takes away the `<details>` that held a section. */
function unwrap(lines: string[], { heading, end }: ApiSection): void {
  for (const index of [heading.index - 1, end]) if (WRAPPING.test(lines[index] ?? '')) lines[index] = '';
}

export function wrongTitle(title: string, name: string): string {
  return `The title is ${quote(title)}, but the text is about ${name}, which was used.`;
}
