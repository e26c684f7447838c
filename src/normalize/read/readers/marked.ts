import { emptyPage, type Identity, type LearnFamily, type Log, type Page, quote } from '../../page.ts';
import { metadataAliases } from '../aliases.ts';
import { readDate } from '../dates.ts';
import {
  headerSlug,
  identify,
  identityFromUid,
  parseTitle,
  parseUid,
  processorInTitle,
  type Title,
} from '../identity.ts';
import type { Metadata } from '../metadata.ts';
import { outline } from '../outline.ts';
import type { RawFile, Reading } from '../reader.ts';
import { headerRequirements } from '../requirements.ts';
import { readSections } from '../sections.ts';
import { statedTechnology } from '../technology.ts';
import { checkComplete } from '../truncation.ts';

function identityOf({ metadata, lines }: RawFile, titles: Title[], log: Log): Identity | undefined {
  const value = (key: string): string => metadata.get(key)?.value ?? '';
  const uid = parseUid(value('uid'));
  const headerRow = (): string => lines.find((line) => /^\|\W*header\W*\|/i.test(line)) ?? '';
  const header = (): string =>
    headerSlug(titles.find((title) => title.headerFile)?.headerFile ?? (value('req.header') || headerRow()));
  const apiName = (value('api_name') || value('req.alt-api')).split(', ').find((name) => !name.startsWith('__MIDL'));
  const fromUid = uid && identityFromUid(uid, titles, apiName ?? /\w+/.exec(value('req.typenames'))?.[0] ?? '');
  if (fromUid) return { ...fromUid, header: fromUid.header || header() };

  const kind = titles.find((title) => title.kind)?.kind;
  const isOwnDialect = uid || lines.some((line) => /^## -description/i.test(line));
  if (!kind || !titles[0] || !isOwnDialect) return undefined;
  if (metadata.size > 0) {
    const fault = value('uid') ? `The UID ${quote(value('uid'))} names no API` : 'The header has no UID';
    log.repaired('broken-metadata', metadata.get('uid')?.line ?? 1, `${fault}; the title was used.`);
  }
  return identify(header(), titles[0].name, kind);
}

function learnFamily(header: string, metadata: Metadata, body: string): LearnFamily | undefined {
  if (body.includes(`/win32/api/${header}/`) || body.includes(`/desktop/api/${header}/`)) return 'win32';
  // A page for desktop apps may well link to the driver docs, or state an IRQL.
  if (/desktop apps/i.test(metadata.get('req.target-min-winverclnt')?.value ?? '')) return undefined;
  const isDriver = ['req.kmdf-ver', 'req.umdf-ver', 'req.irql'].some((key) => metadata.get(key)?.value);
  return isDriver ||
    body.includes('/windows-hardware/drivers/') ||
    metadata.get('ms.prod')?.value === 'windows-hardware'
    ? 'driver'
    : undefined;
}

export function pageFromMetadata(identity: Identity, { metadata, text }: RawFile): Page {
  const page = emptyPage(identity);
  page.summary = metadata.get('description')?.value ?? '';
  page.family = learnFamily(identity.header, metadata, text);
  page.technology = statedTechnology(metadata);
  page.requirements = headerRequirements(metadata);
  page.aliases = metadataAliases(page, metadata);
  page.typeNames = metadata.get('req.typenames')?.value.match(/(?<!\*\s?)\b[A-Za-z]\w*/g) ?? undefined;
  const location = metadata
    .get('old-location')
    ?.value.replace(/\.html?$/i, '')
    .replace(/[\\/]+/g, '.');
  page.formerIds = [metadata.get('ms.assetid')?.value, location].flatMap((id) => (id ? [id.toLowerCase()] : []));
  page.copyMark = /~r\d+$/i.exec(metadata.get('uid')?.value ?? '')?.[0];
  page.processor = processorInTitle(metadata.get('title')?.value ?? '');
  return page;
}

/** A page with Markdown headings, in the dialects of the generated reference, whose UID or title names an API. */
export function readMarked(file: RawFile, log: Log): Reading | undefined {
  const body = outline(file.lines, file.bodyStart);
  const titles = [file.metadata.get('title')?.value, body.heading].flatMap((title) => parseTitle(title ?? '') ?? []);
  const identity = identityOf(file, titles, log);
  if (!identity) return undefined;

  checkComplete(file, body, log);
  const page = pageFromMetadata(identity, file);
  readSections(page, body.sections, log);
  page.date = readDate(file.metadata, log);
  page.titleName = titles[0]?.name;
  return { type: 'page', page };
}
