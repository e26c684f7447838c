import type { ArticleRecord } from '../../model/article.ts';
import { withCompactBuffers } from '../../model/buffers.ts';
import { olderRemarksNote, shownRequirements, twinNote } from '../../model/caveats.ts';
import { placeText, withDeclaredIrql } from '../../model/declared-text.ts';
import { listsConstants, recordTitle } from '../../model/groups.ts';
import type { ApiRecord, Link, Member, Parameter, Registrar, StaleSyntax } from '../../model/record.ts';
import type { SourceCredit } from '../../model/report.ts';
import { requirementRows } from '../../model/requirement-rows.ts';
import { type SectionPlace, sectionsAt } from '../../model/section-places.ts';
import { alert, pipeTable, proseToMarkdown } from './blocks.ts';
import { declarationNotes, numberLines } from './declared.ts';
import { codeBlock, codeSpan, escapeLineStarts, escapeText, link } from './escape.ts';

export interface MarkdownOptions {
  /** Gives the final address for one that starts at the site's root, such as `/api/<id>/`. */
  resolveHref?: (rootRelative: string) => string;
  /** The report's sources, for their attribution and licence. */
  sources?: SourceCredit[];
}

const NOTICE_ALERTS = { 'applies-to': 'note', deprecated: 'warning', retired: 'warning', note: 'note' } as const;

/** The whole page of one API or article, as GitHub-flavoured Markdown. */
export function recordToMarkdown(record: ApiRecord | ArticleRecord, options: MarkdownOptions = {}): string {
  const resolveHref = (href: string): string => (/^\/(?!\/)/.test(href) ? (options.resolveHref?.(href) ?? href) : href);
  const prose = (html: string, headingShift = 0): string => proseToMarkdown(html, { resolveHref, headingShift });
  const sources = section('Sources', [bullets(sourceLines(record, options.sources))]);
  if (record.kind === 'article') return `${join([`# ${plain(record.title)}`, prose(record.html), sources])}\n`;

  const linkTo = ({ label, id, href }: Link): string => {
    const address = href ?? (id && `/api/${id}/`);
    return address ? link(plain(label), resolveHref(address)) : escapeLineStarts(plain(label));
  };
  const entry = (item: Parameter | Member): string =>
    join([`### ${codeSpan(item.name)}`, entryFacts(item), prose(item.description, 1)]);
  const methodLine = ({ id, name, summary, retired }: ApiRecord['methods'][number]): string =>
    linkTo({ id, label: name }) + (retired ? ' (retired page)' : '') + (summary ? `: ${plain(summary)}` : '');
  const registrarLine = ({ id, name, through }: Registrar): string =>
    linkTo({ id, label: name }) + (through ? `, through ${linkTo({ id: through.id, label: through.name })}` : '');

  const titled = (place: SectionPlace): Part[] =>
    sectionsAt(place, withCompactBuffers(record.sections)).map(({ title, html }) =>
      section(plain(title), [prose(html)]),
    );

  const page = join([
    `# ${recordTitle({ ...record, name: plain(record.name), header: plain(record.header) })}`,
    ...record.notices.map(({ kind, html }) => alert(NOTICE_ALERTS[kind], prose(html))),
    prose(record.description) || escapeLineStarts(plain(record.summary)),
    bullets(numberLines(record)),
    section('Syntax', [
      record.syntax && codeBlock(record.syntax, record.language ?? 'c'),
      record.staleSyntax && alert('caution', staleNote(record.staleSyntax)),
      caveat(twinNote(record)),
      ...declarationNotes(record),
    ]),
    ...titled('syntax'),
    section('Parameters', record.parameters.map(entry)),
    section(listsConstants(record.kind) ? 'Constants' : 'Members', record.members.map(entry)),
    ...titled('entries'),
    section('Methods', [bullets(record.methods.map(methodLine))]),
    section('Return value', [prose(record.returns)]),
    section('Registered by', [bullets(record.registeredBy?.map(registrarLine) ?? [])]),
    ...titled('body'),
    section('Remarks', [caveat(olderRemarksNote(record)), prose(record.remarks)]),
    section('Examples', [prose(record.examples)]),
    section('Requirements', [requirementsTable(record, resolveHref)]),
    ...titled('requirements'),
    section('See also', [bullets(record.seeAlso.map(linkTo))]),
    sources,
  ]);
  return `${page}\n`;
}

type Part = string | undefined;

function join(parts: Part[]): string {
  return parts.filter(Boolean).join('\n\n');
}

function section(title: string, parts: Part[]): string {
  const body = join(parts);
  return body && `## ${title}\n\n${body}`;
}

function caveat(sentence: Part): Part {
  return sentence && alert('note', plain(sentence));
}

function bullets(items: string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}

function plain(text: string): string {
  return escapeText(text.replace(/\s+/g, ' ').trim());
}

function entryFacts(item: Partial<Parameter & Member>): string {
  const { type, direction, optional, value } = item;
  return [
    type && `Type: ${codeSpan(type)}`,
    direction,
    optional && 'optional',
    value && `Value: ${codeSpan(value)}`,
    placeText(item),
  ]
    .filter(Boolean)
    .join(' · ');
}

function staleNote({ edition, missing, extra, reordered }: StaleSyntax): string {
  const names = (list: string[]): string => list.map(codeSpan).join(', ');
  return [
    `This signature is from an older edition${edition ? ` (${edition})` : ''}.`,
    missing.length > 0 && `It lacks ${names(missing)}.`,
    extra.length > 0 && `It has ${names(extra)}, which this page no longer describes.`,
    reordered && 'Its names stand in another order.',
  ]
    .filter(Boolean)
    .join(' ');
}

function requirementsTable(record: ApiRecord, resolveHref: (href: string) => string): string {
  const rules = new Map(Object.entries(record.requirementLinks ?? {}));
  const withRuleLinks = (value: string): string =>
    value.replace(/\w+|\W+/g, (word) => {
      const href = rules.get(word);
      return href ? link(escapeText(word), resolveHref(href)) : escapeText(word);
    });
  const rows = withDeclaredIrql(requirementRows(shownRequirements(record)), record).map(({ label, value }) => [
    plain(label),
    value === record.requirements.ddiCompliance ? withRuleLinks(value) : plain(value),
  ]);
  return rows.length > 0 ? pipeTable([['Requirement', 'Value'], ...rows]) : '';
}

function sourceLines(record: ApiRecord | ArticleRecord, sources: SourceCredit[] = []): string[] {
  const declaration = record.kind === 'article' ? undefined : record.declaration;
  const header = declaration && { ...declaration, edition: undefined };
  return [...Map.groupBy([...record.sources, ...(header ? [header] : [])], (copy) => copy.source)].map(
    ([name, copies]) => {
      const { url, attribution, license, licenseUrl } = sources.find((source) => source.name === name) ?? {};
      const title = url ? link(plain(name), url) : escapeLineStarts(plain(name));
      const edition = copies[0]?.edition ? `, edition of ${copies[0].edition}` : '';
      return [
        `${title}${edition}: ${copies.map((copy) => codeSpan(copy.file)).join(', ')}.`,
        attribution && plain(attribution),
        license && `Licence: ${licenseUrl ? link(plain(license), licenseUrl) : plain(license)}.`,
      ]
        .filter(Boolean)
        .join(' ');
    },
  );
}
