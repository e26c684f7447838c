// Tells a page that calls its API obsolete from one that only mentions an obsolete member, flag or predecessor.
import { type Log, type Page, quote, shortName } from '../page.ts';
import { type Block, childElements, element, plainText, text } from '../tree.ts';

const STATE = 'obsolete|deprecated|superseded|no longer (?:supported|used)';
const MENTION = new RegExp(STATE, 'i');
const PREDICATE = new RegExp(String.raw`(?:\b(?:is|are|was|ha(?:s|ve) been)|'s) (?:now |also )?(?:${STATE})\b`, 'i');
/** A sentence without a subject: `Obsolete in Windows Vista.`, but not `Obsolete flags are ignored.` */
const VERDICT = new RegExp(`^(?:${STATE})(?:$|[.,;:]| (?:-|in|for|and|since|starting|beginning|as of) )`, 'i');
const LEAD_IN = /^(?:\[?!?(?:note|important|warning|caution)\b[!:\]\s]*)?(?:(?:starting|beginning|as of) .{0,60}, )?/i;
const API_NOUN =
  /(?: (?:callback|function|routine|method|macro|structure|union|enumeration|type|interface|class|IOCTL|I\/O|control|code|request|API|DDI))+/i;
const PART_NOUN = /\b(?:member|field|flag|bit|parameter|argument|value|constant|option)s?\b/i;
/** A longer paragraph goes on to other things, so it stays and only its sentence is repeated. */
const MAX_MOVED_LENGTH = 400;

const sentencesOf = (block: Block): string[] => plainText(block).split(/(?<=[^\d][.!]|\d\.(?! x\b)) (?=[A-Z[])/);

function isOwnName(word: string, { name, aliases }: Page): boolean {
  return [name, shortName(name), name.replace(/^PFN_/, ''), ...aliases].some(
    (own) => own.toLowerCase() === word.toLowerCase(),
  );
}

/** What follows the subject, if that is the page's API: `The Foo routine`, `This IOCTL`, `Foo and Bar callbacks`. */
function afterOwnSubject(subject: string, page: Page): string | undefined {
  const [, article = '', first = '', second = ''] = /^(The |This )?([\w:/]+)(?: and ([\w:]+))?/i.exec(subject) ?? [];
  const isNamed = isOwnName(first, page) || isOwnName(second, page);
  const named = isOwnName(second, page) || !second ? `${first}${second && ` and ${second}`}` : first;
  const rest = isNamed ? subject.slice(article.length + named.length) : subject.slice(article.length - 1);
  const noun = new RegExp(`^${API_NOUN.source}s?\\b`, 'i').exec(rest)?.[0] ?? '';
  return isNamed || (/^this/i.test(article) && noun) ? rest.slice(noun.length) : undefined;
}

/** Whether a sentence says that the page's own API is obsolete. */
function isVerdict(sentence: string, page: Page): boolean {
  const words = sentence.replace(LEAD_IN, '');
  const predicate = PREDICATE.exec(words);
  const between = predicate ? afterOwnSubject(words.slice(0, predicate.index), page) : undefined;
  if (between === undefined) return false;
  // The verdict may be the second of two about the same subject: `… is exported for old drivers and is obsolete`.
  const isSecondVerdict =
    /^ (?:is|exists|was|has) [^;]*\b(?:and|but)(?: it)? ?$/.test(between) && !/\b(?:that|which)\b/.test(between);
  return /^(?: and [\w ]+| pointed to by [\w ]+)? ?$/.test(between) || isSecondVerdict;
}

/** Whether a banner is about a part of the API or about its predecessor, and not about it or its technology. */
export function isAboutOther(banner: string, page: Page): boolean {
  const words = (banner.split('. ')[0] ?? '').replace(LEAD_IN, '');
  const replacing = /\bsupersedes\b/.exec(words);
  if (replacing) return afterOwnSubject(words.slice(0, replacing.index), page) !== undefined;
  const predicate = PREDICATE.exec(words);
  if (!predicate || isVerdict(words, page)) return false;
  const subject = words.slice(0, predicate.index).trim();
  const name = /^(?:The )?([\w:]+)$/i.exec(subject.replace(API_NOUN, ''))?.[1] ?? '';
  const isApiName = /[a-z][A-Z][a-z]|_/.test(name) && !banner.includes(page.name) && !page.summary.includes(name);
  return (
    PART_NOUN.test(subject) || isApiName || [...page.parameters, ...page.members].some((entry) => entry.name === name)
  );
}

/** The sentence of a paragraph that calls the API obsolete. */
function verdictIn(block: Block, page: Page, opensSection: boolean): string | undefined {
  if (!['p', 'aside', 'blockquote'].includes(block.tagName) || !MENTION.test(plainText(block))) return undefined;
  const sentences = sentencesOf(block);
  const [first = '', second = ''] = sentences;
  if (opensSection && VERDICT.test(first.replace(LEAD_IN, ''))) return first;
  if (block === page.description[0] && VERDICT.test(second)) return second;
  const isNoteOnTechnology = /^Note\b/.test(first) && PREDICATE.test(first) && !isAboutOther(first, page);
  if (block === page.description[0] && isNoteOnTechnology) return first;
  const isAboutIt = afterOwnSubject(first, page) !== undefined && /^It(?:'s| is) (?:obsolete|deprecated)/.test(second);
  if (isAboutIt && opensSection) return `${first} ${second}`;
  // Further into a paragraph, `This structure` is whichever it has just named.
  const isClear = (sentence: string, index: number): boolean =>
    !/^This /.test(sentence) || index === 0 || (page.description.includes(block) && index === 1);
  return sentences.find((sentence, index) => isClear(sentence, index) && isVerdict(sentence, page));
}

function addNotice(page: Page, blocks: Block[], sentence: string, line: number, log: Log): void {
  page.notices.push({ kind: 'deprecated', blocks });
  log.repaired('unmarked-deprecation', line, `The page was marked as deprecated, as it says ${quote(sentence)}`);
}

/** Gives the `deprecated` notice to a page that says so only in its text. */
export function noticeDeprecation(page: Page, log: Log): void {
  if (page.notices.some(({ kind }) => kind === 'deprecated')) return;
  const asParagraph = (sentence: string): Block[] => [element('p', [text(sentence)])];
  for (const section of [page.description, page.remarks]) {
    for (const [index, block] of section.entries()) {
      const sentence = verdictIn(block, page, index === 0);
      if (!sentence) continue;
      const words = plainText(block);
      const moves = section === page.description && words.length <= MAX_MOVED_LENGTH;
      if (moves) section.splice(index, 1);
      const own = block.tagName === 'p' ? [block] : childElements(block);
      addNotice(page, moves ? own : asParagraph(sentence), sentence, block.hints?.line ?? 1, log);
      return;
    }
  }
  const stated = page.requirements.find(({ key, value }) => key === 'minClient' && VERDICT.test(value));
  if (stated) addNotice(page, asParagraph(stated.value), stated.value, stated.line, log);
}
