import { parseMarkup } from '../../markup/index.ts';
import type { Log, Page } from '../../page.ts';
import { append, type Block, plainText } from '../../tree.ts';
import { type EntryList, readDirectiveEntries } from '../directives.ts';
import { readEntryList } from '../entries/list.ts';
import type { Naming } from '../entries/naming.ts';
import { ENTRY_DIRECTIVE, type RawSection } from '../outline.ts';
import { requirementRow } from '../requirements.ts';
import { roleOf } from '../roles.ts';
import { addTitled } from '../sections.ts';
import { type Field, namingsOf, takeDataType, withoutMemberLeadIns } from './entries.ts';
import { takeRequirements } from './requirements.ts';
import { liftSyntax, takeSyntax } from './syntax.ts';

/** The field whose entries a section lists. */
function fieldOf(page: Page, { role, title }: RawSection): Field | undefined {
  if (role === 'members' && /^(?:function|macro)$/.test(page.kind)) return 'parameters';
  if (role === 'parameters' || role === 'members') return role;
  if (/^(?:struct|union|enum)$/.test(page.kind) && /^(?:elements|enumerators|values)$/i.test(title)) return 'members';
  if (page.kind === 'bugcheck' && /\bparameters$/i.test(title)) return 'parameters';
  return page.kind === 'class' && /^properties$/i.test(title) ? 'members' : undefined;
}

function readEntries(page: Page, section: RawSection, field: Field, naming: Naming, log: Log): void {
  const { lines, line, title } = section;
  const { entries, intro }: EntryList = lines.some((each) => ENTRY_DIRECTIVE.test(each))
    ? readDirectiveEntries(section, () => false, log)
    : readEntryList(withoutMemberLeadIns(parseMarkup(lines, line, log), log), naming, log);
  for (const entry of entries) takeDataType(entry, log);
  append(page[field], entries);
  const ownTitle =
    /^[A-Z]/.test(title) && page.kind !== 'bugcheck' ? title : field === 'members' ? 'Members' : 'Parameters';
  const isInheritance = field === 'members' && /\binherits from\b/.test(plainText(intro[0] ?? []));
  addTitled(page, isInheritance ? 'Inheritance' : entries.length > 0 ? `Notes on the ${field}` : ownTitle, line, intro);
}

/** A debugger command gives its requirements as sections. */
function readTitledSection(page: Page, { title, line }: RawSection, blocks: Block[], log: Log): void {
  const words = /^dll$/i.test(title) ? plainText(blocks) : '';
  if (/^[\w.-]+\.dll$/i.test(words)) {
    append(page.requirements, requirementRow('DLL', words, line));
    log.removed(words);
    return;
  }
  const rest = page.kind === 'command' && /^environment$/i.test(title) ? takeRequirements(page, blocks, log) : blocks;
  addTitled(page, (page.kind === 'ioctl' && roleOf(title)?.title) || title, line, rest);
}

/** A shader instruction lists its operands right after its syntax, under no heading. */
function liftOperands(page: Page, log: Log): void {
  const at = page.description.findIndex(
    (block) => block.tagName === 'table' && /^Item Description/.test(plainText(block)),
  );
  if (at < 0 || !page.syntax || page.parameters.length > 0) return;
  const { entries, intro } = readEntryList(page.description.slice(at, at + 1), namingsOf(page)('parameters'), log);
  page.description = page.description.toSpliced(at, 1, ...intro);
  page.parameters = entries;
}

/** Fills a page from its sections. The syntax comes first, since it tells the names of entries from other terms. */
export function readBody(page: Page, sections: RawSection[], lines: string[], log: Log, declared?: string[]): void {
  const blocksOf = (section: RawSection): Block[] => parseMarkup(section.lines, section.line, log);
  const withRole = (role: string): RawSection[] => sections.filter((section) => section.role === role);
  page.description = withRole('description').flatMap(blocksOf);
  const [syntax] = withRole('syntax');
  if (syntax) {
    const notes = takeSyntax(page, withRole('syntax').flatMap(blocksOf), lines);
    addTitled(page, page.syntax ? 'Notes on the syntax' : syntax.title, syntax.line, notes);
  } else if (page.kind !== 'constants' && page.kind !== 'rule') liftSyntax(page, lines);

  const naming = namingsOf(page, declared);
  for (const section of sections) {
    const { role, line } = section;
    const field = fieldOf(page, section);
    if (field) readEntries(page, section, field, naming(field), log);
    else if (role === 'titled') readTitledSection(page, section, blocksOf(section), log);
    else if (role === 'requirements')
      addTitled(page, 'Notes on the requirements', line, takeRequirements(page, blocksOf(section), log));
    else if (role === 'returns' || role === 'remarks' || role === 'examples' || role === 'seeAlso')
      append(page[role], blocksOf(section));
  }
  liftOperands(page, log);
}
