// Finds the pages that would mislead, by patterns of its own, so that it shares no mistake with the repairs.
import { recordToMarkdown } from '../../src/export/markdown/index.ts';
import { hasNotice } from '../../src/model/notices.ts';
import type { ApiRecord } from '../../src/model/record.ts';
import { textOf } from '../../src/site/views/html.ts';
import { proseOf } from '../../src/site/views/record-text.ts';

interface Reference {
  newestEdition?: string;
  byId: Map<string, ApiRecord>;
  /** Without the retired pages. */
  byName: Map<string, ApiRecord[]>;
}

type Check = (record: ApiRecord, reference: Reference) => unknown;

const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
const wordsOf = (text = ''): string[] => text.match(/\w+/g) ?? [];
const plainName = ({ name }: ApiRecord): string => name.replace(/\(.*/, '');
const isCall = ({ kind }: ApiRecord): boolean => kind === 'function' || kind === 'callback';
const FILLER = /^(?:Learn |This (?:topic|article|section) (?:describes|discusses|introduces))/;

function linksOf(record: ApiRecord): { id?: string; label: string }[] {
  const anchors = proseOf(record)
    .join('')
    .matchAll(/<a href="\/api\/([^"/]+\/[^"/]+)\/">(.*?)<\/a>/g);
  return [...Array.from(anchors, ([, id, label = '']) => ({ id, label: textOf(label) })), ...record.seeAlso];
}

function callsItselfObsolete(record: ApiRecord): boolean {
  const subject = `(?:This|(?:The )?${plainName(record).replace(/\W/g, '.')})(?: [a-zA-Z]+)?`;
  const verdict = `^(?:Obsolete|Deprecated)\\b|^${subject} (?:is|has been)(?: [^.]* and is)? (?:obsolete|deprecated)`;
  return new RegExp(verdict).test(textOf(record.description).trim());
}

function revivesResult({ sources, syntax = '', returns }: ApiRecord): boolean {
  const isBorrowed = sources.slice(1).some(({ parts }) => parts.includes('returns'));
  return isBorrowed && /\bvoid\s+(?:\w+\s+)*\w+\s*\(/i.test(syntax) && /S_OK|STATUS_|TRUE|error/.test(returns);
}

function declaresAnother(record: ApiRecord): boolean {
  const { syntax, syntaxTwin, kind, name, aliases } = record;
  if (!syntax || syntaxTwin || kind === 'callback') return false;
  if (name.includes('operator')) return syntax.includes('operator=') && !syntax.includes(name.split('::')[0] ?? '');
  const own = [plainName(record).replace(/.*::/, ''), ...aliases].map(letters);
  return !wordsOf(syntax).some((word) => own.includes(letters(word))) && !/^\s*(?:typedef )?enum\s*\{/.test(syntax);
}

function missesPresentName({ staleSyntax, syntax = '' }: ApiRecord): boolean {
  const declares = (name: string): boolean => new RegExp(`\\b${name}\\s*(?:\\[.*\\]|: ?\\d+)?\\s*[;,)]`).test(syntax);
  const code = wordsOf(syntax.replace(/\/\/.*|\/\*.*?\*\//g, ''));
  const isPresent = (name: string): boolean => wordsOf(name).every((part) => code.includes(part) && declares(part));
  return staleSyntax?.missing.some((name) => /\w/.test(name) && isPresent(name)) ?? false;
}

function linksAnother(record: ApiRecord, { byId, byName }: Reference): boolean {
  const stem = (name: string): string => letters(name.replace(/^(?:Nt|Zw)/, ''));
  return linksOf(record).some(({ id = '', label }) => {
    const target = byId.get(id);
    if (!target || byName.get(label)?.length !== 1) return false;
    return ![...plainName(target).split('::'), plainName(target), ...target.aliases].map(stem).includes(stem(label));
  });
}

function showsMarkdown(record: ApiRecord): boolean {
  const prose = [...proseOf(record), record.summary, ...record.seeAlso.map(({ label }) => label)].join('\n');
  const text = textOf(prose.replace(/<(pre|code)\b.*?<\/\1>/gs, ' '));
  return /\*\*[A-Z]|[\w)]\*\*(?![\d)])|#{4}|\]\(|\.md\)/.test(text);
}

function hidesRegistrar({ kind, registeredBy, remarks, description }: ApiRecord): boolean {
  return (
    kind === 'callback' && !registeredBy && /To register (?:an?|this) [^.]*href="\/api\//.test(description + remarks)
  );
}

const CHECKS: Record<string, Check> = {
  'Only in an older edition, and not marked': (record, { newestEdition }) =>
    record.sources[0]?.edition !== newestEdition && !hasNotice(record, 'retired'),
  'Obsolete, and not marked': (record) => !hasNotice(record, 'deprecated') && callsItselfObsolete(record),
  'An old return value for a void signature': revivesResult,
  "Another API's signature, not labelled": declaresAnother,
  "A stray star before a callback's name": ({ kind, syntax = '' }) =>
    kind === 'callback' && /(?:ENTRY|CALLBACK|API|stdcall|NTSTATUS|HRESULT|VOID) ?\* ?\w+\s*\(/.test(syntax),
  'A stale notice that misses a name': missesPresentName,
  "DriverEntry linked to one driver's page": (record, { byId }) =>
    linksOf(record).some(({ id = '' }) => byId.get(id)?.name === 'DriverEntry'),
  'A link that names another API': linksAnother,
  'unnamedParam beside a named parameter': ({ parameters, syntax = '' }) =>
    parameters.some(
      ({ name, type }) =>
        name.startsWith('unnamedParam') &&
        !syntax.includes(name) &&
        type &&
        new RegExp(`${type.replace(/\W+/g, '\\W+')} *\\b[a-z]+[A-Z]\\w*[,\\s]`).test(syntax),
    ),
  'Titled by a tag or a generated name': ({ kind, name }) =>
    /struct|union|enum/.test(kind) && /^tag|^unnamed_|^MIDL_|_$/.test(name),
  'Raw Markdown': showsMarkdown,
  'A filler summary, where the description says more': ({ summary, description }) =>
    FILLER.test(summary) && description && !FILLER.test(textOf(description).trim()),
  'Several headings over "None."': (record) =>
    record.kind === 'ioctl' && (recordToMarkdown(record).match(/^## .*\n\nNone\.?$/gm)?.length ?? 0) > 1,
  'No word on the IRQL': (record) =>
    isCall(record) &&
    !record.requirements.irql &&
    !/^\| IRQL/m.test(recordToMarkdown({ ...record, remarks: '', examples: '', parameters: [] })),
  'A registering function that is not named': hidesRegistrar,
};

/** The ids of the pages that have each kind of fault. */
export function misleadingPages(records: ApiRecord[]): [kind: string, ids: string[]][] {
  const reference: Reference = {
    newestEdition: records
      .map(({ sources }) => sources[0]?.edition)
      .sort()
      .findLast(Boolean),
    byId: new Map(records.map((record) => [record.id, record])),
    byName: Map.groupBy(
      records.filter((record) => !hasNotice(record, 'retired')),
      plainName,
    ),
  };
  return Object.entries(CHECKS).map(([kind, check]) => [
    kind,
    records.filter((record) => check(record, reference)).map(({ id }) => id),
  ]);
}
