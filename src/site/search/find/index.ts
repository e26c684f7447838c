// One search of the index, for the browser and the terminal alike.
import type { Reader } from '../index/reader.ts';
import { type Filters, isAddress, parseQuery } from '../query.ts';
import { type Context, eachOnce, type Hit } from './hit.ts';
import { certainHit, Match, type NameHit, Role } from './match.ts';
import { findMembers, type MemberHit, Owner, parsePath } from './members.ts';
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
  /** The query is a name, a member or a number that was found, so the pages' text is not likely to be wanted. */
  isAnswered: boolean;
}

/** `Flags` is a member of hundreds of structures, which must not bury the names that have it. */
const MEMBERS_BEFORE_PARTS = 5;
const MAX_PREFIX_LENGTH = 4;
const PLAIN_WORD = /^\p{L}\p{Ll}{2,}$/u;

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

async function answerWords(context: Context, names: NameSearch, text: string): Promise<Answer> {
  const topics = await findTopics(context, text);
  const whole = names.hits.filter(isWhole);
  // Words that the index lacks may be pieces of names.
  const wantsParts = !topics.isKnown || topics.hits.length < context.wanted;
  if (wantsParts) await names.findPartial();
  const [before, after] = topics.isKnown ? [whole, names.hits] : [names.hits, []];
  return { hits: eachOnce([...before, ...topics.hits, ...after]), isComplete: names.isComplete, isAnswered: false };
}

async function answerName(context: Context, names: NameSearch, name: string, members: MemberHit[]): Promise<Answer> {
  // In `Foo.Flags`, a member of anything but a Foo is only a guess.
  const likely = members.filter(({ owner, depth }) => owner !== Owner.other || depth > 1);
  const isPath = likely.some(({ owner, depth }) => owner !== Owner.unasked || depth > 1);
  if (!isPath) await names.findPartial();
  const whole = names.hits.filter(isWhole);
  // `DeviceObject` is a member as it stands, and only loosely the name of a structure or two.
  const leading = whole.filter(({ text, role }, at) => at === 0 || (text === name && role === Role.name));
  const hits: Hit[] = [...leading, ...likely.slice(0, isPath ? undefined : MEMBERS_BEFORE_PARTS), ...names.hits];

  const isNamed = whole.some(({ match, role }) => match === Match.same && role <= Role.alias);
  const topics = PLAIN_WORD.test(name) ? await findTopics(context, name) : undefined;
  // With a capital, it is rather a member, or the prefix of a name that is being typed.
  const isCode =
    name !== name.toLowerCase() &&
    (name.length <= MAX_PREFIX_LENGTH || members.some(({ text }) => text.endsWith(name)));
  const isWord = topics?.isKnown && !isNamed && !isCode;
  return {
    hits: eachOnce([...hits, ...(topics?.hits ?? []), ...members]),
    isComplete: names.isComplete,
    preferred: whole.length === 0 ? soleMember(members) : currentOne(whole),
    isAnswered: !isWord && (members.length > 0 || names.hits.some(({ match }) => match !== Match.shortSlip)),
  };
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
  if (numbered) return numbered;
  const isQuoted = /^".*"$/.test(text);
  const isWords = !chain && !isQuoted && /\s|^i\/o$/i.test(query.name);
  const answer = await (isWords
    ? answerWords(context, names, query.name)
    : answerName(context, names, query.name, members));
  return { ...answer, certain: certainHit(names.hits, query), isAnswered: answer.isAnswered && !isQuoted };
}
