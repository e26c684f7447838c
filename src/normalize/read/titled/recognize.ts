import type { ApiKind } from '../../../model/record.ts';
import type { Outline } from '../outline.ts';
import type { RawFile } from '../reader.ts';
import type { Role } from '../roles.ts';
import { kindOfBareName } from './bare-name.ts';
import { type ApiTitle, parseApiTitle, parseCommandTitle, splitTitle } from './title.ts';

/** What shows that a file is a reference page, whatever its title. */
export interface Signs {
  /** The title, without its header file. */
  words: string;
  headerFile?: string;
  /** The metadata says that the page is about an API. */
  isApiRef: boolean;
  /** The metadata calls the page reference, as it does many lists and overviews too. */
  isReference: boolean;
  /** The metadata calls the page a concept, a how-to or the like. */
  isArticle: boolean;
  /** How many of syntax, entries, return value and requirements it has a section for. */
  parts: number;
  hasSyntax: boolean;
  /** The APIs that the metadata says the page is about, in lower case. */
  apiNames: Set<string>;
}

const PARTS: Role[] = ['syntax', 'parameters', 'members', 'returns', 'requirements'];
/** The titles of these have a form that no article's has. */
const UNMISTAKABLE = new Set<ApiKind | undefined>(['bugcheck', 'directive', 'section', 'instruction']);

export function signsOf({ metadata }: RawFile, { heading, sections }: Outline): Signs {
  const value = (key: string): string => metadata.get(key)?.value.toLowerCase() ?? '';
  const [own, listed] = [splitTitle(heading ?? ''), splitTitle(metadata.get('title')?.value ?? '')];
  const roles = new Set(sections.filter(({ title }) => !/^usage$/i.test(title)).map(({ role }) => role));
  return {
    words: own.words || listed.words,
    headerFile: listed.headerFile ?? own.headerFile,
    isApiRef: value('topic_type').includes('apiref'),
    isReference: value('ms.topic').includes('reference'),
    isArticle: !/^$|reference|^article$/.test(value('ms.topic')),
    parts: PARTS.filter((role) => roles.has(role)).length,
    hasSyntax: roles.has('syntax'),
    apiNames: new Set(value('api_name').match(/\w+/g)),
  };
}

/** Unlike `Lazy` or `Audio`, these are no ordinary words. */
function isCodeName(name: string): boolean {
  return /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}|_|::|^[!.a-z]/.test(name);
}

export function isListed(name: string, { isApiRef, apiNames }: Signs): boolean {
  return isApiRef && apiNames.has(name.toLowerCase());
}

/** A title such as "Lazy Enumeration" or "The NET_BUFFER Structure" can head an article: the page has to bear it out. */
function isBorneOut({ names: [name], kind, model }: ApiTitle, signs: Signs, file: RawFile): boolean {
  const { isApiRef, isReference, isArticle, parts, hasSyntax, headerFile } = signs;
  if (UNMISTAKABLE.has(kind) || (kind === 'rule' && model) || name.startsWith('!')) return true;
  if (isArticle && !isApiRef) return hasSyntax && parts >= 2;
  if (headerFile || (hasSyntax && (parts >= 2 || isReference))) return true;
  if (!isCodeName(name) && kind !== 'element') return parts >= (isReference ? 1 : 2) || isListed(name, signs);
  if (isApiRef || parts > 0) return true;
  // With no section to go by, the page must declare the name, or be about something that has no declaration.
  const isDeclarable =
    /^(?:function|callback|macro|struct|union|enum|interface|class|typedef)$/.test(kind ?? '') &&
    !/ WMI class$/i.test(signs.words);
  return isReference && (!isDeclarable || declares(file.text, name));
}

function declares(text: string, name: string): boolean {
  const code = text.split('```').filter((_, index) => index % 2 === 1);
  return code.some((block) =>
    block.match(/\b(?:class|struct|union|enum|define)\s+\w+/g)?.some((found) => found.endsWith(name)),
  );
}

function isCommandPage({ text }: RawFile, { sections }: Outline, { isApiRef }: Signs): boolean {
  const hasEnvironment = sections.some(({ title }) => /^environment$/i.test(title));
  return hasEnvironment || (isApiRef && /^``` ?dbg(?:cmd|syntax)/im.test(text));
}

/** The heading and the metadata may each have the title; the one that names a member's owner says more. */
function titleOf(file: RawFile, signs: Signs): ApiTitle | undefined {
  const own = parseApiTitle(signs.words);
  const listed = parseApiTitle(splitTitle(file.metadata.get('title')?.value ?? '').words);
  if (!own) return listed?.kind && (signs.isApiRef || signs.hasSyntax) ? listed : undefined;
  if (!listed) return own;
  const isFuller = listed.names[0].endsWith(`::${own.names[0]}`);
  const agrees = isFuller || listed.names[0].toLowerCase() === own.names[0].toLowerCase();
  return { ...own, names: isFuller ? listed.names : own.names, kind: own.kind ?? (agrees ? listed.kind : undefined) };
}

/** The one API that a page is about, if it is about one. */
export function recognize(file: RawFile, body: Outline, signs: Signs): (ApiTitle & { kind: ApiKind }) | undefined {
  const command = isCommandPage(file, body, signs) ? parseCommandTitle(signs.words) : undefined;
  if (command) return { ...command, kind: 'command' };
  const title = titleOf(file, signs);
  if (title?.kind === 'rule') title.model ??= /Driver model:[* ]{0,4}(\w+)/.exec(file.text)?.[1]?.toLowerCase();
  const kind = title && (title.kind ?? kindOfBareName(title.names[0], body, signs.isApiRef));
  return kind && isBorneOut({ ...title, kind }, signs, file) ? { ...title, kind } : undefined;
}
