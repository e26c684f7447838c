import type { NamedPage } from './name-index.ts';
import { type NameQuery, squash } from './query.ts';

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
} as const;

export const Role = { name: 0, alias: 1, constant: 2 } as const;

const MIN_SLIP_LENGTH = 3;
const MIN_SURE_SLIP_LENGTH = 6;

export interface Term {
  page: NamedPage;
  text: string;
  role: number;
  lower: string;
  squashed: string;
}

export interface NameHit extends Term {
  match: number;
}

export function termsOf(pages: NamedPage[]): Term[] {
  return pages.flatMap((page) => {
    const term = (text: string, role: number): Term => ({
      page,
      text,
      role,
      lower: text.toLowerCase(),
      squashed: squash(text),
    });
    return [
      term(page.name, Role.name),
      ...page.aliases.map((alias) => term(alias, Role.alias)),
      ...page.constants.map((constant) => term(constant, Role.constant)),
    ];
  });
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

function matcher(name: string): (term: Term) => number | undefined {
  const lower = name.toLowerCase();
  const squashed = squash(name);
  const member = `::${lower}`;
  const words = lower
    .split(/\s+|::/)
    .map(squash)
    .filter(Boolean);
  return (term) => {
    if (term.lower === lower) return Match.same;
    if (term.squashed === squashed) return Match.squashed;
    if (term.lower.endsWith(member)) return Match.member;
    const slip = squashed.length >= MIN_SLIP_LENGTH && isOneSlip(term.squashed, squashed);
    if (slip && squashed.length >= MIN_SURE_SLIP_LENGTH) return Match.slip;
    const at = term.squashed.indexOf(squashed);
    if (at >= 0) return at === 0 ? Match.start : Match.part;
    if (words.length > 1 && words.every((word) => term.squashed.includes(word))) return Match.words;
    return slip ? Match.shortSlip : undefined;
  };
}

/** Lower sorts first. */
function rank({ match, role, text, lower, page }: NameHit, query: NameQuery): number[] {
  const whole = match <= Match.slip;
  const hinted = (query.header !== undefined && match <= Match.squashed) || query.kinds !== undefined;
  return [
    // Among partial matches, the many constants come after all names.
    whole ? 0 : role === Role.constant ? 2 : 1,
    // An address spells names loosely, so its header and kind count for more than the spelling.
    hinted ? Math.max(match, Match.squashed) : match,
    Number(hinted && squash(page.id.replace(/\/.*/, '')) !== query.header),
    Number(query.kinds?.includes(page.kind) === false),
    match,
    Number(match > Match.same && whole && !isOneSlip(lower, query.name.toLowerCase())),
    whole ? role : 0,
    Number(text !== query.name),
    whole ? 0 : text.length,
    // The last figure only says which of two equals is more often wanted.
    page.deprecated ? 1 : -page.referrers,
  ];
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return (a[at] ?? 0) - (b[at] ?? 0);
}

/** The pages with a name that matches, best first, each once. */
export function findNames(
  terms: Term[],
  query: NameQuery,
  accept: (page: NamedPage) => boolean = () => true,
): NameHit[] {
  if (squash(query.name) === '') return [];
  const matchOf = matcher(query.name);
  const best = new Map<NamedPage, { hit: NameHit; order: number[] }>();
  for (const term of terms) {
    const match = matchOf(term);
    if (match === undefined || !accept(term.page)) continue;
    const hit = { ...term, match };
    const order = rank(hit, query);
    const rival = best.get(term.page);
    if (!rival || compareRanks(order, rival.order) < 0) best.set(term.page, { hit, order });
  }
  const hits = [...best.values()].sort((a, b) => compareRanks(a.order, b.order)).map(({ hit }) => hit);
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
