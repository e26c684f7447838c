// How well a name answers a query.
import { type PageKind, Popularity } from '../index/format.ts';
import { type NameQuery, squash } from '../query.ts';
import { partsOfName } from '../words.ts';
import { compareRanks, eachOnce, type Hit, ranked } from './hit.ts';

/** How a name matches, best first. */
export const Match = {
  /** In any letter case. */
  same: 0,
  /** But for punctuation and spaces. */
  squashed: 1,
  /** A method without its interface. */
  member: 2,
  slip: 3,
  start: 4,
  part: 5,
  words: 6,
  /** A slip in a few letters is more likely another word. */
  shortSlip: 7,
  /** A few letters in the middle of a word are there by chance. */
  insideWord: 8,
  /** But for a word or two. */
  reworded: 9,
} as const;

export const Role = { name: 0, alias: 1, constant: 2, definition: 3, title: 4 } as const;

export const MIN_SLIP_LENGTH = 3;
export const MIN_SURE_SLIP_LENGTH = 6;

export interface Term extends Hit {
  role: number;
  popularity: number;
  isDeclaredOnly?: boolean;
  lower: string;
  squashed: string;
  /** The slug of its header, or an article's folder. */
  folder: string;
  /** Known when the query names kinds. */
  kind?: PageKind;
}

export interface NameHit extends Term {
  match: number;
}

/** One character added, dropped or changed, or two neighbours swapped. */
export function isOneSlip(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  if (a.length > b.length) return a.slice(at + 1) === b.slice(at);
  if (a.length < b.length) return a.slice(at) === b.slice(at + 1);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at];
  const rest = at + (swapped ? 2 : 1);
  return a.slice(rest) === b.slice(rest);
}

/** The pieces of a query that a name may have in any order. */
export function piecesOf(name: string): string[] {
  return name
    .split(/\s+|::/)
    .map(squash)
    .filter(Boolean);
}

function startsAWord(letters: string, name: string): boolean {
  return partsOfName(name).some((_, at, parts) => parts.slice(at).join('').startsWith(letters));
}

function matcher(name: string): (term: Term) => number | undefined {
  const lower = name.toLowerCase();
  const squashed = squash(name);
  const member = `::${lower}`;
  const words = piecesOf(name);
  return (term) => {
    if (term.lower === lower) return Match.same;
    // A debugger command may be all punctuation.
    if (squashed === '') return undefined;
    if (term.squashed === squashed) return Match.squashed;
    if (term.lower.endsWith(member)) return Match.member;
    const slip = squashed.length >= MIN_SLIP_LENGTH && isOneSlip(term.squashed, squashed);
    if (slip && squashed.length >= MIN_SURE_SLIP_LENGTH) return Match.slip;
    const at = term.squashed.indexOf(squashed);
    if (at === 0) return Match.start;
    if (at > 0 && (squashed.length >= MIN_SURE_SLIP_LENGTH || startsAWord(squashed, term.text))) return Match.part;
    if (at > 0) return slip ? Match.shortSlip : Match.insideWord;
    if (words.length > 1 && words.every((word) => term.squashed.includes(word))) return Match.words;
    return slip ? Match.shortSlip : undefined;
  };
}

/** Among partial matches, documented names come first, then bare declarations, the many constants, and retired pages. */
export function tierOf({ role, popularity, isDeclaredOnly }: Term): number {
  if (popularity === Popularity.retired) return 4;
  if (role >= Role.constant) return 3;
  return isDeclaredOnly ? 2 : 1;
}

function rank(hit: NameHit, query: NameQuery): number[] {
  const { match, role, text, lower, folder, kind, popularity } = hit;
  const whole = match <= Match.slip;
  const hinted = (query.header !== undefined && match <= Match.squashed) || query.kinds !== undefined;
  return [
    Number(match === Match.insideWord),
    whole ? 0 : tierOf(hit),
    // An address spells names loosely, so its header and kind count for more than the spelling.
    hinted ? Math.max(match, Match.squashed) : match,
    Number(hinted && squash(folder) !== query.header),
    Number(query.kinds?.some((wanted) => wanted === kind) === false),
    match,
    Number(match > Match.same && whole && !isOneSlip(lower, query.name.toLowerCase())),
    whole ? role : 0,
    Number(text !== query.name),
    whole ? 0 : text.length,
    // The last figure only says which of two equals is more often wanted.
    -popularity,
  ];
}

/** The terms that match, best first, each page once. */
export function matchNames(terms: Term[], query: NameQuery): NameHit[] {
  const matchOf = matcher(query.name);
  const matches = terms.flatMap((term) => {
    const match = matchOf(term);
    return match === undefined ? [] : [{ ...term, match }];
  });
  const hits = eachOnce(ranked(matches, (hit) => rank(hit, query)));
  if (hits[0]?.match !== Match.same) return hits;
  // The name was typed right, so its look-alikes are no guess at it; those that contain it still count.
  const squashed = squash(query.name);
  return hits.filter(
    (hit) => (hit.match !== Match.slip && hit.match !== Match.shortSlip) || hit.squashed.includes(squashed),
  );
}

/** The page that a query certainly means: nothing when the best match is a guess, or has an equal. */
export function certainHit(hits: NameHit[], query: NameQuery): NameHit | undefined {
  const [first, second] = hits;
  if (!first || first.match > Match.squashed) return undefined;
  const withoutPopularity = (hit: NameHit): number[] => rank(hit, query).slice(0, -1);
  return second && compareRanks(withoutPopularity(first), withoutPopularity(second)) === 0 ? undefined : first;
}
