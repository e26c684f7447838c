import type { ApiKind } from '../../../model/record.ts';
import { emptyPage, type Log, type Page, Rejection, shortName } from '../../page.ts';
import { parseSignature, type Signature } from '../../signature/index.ts';
import { leafKeys } from '../../signature/match.ts';
import { append, type Block, element, text } from '../../tree.ts';
import { parseDate } from '../dates.ts';
import { headerSlug, identify, parseTitle, type Title } from '../identity.ts';
import { readPlainEntries } from '../pasted/entries.ts';
import { footerStart, isButton, isProse } from '../pasted/furniture.ts';
import type { Line } from '../pasted/lines.ts';
import { joinCode, plainBlocks } from '../pasted/prose.ts';
import { readPlainRequirements } from '../pasted/requirements.ts';
import type { RawFile, Reading } from '../reader.ts';
import { roleOf, type SectionRole } from '../roles.ts';

interface PlainSection extends SectionRole {
  heading: Line;
  lines: Line[];
}

/** Words that are also a table's heading or a member's name do not start a section here. */
function headingRole(line: Line | undefined): SectionRole | undefined {
  const isAmbiguous =
    /^(?:description|comments|fields|arguments|prototype|properties)$|^[a-z]+[A-Z]|^[A-Z][a-z]+[A-Z]|[_*]/.test(
      line?.text.replace(/^[A-Z][a-z]+$/, (word) => word.toLowerCase()) ?? '',
    );
  return line && !isAmbiguous && !line.text.endsWith(':') ? roleOf(line.text) : undefined;
}

function titleOf({ text: value }: Line): Title | undefined {
  const title = parseTitle(value);
  if (title?.kind || title?.headerFile) return title;
  // A translated title still has the API's name and its header.
  const headerFile = value.length < 200 ? /[(（]([\w-]+\.h)[)）]$/i.exec(value)?.[1] : undefined;
  const name = headerFile && value.match(/[A-Za-z_]\w*(?:::\w+)?/g)?.find((word) => /_|\w[A-Z]/.test(word));
  return name ? { name, headerFile } : undefined;
}

function kindFromSyntax(code: string, sections: PlainSection[]): ApiKind {
  const keyword = /^\s*(?:typedef\s+)?(struct|union|enum)\b[^;(]*\{/.exec(code)?.[1];
  if (keyword) return keyword as ApiKind;
  if (sections.some(({ title }) => title === 'Input buffer')) return 'ioctl';
  if (!code && sections.some(({ title }) => title === 'Methods' || title === 'Inheritance')) return 'interface';
  return /^\w+\s+\w+;/.test(code) ? 'callback' : 'function';
}

/** The "In this article" list names the sections before they come. */
function contentsLines(lines: Line[]): Set<Line> {
  const last = new Map(lines.flatMap((line) => (headingRole(line) ? [[line.text.toLowerCase(), line]] : [])));
  const comesAgain = (line: Line | undefined): boolean =>
    headingRole(line) !== undefined && last.get(line?.text.toLowerCase() ?? '') !== line;
  const first = lines.findIndex((line) => headingRole(line));
  const listed = new Set<Line>();
  for (let index = first; comesAgain(lines[index]); index++) listed.add(lines[index] as Line);
  return listed.size > 1 ? listed : new Set();
}

function split(lines: Line[]): { preamble: Line[]; sections: PlainSection[] } {
  const preamble: Line[] = [];
  const sections: PlainSection[] = [];
  for (const line of lines) {
    const role = headingRole(line);
    // Under "Return value", the same words head a table's first column.
    if (role && !(role.role === 'returns' && sections.at(-1)?.role === 'returns'))
      sections.push({ ...role, heading: line, lines: [] });
    else (sections.at(-1)?.lines ?? preamble).push(line);
  }
  return { preamble, sections };
}

function readSection(page: Page, section: PlainSection, signature: Signature | undefined, log: Log): void {
  const { role, lines, heading } = section;
  const addTitled = (title: string, blocks: Block[]): void => {
    if (blocks.length > 0) page.sections.push({ title, line: heading.number, blocks });
  };
  const listsMethods = role === 'members' && (page.kind === 'interface' || page.kind === 'class');
  if (role === 'titled' || listsMethods) addTitled(listsMethods ? 'Methods' : section.title, plainBlocks(lines));
  else if (role === 'parameters' || role === 'members') {
    const { entries, intro } = readPlainEntries(lines, leafKeys(signature?.[role]), page.kind === 'enum', log);
    append(page[role], entries);
    addTitled(`Notes on the ${role}`, intro);
  } else if (role === 'requirements') {
    const { stated, rest } = readPlainRequirements(lines, log);
    append(page.requirements, stated);
    addTitled('Notes on the requirements', plainBlocks(rest));
  } else if (role === 'seeAlso') {
    for (const line of lines) page.seeAlso.push(element('p', [text(line.text)], {}, line.number));
  } else if (role !== 'syntax') append(page[role], plainBlocks(lines));
}

/** Reads text that was copied from a browser: no markup, no header, and the page's furniture around it. */
export function readPasted(file: RawFile, log: Log): Reading | undefined {
  if (file.metadata.size > 0 || file.lines.find((line) => line.trim())?.startsWith('# ')) return undefined;
  const all = file.lines.flatMap((raw, index) =>
    raw.trim() ? [{ raw: raw.trimEnd(), text: raw.trim(), number: index + 1 }] : [],
  );
  const contents = contentsLines(all);
  const { preamble, sections } = split(all.filter((line) => !contents.has(line) && !isButton(line)));
  // A sidebar's entries look like titles too; the page's own is the last before its first sentence.
  const candidates = preamble.flatMap((line, index) => (titleOf(line) ? [index] : []));
  const titleIndex = candidates.at(-1) ?? -1;
  const title = preamble[titleIndex] && titleOf(preamble[titleIndex]);
  if (!title) return undefined;
  const last = sections.at(-1);
  const lastLine = all.at(-1)?.number ?? 1;
  if (!last) throw new Rejection('The file is cut short or no reference page: no section follows its title.', lastLine);
  last.lines.splice(footerStart(last.lines, last.role === 'seeAlso'));

  const afterTitle = preamble.slice(titleIndex + 1);
  const start = afterTitle.findIndex((line) => isProse(line, shortName(title.name)));
  const description = start < 0 ? [] : afterTitle.slice(start).filter((line) => !/^in this article$/i.test(line.text));
  const syntax = sections.find((section) => section.role === 'syntax');
  const code = joinCode((syntax?.lines ?? []).filter((line) => !/^(?:c|cpp|syntax)$/i.test(line.text)));
  // Older pages are titled with a callback's role; its type is the name that later editions use.
  const callbackType = new RegExp(`^(\\w+)\\s+${title.name};`).exec(code)?.[1];
  const kind = callbackType ? 'callback' : (title.kind ?? kindFromSyntax(code, sections));
  const page = emptyPage(identify('', callbackType ?? title.name, kind));
  if (callbackType) page.titleName = title.name;
  if (syntax && code) page.syntax = { code, line: syntax.heading.number };
  page.description = plainBlocks(description);
  const signature = page.syntax && parseSignature(code, page.kind, page.name);
  for (const section of sections) readSection(page, section, signature, log);
  page.header = headerSlug(title.headerFile ?? page.requirements.find(({ key }) => key === 'header')?.value ?? '');

  const kept = new Set([
    ...description,
    ...sections.flatMap((section) => [section.heading, ...section.lines]),
    preamble[titleIndex],
  ]);
  const furniture = all.filter((line) => !kept.has(line));
  for (const line of [...furniture, ...sections.map(({ heading }) => heading), preamble[titleIndex] as Line])
    log.removed(line.text);
  if (furniture[0]) {
    const numbers = furniture.slice(0, 40).map((line) => line.number);
    const where = `line ${numbers.join(', ')}${furniture.length > 40 ? ' and more' : ''}`;
    log.repaired('page-furniture', furniture[0].number, `Buttons, prompts and footers were dropped: ${where}.`);
  }
  const year = furniture.map((line) => /^©\s*(?:\w+ )?(\d{4})\b/.exec(line.text)?.[1]).find(Boolean);
  page.date = furniture.map((line) => parseDate(line.text.slice(0, 200))).find(Boolean) ?? (year && `${year}-01-01`);
  const ending = last.lines.at(-1)?.text ?? '';
  const breaksOff = !ending || /[a-z,] [a-z]+,?$|[(,]$/.test(ending.slice(-80));
  if (breaksOff && !sections.some(({ role }) => role === 'requirements')) {
    log.unrepaired('truncated-file', lastLine, 'The file seems cut short: it ends before its requirements.');
  }
  return { type: 'page', page };
}
