import { groupOf } from '../../../model/groups.ts';
import type { ApiKind } from '../../../model/record.ts';
import { fitPath } from '../../../system/file-names.ts';
import { type Identity, Log, type Page, quote } from '../../page.ts';
import { append } from '../../tree.ts';
import { readDate } from '../dates.ts';
import { headerSlug, identify, identityFromUid, parseTitle, parseUid } from '../identity.ts';
import type { Outline } from '../outline.ts';
import type { RawFile, Reading } from '../reader.ts';
import { readBody } from '../titled/body.ts';
import { liftConstants } from '../titled/constants.ts';
import { checkSignature } from '../titled/entries.ts';
import { isListed, recognize, type Signs, signsOf } from '../titled/recognize.ts';
import { titledOutline } from '../titled/sections.ts';
import type { ApiTitle } from '../titled/title.ts';
import { settleValue } from '../titled/value.ts';
import { checkComplete } from '../truncation.ts';
import { pageFromMetadata } from './marked.ts';

const LIST_TITLE = /\b(?:constants|codes|flags|styles|values|identifiers|guids|errors)\b(?: \(.*\))?$|_XXX$/i;
const SHADER_PAGE = /^#{2,3} Minimum Shader Model|supported in the following types of shaders/im;

function identityOf(title: ApiTitle & { kind: ApiKind }, { metadata }: RawFile, signs: Signs): Identity {
  // A saved page may still say which UID its source has.
  const uid = parseUid(metadata.get('source-uid')?.value ?? '');
  const fromUid = uid && identityFromUid(uid, [parseTitle(signs.words) ?? []].flat(), '');
  return fromUid ?? identify('', title.names[0] + (title.qualifier ?? ''), title.kind);
}

/** A shader function whose title has C's form stays with the C functions that have no header, where it has an address. */
function headerOf(page: Page, title: ApiTitle, file: RawFile, signs: Signs): string {
  const isShader = page.language === 'hlsl' && !parseTitle(signs.words)?.kind;
  const stated = page.requirements.find(({ key, value }) => key === 'header' && value)?.value;
  const included = /^#include <(.*)>/m.exec(page.syntax?.code ?? '')?.[1];
  const places = [signs.headerFile, stated, file.metadata.get('api_location')?.value, included];
  const header = places.map((place) => headerSlug(place ?? '')).find(Boolean);
  return fitPath(groupOf(page.kind, page.name, title.model, isShader && !header) ?? header ?? '');
}

export function readPage(
  title: ApiTitle & { kind: ApiKind },
  file: RawFile,
  body: Outline,
  signs: Signs,
  log: Log,
): Page {
  const page = pageFromMetadata(identityOf(title, file, signs), file);
  page.titled = file.metadata.has('title') ? 'source' : 'saved';
  append(page.aliases, title.names.slice(1));
  readBody(page, body.sections, file.lines, log, title.entries);
  for (const { title } of body.sections) log.removed(title);
  if (SHADER_PAGE.test(file.text)) page.language = 'hlsl';
  if (page.kind === 'constants') liftConstants(page, log);
  checkSignature(page);
  settleValue(page, title.value, log);
  page.header ||= headerOf(page, title, file, signs);
  page.date = readDate(file.metadata, log);
  return page;
}

/** An article on a component can have a header and a table of constants too, so the title or metadata must agree. */
function isConstantList({ members, header }: Page, signs: Signs): boolean {
  const isPlural = /(?:s| [Ss]et)(?: \(.*\))?$|^[\w ]*[A-Z]{3}$/.test(signs.words);
  if (members.some(({ name }) => isListed(name, signs))) return true;
  if (header && isPlural) return members.length > 0;
  const isValued = header ? members.every(({ value }) => value) : members.some(({ value }) => value);
  return members.length > 1 && (isValued || /constants$/i.test(signs.words));
}

/** A page with a prose title is a record when it lists constants. Only reading it tells. */
function readConstantList(file: RawFile, body: Outline, signs: Signs, log: Log): Page | undefined {
  const hasRequirements = body.sections.some(({ role }) => role === 'requirements');
  const mayBeList = signs.headerFile || hasRequirements || LIST_TITLE.test(signs.words);
  const hasSeveralApis = file.lines.filter((line) => /^#+ Syntax$/i.test(line)).length > 1;
  if (!mayBeList || hasSeveralApis || (signs.isArticle && !signs.isApiRef)) return undefined;
  const trial = new Log();
  const page = readPage({ names: [signs.words], kind: 'constants' }, file, body, signs, trial);
  if (!isConstantList(page, signs)) return undefined;
  append(log.findings, trial.findings);
  append(log.removals, trial.removals);
  return page;
}

function looksLikeReference(signs: Signs): boolean {
  const { words, isApiRef, isArticle, hasSyntax, parts, headerFile } = signs;
  // The page of an overloaded method only lists those of its forms.
  if (/ (?:methods|functions)$/i.test(words) && !hasSyntax) return false;
  if (isListed(words, signs) || (headerFile && parts > 0)) return true;
  return parts > 1 && (isApiRef || (hasSyntax && !isArticle));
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
  if (looksLikeReference(signs)) {
    const message = `No API could be read from this reference page, ${quote(signs.words)}; it is shown as an article.`;
    log.unrepaired('unread-reference', file.bodyStart + 1, message);
  }
  return undefined;
}
