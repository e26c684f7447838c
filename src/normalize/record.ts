import { RECORD_FORMAT_VERSION } from '../model/constants.ts';
import { groupName } from '../model/groups.ts';
import type { ApiRecord } from '../model/record.ts';
import type { Flaw } from '../model/report.ts';
import type { ApiNames } from './group/api.ts';
import { LEARN, LEARN_FOLDERS } from './link/address.ts';
import { anchorsOfPage } from './link/anchors.ts';
import type { Lookup } from './link/catalog.ts';
import { toHtml } from './link/html.ts';
import { learnPathOf } from './link/learn-path.ts';
import { Linker, recordSource } from './link/linker.ts';
import { type RegistrationHints, registrationHintsOf } from './link/registration.ts';
import { retiredNotices } from './link/retired.ts';
import { linkSeeAlso } from './link/see-also.ts';
import { rowsOf } from './markup/tables.ts';
import type { Copy } from './merge/copy.ts';
import { mergeApi } from './merge/index.ts';
import { type Log, type Page, shortName, withoutOverload } from './page.ts';
import { type Block, plainText } from './tree.ts';

/** The source's own table of methods goes when the computed list says the same. */
function dropListedMethods(page: Page, methods: ApiRecord['methods'], log: Log): void {
  const summaries = new Map(methods.map(({ name, summary }) => [shortName(name), summary]));
  const hasKnownName = ({ cells }: { cells: Block[] }): boolean =>
    summaries.has(plainText(cells[0] ?? []).replace(/^.*(?:::|\.)/, ''));
  const isListed = (block: Block): boolean => {
    if (block.tagName === 'p') return /has these methods\.$/.test(plainText(block));
    const rows = block.tagName === 'table' ? rowsOf(block, 'tbody') : [];
    return rows.length > 0 && rows.every(hasKnownName);
  };
  const section = page.sections.find(({ title }) => title === 'Methods');
  if (!section?.blocks.every(isListed)) return;
  const squashed = (value: string): string => value.replace(/\W/g, '');
  const rows = section.blocks.flatMap((block) => (block.tagName === 'table' ? rowsOf(block, 'tbody') : []));
  const known = squashed([...summaries.values()].join(''));
  if (!rows.every(({ cells }) => known.includes(squashed(plainText(cells.slice(1)))))) return;
  log.removed(plainText(section.blocks));
  page.sections = page.sections.filter((each) => each !== section);
}

function headerFile(slug: string, stated: string | undefined): string {
  if (groupName(slug)) return '';
  const file = /([\w-]+)\.h(?:pp|xx)\b/i.exec(stated?.slice(0, 400) ?? '');
  return file?.[1]?.toLowerCase() === slug ? file[0].toLowerCase() : `${slug}.h`;
}

/** Those of the header's comments, where they were used. */
function flawsOf(copy: Copy | undefined, { id }: ApiRecord): Flaw[] {
  if (!copy?.parts.length) return [];
  return copy.log.findings.map(({ kind, ...details }) => ({
    kind,
    source: copy.source,
    file: copy.file,
    ...details,
    id,
  }));
}

/** Merges and links the copies of one API. `referencedBy` is left for the caller, who sees all pages. */
export function buildRecord(
  api: ApiNames,
  pages: Copy[],
  lookup: Lookup,
): { record: ApiRecord; references: string[]; registration: RegistrationHints; headerFlaws: Flaw[] } {
  const { page, requirements, staleSyntax, syntaxTwin, declared, copies, ofHeader } = mergeApi(api, pages, lookup);
  const [winner] = copies;
  const methods = lookup('methods', api.id) ?? [];
  dropListedMethods(page, methods, winner.log);

  const entries = [...page.parameters, ...page.members];
  const context = { lookup, id: api.id, header: api.header };
  const linker = new Linker(
    context,
    copies,
    anchorsOfPage(page),
    entries.flatMap(({ name }) => name.split('.')),
  );
  const html = (blocks: Block[], type?: string): string => toHtml(linker.linkEntry(blocks, type));
  const { links, rest } = linkSeeAlso(page.seeAlso, linker, winner.log);
  if (rest.length > 0) page.sections.push({ title: 'Further reading', line: 1, blocks: rest });
  const isOnLearn =
    [api.name, withoutOverload(api.name), ...api.aliases].includes(page.name) && !lookup('retirement', api.id);
  const learnPath = isOnLearn ? learnPathOf(winner.file, page) : undefined;
  const header = headerFile(api.header, requirements.header);
  const registration = registrationHintsOf(page, context);

  const record: ApiRecord = {
    formatVersion: RECORD_FORMAT_VERSION,
    id: api.id,
    name: api.name,
    kind: page.kind,
    header,
    aliases: api.aliases,
    frameworks: page.frameworks,
    summary: page.summary,
    notices: [
      ...retiredNotices(api.id, header, lookup, winner.log),
      ...page.notices.map(({ kind, blocks }) => ({ kind, html: html(blocks) })),
    ],
    description: html(page.description),
    syntax: page.syntax?.code,
    language: page.language,
    staleSyntax,
    syntaxTwin,
    value: page.value,
    ...declared,
    typeLinks: {},
    parameters: page.parameters.map(({ name, type, direction, optional = false, blocks }) => ({
      name,
      type,
      direction,
      optional,
      description: html(blocks, type),
    })),
    members: page.members.map(({ name, type, value, direction, optional, offset, size, bits, condition, blocks }) => ({
      name,
      type,
      value,
      direction,
      optional: optional || undefined,
      offset,
      size,
      bits,
      condition,
      description: html(blocks, type),
    })),
    methods,
    owner: lookup('owner', api.id),
    returns: html(page.returns, page.parameters.map(({ type }) => type).join(' ')),
    sections: page.sections.map(({ title, blocks }) => ({ title, html: html(blocks) })),
    remarks: html(page.remarks),
    examples: html(page.examples),
    requirements,
    requirementLinks: linker.ruleLinks(requirements.ddiCompliance),
    seeAlso: links,
    publicUrl:
      winner.publicUrl ?? (winner.family && learnPath ? LEARN + LEARN_FOLDERS[winner.family] + learnPath : undefined),
    sources: copies.map((copy) => recordSource(copy, copy.page.date, [...new Set(copy.parts)])),
    referencedBy: [],
  };
  // Last, as it goes by the links in the prose.
  record.typeLinks = linker.typeLinks(page.syntax?.code ?? '');
  return { record, references: [...linker.references], registration, headerFlaws: flawsOf(ofHeader, record) };
}
