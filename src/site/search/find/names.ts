// Finds names in steps, from the best kind of match to the poorest, and stops loading once the list is full.
import type { GramTable, Rows } from '../index/format.ts';
import type { Traits } from '../index/reader.ts';
import { type NameQuery, squash } from '../query.ts';
import { partsOfName } from '../words.ts';
import { blocksContaining, blocksLike, blocksStartingWith, blocksWithSlip } from './blocks.ts';
import { type Context, eachOnce, ranked } from './hit.ts';
import { Likeness } from './likeness.ts';
import {
  Match,
  MIN_SLIP_LENGTH,
  MIN_SURE_SLIP_LENGTH,
  matchNames,
  type NameHit,
  piecesOf,
  Role,
  type Term,
  tierOf,
} from './match.ts';

/** Nothing longer is a name, and the work for slips grows with the square of the length. */
const MAX_NAME_LENGTH = 200;
/** The blocks that one search may load, beyond one for each result that is wanted. */
const SPARE_BLOCKS = 4;

const REWORDED_LENGTH = { min: 7, max: 80 };
/** What a guess gains or loses, as a share of a wrong word. */
const WORTH = { ofTier: 0.2, ofReferrers: 0.08 };

export interface Guess extends NameHit {
  distance: number;
}

const TABLES = ['names', 'constants'] as const;

type Found = Pick<Term, 'role' | 'via' | 'value' | 'code' | 'isDeclaredOnly'> & { folder?: string };

function foundAs(table: GramTable, [, , , detail, more]: Rows[GramTable]): Found {
  if (table === 'names') {
    const isDeclaredOnly = more === 1;
    return detail ? { role: Role.alias, via: 'alias', isDeclaredOnly } : { role: Role.name, isDeclaredOnly };
  }
  if (typeof detail !== 'string') return { role: Role.constant, via: 'constant' };
  return { role: Role.definition, via: 'definition', value: detail, code: more };
}

export class NameSearch {
  /** Best first. */
  hits: NameHit[] = [];
  /** False when blocks that may have further matches were left unread. */
  isComplete = true;
  readonly #context: Context;
  readonly #query: NameQuery;
  readonly #key: string;
  readonly #terms: Term[] = [];
  readonly #read = { names: new Set<number>(), constants: new Set<number>() };
  #blocksLeft: number;
  #traitsOf?: (page: number) => Traits;

  constructor(context: Context, query: NameQuery) {
    this.#context = context;
    this.#query = query;
    this.#key = query.name.length > MAX_NAME_LENGTH ? '' : squash(query.name);
    // What a filter lets through may be in any block. A letter or two are only the start of a query.
    const allowed = this.#key.length < MIN_SLIP_LENGTH ? context.wanted / 5 : context.wanted + SPARE_BLOCKS;
    this.#blocksLeft = context.accept || context.reader.manifest.gramFiles === 0 ? Infinity : allowed;
  }

  /** The names that are the query, but for case and punctuation. */
  async findWhole(): Promise<void> {
    const { reader } = this.#context;
    const key = this.#key;
    if (this.#query.name === '') return;
    if (this.#query.kinds) this.#traitsOf = await reader.traits();
    const [labels] = await Promise.all([
      reader.rowsOf('labels', key),
      this.#readBlocks('names', [reader.blockOf('names', key)]),
      this.#readBlocks('constants', [reader.blockOf('constants', key)]),
    ]);
    for (const row of labels)
      this.#add(row, row[3] === undefined ? { role: Role.name } : { role: Role.title, folder: row[3] });
    this.#match();
  }

  /** Slips, and the names that have the query in them. */
  async findPartial(): Promise<void> {
    const { reader, wanted } = this.#context;
    const key = this.#key;
    if (key === '') return;
    const isLarge = this.#blocksLeft < Infinity;
    // Once the name itself is found, those that have it in them are only extras.
    if (isLarge && this.hits.some(({ match }) => match === Match.same))
      this.#blocksLeft = Math.ceil(this.#blocksLeft / 2);
    // What a name starts with is being typed, and is hardly a slip.
    const isMeant = this.hits.some(({ match, squashed }) => match <= Match.member || squashed.startsWith(key));
    if (!isMeant && key.length >= MIN_SURE_SLIP_LENGTH) await this.#findSlips();
    for (const table of TABLES) {
      await this.#readSome(table, blocksStartingWith(reader, table, key));
      const better = this.hits.filter((hit) => table === 'constants' || isAheadOfPart(hit));
      if (isLarge && better.length > wanted) {
        this.isComplete = false;
        return;
      }
      await this.#readSome(table, await blocksContaining(reader, table, piecesOf(this.#query.name)));
    }
    const isByChance = this.hits.every(({ match }) => match >= Match.shortSlip);
    if (!isByChance || key.length < MIN_SLIP_LENGTH) return;
    // A few letters may be in so many blocks that none are left for slips.
    this.#blocksLeft = Math.max(this.#blocksLeft, SPARE_BLOCKS);
    await this.#findSlips();
  }

  /** The names that are the query but for a word or two, nearest first. `opening` is a first word that they must have. */
  async findReworded(opening = ''): Promise<Guess[]> {
    const key = this.#key;
    if (key.length < REWORDED_LENGTH.min || key.length > REWORDED_LENGTH.max) return [];
    const readLikely = async (table: GramTable): Promise<void> => {
      const likely = await blocksLike(this.#context.reader, table, key, opening);
      const unread = likely.filter((block) => !this.#read[table].has(block));
      await this.#readBlocks(table, unread);
    };
    await Promise.all(TABLES.map(readLikely));
    this.#match();
    const likeness = new Likeness(this.#query.name);
    const guesses = this.#terms.flatMap((term): Guess[] => {
      const isCandidate = term.role !== Role.title && (opening === '' || partsOfName(term.text)[0] === opening);
      const distance = isCandidate ? likeness.distanceTo(term.text) : undefined;
      return distance === undefined ? [] : [{ ...term, match: Match.reworded, distance }];
    });
    const doubt = (guess: Guess): number =>
      guess.distance + WORTH.ofTier * tierOf(guess) - WORTH.ofReferrers * Math.log1p(referrersOf(guess));
    return eachOnce(ranked(guesses, (guess) => [doubt(guess), guess.role]));
  }

  async #findSlips(): Promise<void> {
    for (const table of TABLES) {
      await this.#readSome(table, await blocksWithSlip(this.#context.reader, table, this.#key));
    }
  }

  async #readSome(table: GramTable, blocks: number[]): Promise<void> {
    const unread = blocks.filter((block) => !this.#read[table].has(block));
    const chosen = unread.slice(0, this.#blocksLeft);
    if (chosen.length < unread.length) this.isComplete = false;
    this.#blocksLeft -= chosen.length;
    if (chosen.length === 0) return;
    await this.#readBlocks(table, chosen);
    this.#match();
  }

  async #readBlocks(table: GramTable, blocks: number[]): Promise<void> {
    for (const block of blocks) this.#read[table].add(block);
    for (const row of await this.#context.reader.rowsIn(table, blocks)) this.#add(row, foundAs(table, row));
  }

  #add([text, page, popularity]: Rows[GramTable | 'labels'], found: Found): void {
    const { reader, accept } = this.#context;
    if (accept?.(page) === false) return;
    const folder = found.folder ?? reader.headerOf(page)?.slug ?? '';
    const kind = this.#traitsOf?.(page).kind;
    this.#terms.push({
      ...found,
      text,
      page,
      popularity,
      folder,
      kind,
      lower: text.toLowerCase(),
      squashed: squash(text),
    });
  }

  #match(): void {
    this.hits = matchNames(this.#terms, this.#query);
  }
}

/** A definition's popularity is that of its whole header. */
const referrersOf = ({ via, popularity }: Term): number => (via === 'definition' ? 0 : Math.max(popularity, 0));

function isAheadOfPart(hit: NameHit): boolean {
  return hit.match <= Match.slip || (hit.match === Match.start && tierOf(hit) === 1);
}
