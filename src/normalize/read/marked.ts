import { parseMarkup } from '../markup/index.ts';
import { emptyPage, type Identity, type LearnFamily, type Log, type Page, quote } from '../page.ts';
import { parseSignature } from '../signature/index.ts';
import { leafKey } from '../signature/match.ts';
import { append, type Block, textOf } from '../tree.ts';
import { metadataAliases } from './aliases.ts';
import { readDirectiveEntries } from './directives.ts';
import { readHeadingEntries } from './headings.ts';
import type { Metadata } from './metadata.ts';
import { ENTRY_DIRECTIVE, type RawSection } from './outline.ts';
import { headerRequirements, tableRequirements } from './requirements.ts';

function addTitled(page: Page, title: string, line: number, blocks: Block[]): void {
  if (blocks.length === 0) return;
  const existing = page.sections.slice(-20).find((section) => section.title === title);
  if (existing) append(existing.blocks, blocks);
  else page.sections.push({ title, line, blocks });
}

function readSyntax(page: Page, section: RawSection, log: Log): void {
  const blocks = parseMarkup(section.lines, section.line, log);
  const code = blocks.filter((block) => block.tagName === 'pre').map((block) => textOf(block).trimEnd());
  let notes = blocks.filter((block) => block.tagName !== 'pre');
  const bare = section.lines.join('\n').trim();
  if (code.length === 0 && /[;})]$/.test(bare) && !bare.includes('</')) {
    code.push(bare);
    notes = [];
  }
  const distinct = new Set([...(page.syntax ? [page.syntax.code] : []), ...code]);
  if (distinct.size > 0) page.syntax = { code: [...distinct].join('\n\n'), line: page.syntax?.line ?? section.line };
  addTitled(page, 'Notes on the syntax', section.line, notes);
}

function readEntries(page: Page, section: RawSection, declared: Set<string> | undefined, log: Log): void {
  const field = section.role === 'parameters' ? 'parameters' : 'members';
  const hasDirectives = section.lines.some((line) => ENTRY_DIRECTIVE.test(line) || /^#{4} -/.test(line));
  if (!hasDirectives && field === 'members' && (page.kind === 'interface' || page.kind === 'class')) {
    addTitled(page, 'Methods', section.line, parseMarkup(section.lines, section.line, log));
    return;
  }
  const isNestedMember = (name: string): boolean =>
    field === 'members' && page.kind !== 'enum' && (declared?.has(leafKey(name)) ?? /[a-z]/.test(name));
  const { entries, intro } = hasDirectives
    ? readDirectiveEntries(section, isNestedMember, log)
    : readHeadingEntries(section, log);
  append(page[field], entries);
  addTitled(page, `Notes on the ${field}`, section.line, intro);
}

function learnFamily(header: string, metadata: Metadata, body: string): LearnFamily | undefined {
  if (body.includes(`/win32/api/${header}/`) || body.includes(`/desktop/api/${header}/`)) return 'win32';
  const isDriver = ['req.kmdf-ver', 'req.umdf-ver', 'req.irql'].some((key) => metadata.get(key)?.value);
  return isDriver ||
    body.includes('/windows-hardware/drivers/') ||
    metadata.get('ms.prod')?.value === 'windows-hardware'
    ? 'driver'
    : undefined;
}

/** Builds the page of the dialects that have a metadata header and Markdown headings. */
export function readMarked(
  identity: Identity,
  metadata: Metadata,
  sections: RawSection[],
  body: string,
  log: Log,
): Page {
  const page = emptyPage(identity);
  page.summary = metadata.get('description')?.value ?? '';
  page.family = learnFamily(identity.header, metadata, body);
  page.requirements = headerRequirements(metadata);
  page.aliases = metadataAliases(page, metadata);
  const location = metadata
    .get('old-location')
    ?.value.replace(/\.html?$/i, '')
    .replace(/[\\/]+/g, '.');
  page.formerIds = [metadata.get('ms.assetid')?.value, location].flatMap((id) => (id ? [id.toLowerCase()] : []));

  for (const section of sections) if (section.role === 'syntax') readSyntax(page, section, log);
  const members = page.syntax && parseSignature(page.syntax.code, page.kind, page.name).members;
  const declared = members && new Set(members.map(({ name }) => leafKey(name)));

  for (const section of sections) {
    const { role, title, line } = section;
    if (role === 'parameters' || role === 'members') readEntries(page, section, declared, log);
    else if (role !== 'syntax') {
      const blocks = parseMarkup(section.lines, line, log);
      if (role === 'requirements') {
        const { stated, rest } = tableRequirements(blocks, log);
        append(page.requirements, stated);
        addTitled(page, 'Notes on the requirements', line, rest);
      } else if (role !== 'titled') append(page[role], blocks);
      else if (!section.known && blocks.length === 0)
        log.repaired('unknown-section', line, `The section ${quote(title)} is empty.`);
      else {
        if (!section.known)
          log.repaired('unknown-section', line, `The section ${quote(title)} was kept under its own title.`);
        addTitled(page, title, line, blocks);
      }
    }
  }
  return page;
}
