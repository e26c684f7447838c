import type { Cursor } from '../text/cursor.ts';
import type { Symbols } from '../text/symbols.ts';
import type { Integer, Specifiers, Statement, Token, Word } from '../tree.ts';

export type Place = 'file' | 'member' | 'parameter' | 'cast';

/** The parts of C's grammar call one another in a circle, and so do it through this. */
export interface Grammar {
  symbols: Symbols;
  /** Names that were used and not defined. */
  missing: Set<Word>;
  statement(cursor: Cursor, place: Place): Statement;
  specifiers(cursor: Cursor, place: Place): Specifiers;
  constant(tokens: Token[]): Integer;
}

/** A count such as an array's length, or NaN. */
export function countOf(tokens: Token[], grammar: Grammar): number {
  const { number } = grammar.constant(tokens);
  return number === undefined || number < 0n ? Number.NaN : Number(number);
}

/** Takes an attribute, and gives the alignment that it asks for: 0 for none, NaN for one that is not known. */
export function takeAttribute(cursor: Cursor, grammar: Grammar): number {
  const token = cursor.take();
  const inner = token.arguments ?? [];
  if (/alignas/i.test(token.text)) return countOf(inner, grammar);
  if (inner[0]?.text === 'align') return countOf(inner.slice(1), grammar);
  token.isHidden = true;
  return inner.some(({ text }) => /^_*(?:align|packed|vector_size|mode)/.test(text)) ? Number.NaN : 0;
}

const CALLING_CONVENTION = /API(?:V|ENTRY|CALLTYPE|_\w*)?$|CALL(?:TYPE|CONV)?$/;
const LINKAGE = /(?:EX|IM)PORT|INLINE$|EXTERN|DECL(?:SPEC|S?$)/;

/** By what such macros are usually called, for those whose definition is absent. */
export const looksLikeDecoration = ({ text }: Token): boolean => CALLING_CONVENTION.test(text) || LINKAGE.test(text);
