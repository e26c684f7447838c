import type { ArticleRecord } from '../../model/article.ts';
import { withCompactBuffers } from '../../model/buffers.ts';
import { declaredOnlyNote, olderRemarksNote, shownRequirements, twinNote } from '../../model/caveats.ts';
import { linkedRules } from '../../model/compliance-rules.ts';
import { conditionInWords } from '../../model/conditions.ts';
import type { ConstantList } from '../../model/declared.ts';
import { placeText } from '../../model/declared-text.ts';
import { listsConstants, recordTitle } from '../../model/groups.ts';
import type { ApiRecord, Link, Member, Parameter, RecordSource, Registrar, StaleSyntax } from '../../model/record.ts';
import type { SourceCredit } from '../../model/report.ts';
import { requirementRows } from '../../model/requirement-rows.ts';
import { type SectionPlace, sectionsAt } from '../../model/section-places.ts';
import { USES_TITLE } from '../../model/use-text.ts';
import { constantsPage } from './constants.ts';
import { declarationNotes, numberList } from './declared.ts';
import {
  alert,
  type Blocks,
  bullets,
  code,
  codeBlock,
  flow,
  heading,
  link,
  type Phrase,
  paragraph,
  pipeTable,
  separated,
  singleSpaced,
} from './nodes.ts';
import { proseReader, type ResolveHref } from './prose.ts';
import { useBlocks } from './uses.ts';
import { writeMarkdown } from './write.ts';

interface MarkdownOptions {
  /** Gives the final address for one that starts at the site's root, such as `/api/<id>/`. */
  resolveHref?: (rootRelative: string) => string;
  /** The report's sources, for their attribution and licence. */
  sources?: SourceCredit[];
}

type SourceFile = Pick<RecordSource, 'source' | 'file' | 'edition'>;

const NOTICE_ALERTS = { 'applies-to': 'note', deprecated: 'warning', retired: 'warning', note: 'note' } as const;

function resolverOf({ resolveHref }: MarkdownOptions): ResolveHref {
  return (href) => (/^\/(?!\/)/.test(href) ? (resolveHref?.(href) ?? href) : href);
}

/** The whole page of one API or article, as GitHub-flavoured Markdown. */
export function recordToMarkdown(record: ApiRecord | ArticleRecord, options: MarkdownOptions = {}): string {
  const resolveHref = resolverOf(options);
  const page =
    record.kind === 'article' ? articlePage(record, resolveHref) : apiPage(record, resolveHref, options.sources);
  const declaration = record.kind === 'article' ? undefined : record.declaration;
  return withSources(page, declaration ? [...record.sources, declaration] : record.sources, options);
}

/** A header's whole list, however many pages the site cuts it into. */
export function constantsToMarkdown(list: ConstantList, options: MarkdownOptions = {}): string {
  return withSources(constantsPage(list, resolverOf(options)), [list], options);
}

function withSources(page: Blocks, files: SourceFile[], { sources }: MarkdownOptions): string {
  return writeMarkdown([page, section('Sources', bullets(sourceLines(files, sources)))]);
}

function articlePage({ title, html }: ArticleRecord, resolveHref: ResolveHref): Blocks {
  return [heading(1, singleSpaced(title)), proseReader(resolveHref)(html)];
}

function apiPage(record: ApiRecord, resolveHref: ResolveHref, sources: SourceCredit[] = []): Blocks {
  const prose = proseReader(resolveHref);
  const entryProse = proseReader(resolveHref, 1);
  const linkTo = ({ label, id, href }: Link): Phrase => {
    const address = href ?? (id && `/api/${id}/`);
    return labelled(label, address && resolveHref(address));
  };
  const entry = (item: Parameter | Member): Blocks => [
    heading(3, code(item.name)),
    entryFacts(item),
    entryProse(item.description),
  ];
  const methodLine = ({ id, name, summary, retired }: ApiRecord['methods'][number]): Phrase => [
    linkTo({ id, label: name }),
    retired && ' (retired page)',
    summary && `: ${singleSpaced(summary)}`,
  ];
  const registrarLine = ({ id, name, through }: Registrar): Phrase => [
    linkTo({ id, label: name }),
    through && [', through ', linkTo({ id: through.id, label: through.name })],
  ];
  const sections = withCompactBuffers(record.sections);
  const titled = (place: SectionPlace): Blocks =>
    sectionsAt(place, sections).map(({ title, html }) => section(singleSpaced(title), prose(html)));

  return [
    heading(1, singleSpaced(recordTitle(record))),
    record.notices.map(({ kind, html }) => alert(NOTICE_ALERTS[kind], prose(html))),
    record.description ? prose(record.description) : paragraph(singleSpaced(record.summary)),
    numberList(record),
    section('Syntax', [
      record.syntax && codeBlock(record.syntax, record.language ?? 'c'),
      record.staleSyntax && alert('caution', staleNote(record.staleSyntax)),
      caveat(twinNote(record)),
      declarationNotes(record),
      caveat(declaredOnlyNote(record)),
    ]),
    titled('syntax'),
    section('Parameters', record.parameters.map(entry)),
    section(listsConstants(record.kind) ? 'Constants' : 'Members', record.members.map(entry)),
    titled('entries'),
    section('Methods', bullets(record.methods.map(methodLine))),
    section('Return value', prose(record.returns)),
    section('Registered by', bullets(record.registeredBy?.map(registrarLine) ?? [])),
    titled('body'),
    section('Remarks', [caveat(olderRemarksNote(record)), prose(record.remarks)]),
    section('Examples', prose(record.examples)),
    section(USES_TITLE, useBlocks(record, sources, resolveHref)),
    section('Requirements', requirementsTable(record, resolveHref)),
    titled('requirements'),
    section('See also', bullets(record.seeAlso.map(linkTo))),
  ];
}

function section(title: string, blocks: Blocks): Blocks {
  const body = flow(blocks);
  return body.length > 0 && [heading(2, title), body];
}

function caveat(sentence: string | undefined): Blocks {
  return sentence && alert('note', paragraph(singleSpaced(sentence)));
}

function labelled(label: string, href: string | undefined): Phrase {
  return href ? link(singleSpaced(label), href) : singleSpaced(label);
}

function codeList(names: string[]): Phrase {
  return separated(names.map(code), ', ');
}

function entryFacts(item: Partial<Parameter & Member>): Blocks {
  const { type, direction, optional, value, condition } = item;
  const facts: Phrase[] = [
    type && ['Type: ', code(type)],
    direction,
    optional && 'optional',
    value && ['Value: ', code(value)],
    condition && (conditionInWords(condition) ?? code(condition)),
    placeText(item),
  ];
  return paragraph(separated(facts, ' · '));
}

function staleNote({ edition, missing, extra, reordered }: StaleSyntax): Blocks {
  return paragraph(
    `This signature is from an older edition${edition ? ` (${edition})` : ''}.`,
    missing.length > 0 && [' It lacks ', codeList(missing), '.'],
    extra.length > 0 && [' It has ', codeList(extra), ', which this page no longer describes.'],
    reordered && ' Its names stand in another order.',
  );
}

function requirementsTable(record: ApiRecord, resolveHref: ResolveHref): Blocks {
  const withRuleLinks = (value: string): Phrase =>
    linkedRules(value, record.requirementLinks).map(({ text, href }) => (href ? link(text, resolveHref(href)) : text));
  const rows = requirementRows(shownRequirements(record)).map(({ label, value }) => [
    singleSpaced(label),
    value === record.requirements.ddiCompliance ? withRuleLinks(value) : singleSpaced(value),
  ]);
  return rows.length > 0 && pipeTable([['Requirement', 'Value'], ...rows]);
}

function sourceLines(files: SourceFile[], sources: SourceCredit[] = []): Phrase[] {
  const bySource = Map.groupBy(files, (copy) => copy.source);
  return [...bySource].map(([name, copies]) => {
    const { url, attribution, license, licenseUrl } = sources.find((source) => source.name === name) ?? {};
    const edition = copies[0]?.edition;
    return [
      [labelled(name, url), edition && `, edition of ${edition}`],
      [': ', codeList([...new Set(copies.map(({ file }) => file))]), '.'],
      attribution && ` ${singleSpaced(attribution)}`,
      license && [' Licence: ', labelled(license, licenseUrl), '.'],
    ];
  });
}
