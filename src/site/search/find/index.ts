// One search of the index, for the browser and the terminal alike.
import type { Reader } from '../index/reader.ts';
import { type Filters, isAddress, type NameQuery, parseQuery } from '../query.ts';
import { partsOfName } from '../words.ts';
import { findConcept } from './concepts.ts';
import { findErrors } from './errors.ts';
import { type Context, eachOnce, type Hit } from './hit.ts';
import { certainHit, Match, type NameHit, Role } from './match.ts';
import { findMembers, type MemberHit, Owner, parsePath } from './members.ts';
import { findMessages } from './messages.ts';
import { NameSearch } from './names.ts';
import { type DecodedIoctl, decodeIoctl, findNumbers, type NumberQuery, parseNumber } from './numbers.ts';
import { findTopics } from './topics.ts';

export interface Answer {
  /** Best first. */
  hits: Hit[];
  /** False when asking for more may find more. */
  isComplete: boolean;
  /** The one thing that the query names. */
  certain?: Hit;
  /** Not certain, but with no real rival: the others are outdated, or what the number is less likely to be. */
  preferred?: Hit;
  ioctl?: DecodedIoctl;
  /** The query is a name, member, number or message that was found, so the pages' text is hardly wanted. */
  isAnswered: boolean;
}

/** `Flags` is a member of hundreds of structures, which must not bury the names that have it. */
const MEMBERS_BEFORE_PARTS = 5;
const MAX_PREFIX_LENGTH = 4;
/** Of each sort of guess, so many may come before the pages that have the query's words. */
const LEADING_GUESSES = 2;
/** Words are taken for a name when at most one is amiss. */
const MAX_DISTANCE_OF_WORDS = 1.2;
const MAX_GUESSES = 5;
const PLAIN_WORD = /^\p{L}\p{Ll}{2,}$/u;

const isExact = ({ match, role }: NameHit): boolean => match === Match.same && role <= Role.alias;
const isWhole = ({ match }: NameHit): boolean => match <= Match.member;

function soleMember([first, second]: MemberHit[]): Hit | undefined {
  const isAhead = !second || (first?.owner === Owner.named && (second.popularity < 0 || !second.isWholePath));
  return first?.owner !== Owner.other && isAhead ? first : undefined;
}

function currentOne([first, ...others]: NameHit[]): Hit | undefined {
  const isOutdated = ({ popularity, match }: NameHit): boolean => popularity < 0 || match > (first?.match ?? 0);
  return first && first.popularity >= 0 && others.every(isOutdated) ? first : undefined;
}

async function answerNumber(context: Context, number: NumberQuery, names: NameHit[]): Promise<Answer | undefined> {
  const numbers = await findNumbers(context, number);
  const ioctl = decodeIoctl(context, number, numbers);
  if (numbers.length === 0 && !ioctl) return undefined;
  // A debugger command may look like a number.
  const hits = eachOnce([...names.filter(({ match }) => match === Match.same), ...numbers]);
  const [first, second] = hits;
  const isAhead =
    first?.code !== second?.code &&
    (first?.via === undefined || second?.code === 'other' || first.code === number.code);
  const preferred = !second || isAhead ? first : undefined;
  return { hits, ioctl, preferred, isComplete: true, isAnswered: hits.length > 0 };
}

/** `code 52` is what an article calls it. `error 5` is first a Win32 error, and `52` first any code. */
function withErrors(answer: Answer, errors: Hit[], { code }: NumberQuery, text: string): Answer {
  if (errors.length === 0 || (code && code !== 'error')) return answer;
  const codesAhead = code ? 1 : /^code/i.test(text) ? 0 : answer.hits.length;
  const hits = eachOnce(answer.hits.toSpliced(codesAhead, 0, ...errors));
  return { ...answer, hits, preferred: hits[0] === answer.preferred ? answer.preferred : undefined };
}

/** The names that the words spell out, from their prefix on: `flt get filename`. */
async function spelledNames(names: NameSearch, text: string): Promise<NameHit[]> {
  const guesses = await names.findReworded(partsOfName(text)[0]);
  return guesses.filter(({ distance }) => distance <= MAX_DISTANCE_OF_WORDS);
}

async function answerWords(context: Context, names: NameSearch, text: string, errors: Hit[]): Promise<Answer> {
  const whole = names.hits.filter(isWhole);
  const [topics, messages, spelled] = await Promise.all([
    findTopics(context, text),
    findMessages(context, text),
    whole.length > 0 ? [] : spelledNames(names, text),
  ]);
  // Among the many constants, some spell out nearly any words.
  const apis = spelled.filter(({ role, popularity }) => role <= Role.alias && popularity >= 0);
  const leading = [errors, messages, apis].flatMap((hits) => hits.slice(0, LEADING_GUESSES));
  // Words that the index lacks may be pieces of names.
  const wantsParts = !topics.isKnown || topics.hits.length < context.wanted;
  if (wantsParts) await names.findPartial();
  const [before, after] = topics.isKnown ? [topics.hits, names.hits] : [names.hits, topics.hits];
  const hits = eachOnce([...whole, ...leading, ...before, ...after, ...errors, ...messages, ...spelled]);
  return { hits, isComplete: names.isComplete, isAnswered: errors.length + messages.length > 0 };
}

async function answerName(context: Context, names: NameSearch, name: string, members: MemberHit[]): Promise<Answer> {
  // In `Foo.Flags`, a member of anything but a Foo is only a guess.
  const likely = members.filter(({ owner, depth }) => owner !== Owner.other || depth > 1);
  const isPath = likely.some(({ owner, depth }) => owner !== Owner.unasked || depth > 1);
  if (!isPath) await names.findPartial();
  const isFound = members.length > 0 || names.hits.some(({ match }) => match !== Match.shortSlip);
  const guesses = isFound ? [] : (await names.findReworded()).slice(0, MAX_GUESSES);
  const whole = names.hits.filter(isWhole);
  // `DeviceObject` is a member as it stands, and only loosely the name of a structure or two.
  const leading = whole.filter(({ text, role }, at) => at === 0 || (text === name && role === Role.name));
  const hits: Hit[] = [...leading, ...likely.slice(0, isPath ? undefined : MEMBERS_BEFORE_PARTS), ...names.hits];

  const isNamed = whole.some(isExact);
  const topics = PLAIN_WORD.test(name) ? await findTopics(context, name) : undefined;
  // With a capital, it is rather a member, or the prefix of a name that is being typed.
  const isCode =
    name !== name.toLowerCase() &&
    (name.length <= MAX_PREFIX_LENGTH || members.some(({ text }) => text.endsWith(name)));
  const isWord = topics?.isKnown && !isNamed && !isCode;
  return {
    hits: eachOnce([...hits, ...guesses, ...(topics?.hits ?? []), ...members]),
    isComplete: names.isComplete,
    preferred: whole.length === 0 ? soleMember(members) : currentOne(whole),
    isAnswered: !isWord && isFound,
  };
}

/** What is called just that stays ahead of the articles that explain the word. All else follows them. */
async function withConcept(context: Context, answer: Answer, names: NameHit[], word: string): Promise<Answer> {
  const member = answer.hits.find(({ via, text }) => via === 'member' && text.split('.').at(-1) === word);
  const isOneCase = word === word.toLowerCase() || word === word.toUpperCase();
  const articles = member && !isOneCase ? [] : await findConcept(context, word);
  if (articles.length === 0) return answer;
  const named = names.filter(({ match }) => match === Match.same);
  // A member that is spelled just so is as likely to be meant as a second article.
  const hits = eachOnce([...named, ...(member ? articles.toSpliced(1, 0, member) : articles), ...answer.hits]);
  return named.length > 0 ? { ...answer, hits } : { ...answer, hits, certain: undefined, preferred: undefined };
}

/** A phrase is for the full text, but may also be a name or a message. */
async function answerQuotation(context: Context, names: NameSearch, query: NameQuery): Promise<Answer> {
  const [messages] = await Promise.all([findMessages(context, query.name), names.findPartial()]);
  const { hits, isComplete } = names;
  const [certain, preferred] = [certainHit(hits, query), currentOne(hits.filter(isWhole))];
  return { hits: eachOnce([...hits, ...messages]), isComplete, certain, preferred, isAnswered: false };
}

/** `wanted` is how many results will be shown. */
export async function find(reader: Reader, input: string, wanted: number, filters: Filters = {}): Promise<Answer> {
  const text = input.trim();
  const query = parseQuery(text);
  const context: Context = { reader, wanted, accept: await reader.filter(filters) };
  const names = new NameSearch(context, query);
  const chain = isAddress(text) ? undefined : parsePath(query.name);
  const [members] = await Promise.all([chain ? findMembers(context, chain) : [], names.findWhole()]);

  const number = parseNumber(text);
  const numbered = number && members.length === 0 && (await answerNumber(context, number, names.hits));
  const isQuoted = /^".*"$/.test(text);
  const isWords = !chain && !isQuoted && /\s|^i\/o$/i.test(query.name);
  const errors = isWords || /^\d+$/.test(text) ? await findErrors(context, text) : [];
  if (numbered) return withErrors(numbered, errors, number, text);
  if (isQuoted) return answerQuotation(context, names, query);
  const answer = await (isWords
    ? answerWords(context, names, query.name, errors)
    : answerName(context, names, query.name, members));
  const hits = eachOnce([...answer.hits, ...errors]);
  return withConcept(context, { ...answer, hits, certain: certainHit(names.hits, query) }, names.hits, text);
}
