import { parseMarkup } from '../markup/index.ts';
import { type Log, type Page, quote } from '../page.ts';
import { parseSignature } from '../signature/index.ts';
import { leafKey, leafKeys } from '../signature/match.ts';
import { append, type Block, textOf } from '../tree.ts';
import { readDirectiveEntries } from './directives.ts';
import { readEntryList } from './entries/list.ts';
import { readHeadingEntries } from './headings.ts';
import { ENTRY_DIRECTIVE, type RawSection } from './outline.ts';
import { tableRequirements } from './requirements.ts';
import { type Namings, namingsOf } from './titled/entries.ts';

export function addTitled(page: Page, title: string, line: number, blocks: Block[]): void {
  if (blocks.length === 0) return;
  const existing = page.sections.slice(-20).find((section) => section.title === title);
  if (existing) append(existing.blocks, blocks);
  else page.sections.push({ title, line, blocks });
}

/** Gives the section's code, and keeps the rest as notes. */
function readSyntaxSection(page: Page, section: RawSection, log: Log): string[] {
  const blocks = parseMarkup(section.lines, section.line, log);
  const code = blocks.filter((block) => block.tagName === 'pre').map((block) => textOf(block).trimEnd());
  let notes = blocks.filter((block) => block.tagName !== 'pre');
  const bare = section.lines.join('\n').trim();
  if (code.length === 0 && /[;})]$/.test(bare) && !bare.includes('</')) {
    code.push(bare);
    notes = [];
  }
  addTitled(page, 'Notes on the syntax', section.line, notes);
  return code;
}

function readSyntax(page: Page, sections: RawSection[], log: Log): void {
  const forms = sections
    .filter(({ role }) => role === 'syntax')
    .flatMap((section) => readSyntaxSection(page, section, log).map((code) => ({ code, line: section.line })));
  if (forms[0]) page.syntax = { code: [...new Set(forms.map(({ code }) => code))].join('\n\n'), line: forms[0].line };
}

function readEntries(
  page: Page,
  section: RawSection,
  declared: Set<string> | undefined,
  naming: Namings,
  log: Log,
): void {
  const field = section.role === 'parameters' ? 'parameters' : 'members';
  const hasDirectives = section.lines.some((line) => ENTRY_DIRECTIVE.test(line) || /^#{4} -/.test(line));
  if (!hasDirectives && field === 'members' && (page.kind === 'interface' || page.kind === 'class')) {
    addTitled(page, 'Methods', section.line, parseMarkup(section.lines, section.line, log));
    return;
  }
  const isNestedMember = (name: string): boolean =>
    field === 'members' && page.kind !== 'enum' && (declared?.has(leafKey(name)) ?? /[a-z]/.test(name));
  const marked = hasDirectives ? readDirectiveEntries(section, isNestedMember, log) : readHeadingEntries(section, log);
  // A page that was written by hand may have a UID too.
  const isByHand = !hasDirectives && marked.entries.length === 0 && marked.intro.length > 0;
  const { entries, intro } = isByHand ? readEntryList(marked.intro, naming(field), log) : marked;
  append(page[field], entries);
  addTitled(page, `Notes on the ${field}`, section.line, intro);
}

/** Fills a page from the sections of its Markdown outline, each according to its role. */
export function readSections(page: Page, sections: RawSection[], log: Log): void {
  readSyntax(page, sections, log);
  const members = page.syntax && parseSignature(page.syntax.code, page.kind, page.name).members;
  const declared = leafKeys(members);
  const naming = namingsOf(page);

  for (const section of sections) {
    const { role, title, line } = section;
    if (role === 'parameters' || role === 'members') readEntries(page, section, declared, naming, log);
    else if (role !== 'syntax') {
      const blocks = parseMarkup(section.lines, line, log);
      if (role === 'requirements') {
        const { stated, rest } = tableRequirements(blocks, log);
        append(page.requirements, stated);
        addTitled(page, 'Notes on the requirements', line, rest);
      } else if (role !== 'titled') append(page[role], blocks);
      else {
        const fate = blocks.length === 0 ? 'is empty' : 'was kept under its own title';
        if (!section.known) log.repaired('unknown-section', line, `The section ${quote(title)} ${fate}.`);
        addTitled(page, title, line, blocks);
      }
    }
  }
}
