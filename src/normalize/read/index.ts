import { parseMarkup } from '../markup/index.ts';
import { type Identity, type Log, type Overview, type Page, quote, Rejection } from '../page.ts';
import { parseDate } from './dates.ts';
import { headerSlug, identify, identityFromUid, parseTitle, parseUid, type Title } from './identity.ts';
import { readMarked } from './marked.ts';
import { type Metadata, readMetadata } from './metadata.ts';
import { type Outline, outline } from './outline.ts';
import { readPasted } from './pasted/index.ts';

export type Reading = { type: 'page'; page: Page } | { type: 'overview'; overview: Overview } | { type: 'navigation' };

const NAVIGATION: Reading = { type: 'navigation' };

/** A table of contents or a generated list: mostly links, and none of a reference page's sections. */
function isNavigation(lines: string[]): boolean {
  const written = lines.filter((line) => line.trim());
  const links = written.filter((line) => /^\s*(?:#+|[-*|]) *\[.*\]\(/.test(line.slice(0, 1000)));
  const isPortal =
    /^# \S+\.h header\s*$/i.test(written[0] ?? '') || /^Overview of the .* technology\.\s*$/.test(written[1] ?? '');
  return isPortal || (links.length > 0 && links.length * 2 >= written.length);
}

function readDate(metadata: Metadata, log: Log): string | undefined {
  const field = metadata.get('ms.date');
  const date = parseDate(field?.value.slice(0, 100) ?? '');
  if (field?.value && !date)
    log.unrepaired('broken-metadata', field.line, `ms.date ${quote(field.value)} is not a date.`);
  return date;
}

/** Older overviews are generated lists, which the site makes itself; today's have a description. */
function readOverview(header: string, metadata: Metadata, lines: string[], log: Log): Reading {
  const start = lines.findIndex((line) => /^## -description\s*$/i.test(line));
  if (start < 0 || !header) return NAVIGATION;
  const body = lines
    .slice(start + 1)
    .map((line) => line.replace(/^## -see-also/i, '## See also').replace(/^## -r/, '## R'));
  return {
    type: 'overview',
    overview: { header, date: readDate(metadata, log), blocks: parseMarkup(body, start + 2, log) },
  };
}

function identityOf(metadata: Metadata, titles: Title[], lines: string[], log: Log): Identity | undefined {
  const value = (key: string): string => metadata.get(key)?.value ?? '';
  const uid = parseUid(value('uid'));
  const headerRow = (): string => lines.find((line) => /^\|\W*header\W*\|/i.test(line)) ?? '';
  const header = (): string =>
    headerSlug(titles.find((title) => title.headerFile)?.headerFile ?? (value('req.header') || headerRow()));
  const apiName = (value('api_name') || value('req.alt-api')).split(', ').find((name) => !name.startsWith('__MIDL'));
  const fromUid = uid && identityFromUid(uid, titles, apiName ?? /\w+/.exec(value('req.typenames'))?.[0] ?? '');
  if (fromUid) return { ...fromUid, header: fromUid.header || header() };

  const kind = titles.find((title) => title.kind)?.kind;
  if (!kind || !titles[0]) return undefined;
  if (metadata.size > 0) {
    const fault = value('uid') ? `The UID ${quote(value('uid'))} names no API` : 'The header has no UID';
    log.repaired('broken-metadata', metadata.get('uid')?.line ?? 1, `${fault}; the title was used.`);
  }
  return identify(header(), titles[0].name, kind);
}

function cutShortCause(text: string, { sections, openFence }: Outline): string | undefined {
  const end = text.slice(-2000).toLowerCase();
  const last = sections.at(-1);
  const tail = last?.lines.join('\n').toLowerCase() ?? '';
  if (openFence) return 'inside a code block';
  if (/<\/?[a-z]*(?: [^<>\n]*)?$|\]\([^)\s]*$/.test(end) && !end.endsWith('\n')) return 'inside a tag or link';
  if (tail.lastIndexOf('<table') > tail.lastIndexOf('</table')) return 'inside a table';
  if (/\n#+(?: -?[\w-]*)?$/.test(end) && !last?.known) return 'inside a heading';
  return last?.role !== 'seeAlso' && /[a-z,] [a-z]+[ ,]?$/.test(text.slice(-80))
    ? 'in the middle of a sentence'
    : undefined;
}

/** Tells the dialect from the content and reads the file. Throws a `Rejection` when it is no reference page. */
export function read(text: string, log: Log): Reading {
  const lines = text.split('\n');
  const header = readMetadata(lines, log);
  const metadata = header?.metadata ?? new Map();
  const uid = metadata.get('uid')?.value ?? '';
  if (/^tp[:.]/i.test(uid) || /^(?:landing|hub)-page$/.test(metadata.get('ms.topic')?.value ?? '')) return NAVIGATION;
  const parsedUid = parseUid(uid);
  if (parsedUid?.letter === 'a') return readOverview(parsedUid.header, metadata, lines, log);

  const body = outline(lines, header?.bodyStart ?? 0);
  const titles = [metadata.get('title')?.value, body.heading].flatMap((title) => parseTitle(title ?? '') ?? []);
  const identity = identityOf(metadata, titles, lines, log);
  if (!identity) {
    if (isNavigation(lines.slice(header?.bodyStart ?? 0))) return NAVIGATION;
    if (header) throw new Rejection('The file is no reference page: neither its UID nor its title names an API.');
    return { type: 'page', page: readPasted(lines, log) };
  }
  if (body.sections.length === 1 && body.sections[0]?.lines.every((line) => !line.trim())) {
    throw new Rejection('The file is cut short: nothing follows its header and title.', lines.length);
  }
  const cause = cutShortCause(text, body);
  if (cause) log.unrepaired('truncated-file', lines.length, `The file seems cut short: it ends ${cause}.`);
  const page = readMarked(identity, metadata, body.sections, text, log);
  page.date = readDate(metadata, log);
  page.copyMark = /~r\d+$/i.exec(uid)?.[0];
  page.titleName = titles[0]?.name;
  return { type: 'page', page };
}
