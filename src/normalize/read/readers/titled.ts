import { groupOf } from '../../../model/groups.ts';
import type { ApiKind } from '../../../model/record.ts';
import { type Identity, Log, type Page, quote } from '../../page.ts';
import { append } from '../../tree.ts';
import { readDate } from '../dates.ts';
import { headerSlug, identify, identityFromUid, parseTitle, parseUid } from '../identity.ts';
import type { Outline } from '../outline.ts';
import type { RawFile, Reading } from '../reader.ts';
import { readBody } from '../titled/body.ts';
import { liftConstants } from '../titled/constants.ts';
import { checkSignature } from '../titled/entries.ts';
import { recognize, type Signs, signsOf } from '../titled/recognize.ts';
import { titledOutline } from '../titled/sections.ts';
import type { ApiTitle } from '../titled/title.ts';
import { settleValue } from '../titled/value.ts';
import { checkComplete } from '../truncation.ts';
import { pageFromMetadata } from './marked.ts';

const LIST_TITLE = /\b(?:constants|codes|flags|styles|values|identifiers|guids|errors)\b(?: \(.*\))?$/i;

function identityOf(title: ApiTitle & { kind: ApiKind }, { metadata }: RawFile, signs: Signs): Identity {
  // A saved page may still say which UID its source has.
  const uid = parseUid(metadata.get('source-uid')?.value ?? '');
  const fromUid = uid && identityFromUid(uid, [parseTitle(signs.words) ?? []].flat(), '');
  return fromUid ?? identify('', title.names[0] + (title.qualifier ?? ''), title.kind);
}

function headerOf(page: Page, title: ApiTitle, file: RawFile, signs: Signs): string {
  const stated = page.requirements.find(({ key, value }) => key === 'header' && value)?.value;
  const included = page.kind === 'constants' ? /#include <(.*)>/.exec(page.syntax?.code ?? '')?.[1] : undefined;
  const places = [signs.headerFile, stated, file.metadata.get('api_location')?.value, included];
  const isShader = !title.kind || title.kind === 'instruction' ? page.language === 'hlsl' : false;
  const group = groupOf(page.kind, page.name, title.model, isShader);
  return group ?? places.map((place) => headerSlug(place ?? '')).find(Boolean) ?? '';
}

function readPage(title: ApiTitle & { kind: ApiKind }, file: RawFile, body: Outline, signs: Signs, log: Log): Page {
  const page = pageFromMetadata(identityOf(title, file, signs), file);
  page.titled = file.metadata.has('title') ? 'source' : 'saved';
  append(page.aliases, title.names.slice(1));
  readBody(page, body.sections, file.lines, log);
  if (body.sections.some((section) => /^minimum shader model$/i.test(section.title))) page.language = 'hlsl';
  if (page.kind === 'constants') liftConstants(page, log);
  checkSignature(page);
  settleValue(page, title.value, log);
  const isBare = title.kind === 'function' && !/ function$/i.test(signs.words);
  page.header ||= headerOf(page, isBare ? { ...title, kind: undefined } : title, file, signs);
  page.date = readDate(file.metadata, log);
  return page;
}

/** A page with a prose title is a record when it lists the constants of a header. Only reading it tells. */
function readConstantList(file: RawFile, body: Outline, signs: Signs, log: Log): Page | undefined {
  const hasRequirements = body.sections.some(({ role }) => role === 'requirements');
  const isTitledSo = LIST_TITLE.test(signs.words);
  if ((signs.isArticle && !signs.isApiRef) || !(signs.headerFile || hasRequirements || isTitledSo)) return undefined;
  const trial = new Log();
  const page = readPage({ names: [signs.words], kind: 'constants' }, file, body, signs, trial);
  const hasValues = page.members.some(({ value }) => value);
  if (page.members.length < (page.header ? 1 : 2) || !(page.header || hasValues || /constants$/i.test(signs.words)))
    return undefined;
  append(log.findings, trial.findings);
  append(log.removals, trial.removals);
  return page;
}

/** A page with plain headings and no UID, whose title names an API or which lists constants. */
export function readTitled(file: RawFile, log: Log): Reading | undefined {
  const body = titledOutline(file);
  const signs = signsOf(file, body);
  if (!signs.words) return undefined;
  const title = recognize(file, body, signs);
  if (title && title.kind !== 'constants') {
    checkComplete(file, body, log);
    return { type: 'page', page: readPage(title, file, body, signs, log) };
  }
  const page = readConstantList(file, body, signs, log);
  if (page) return { type: 'page', page };
  if (
    (signs.hasSyntax && signs.parts >= 2 && !signs.isArticle) ||
    (signs.isApiRef && signs.parts >= 2) ||
    (signs.headerFile && signs.parts >= 1)
  ) {
    log.unrepaired(
      'unread-reference',
      file.bodyStart + 1,
      `The page looks like a reference page, but its title ${quote(signs.words)} names no API that winref knows the form of.`,
    );
  }
  return undefined;
}
