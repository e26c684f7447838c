import { Cursor } from '../text/cursor.ts';
import { type Symbols, spell } from '../text/symbols.ts';
import {
  type Integer,
  type Specifiers,
  type Statement,
  type Token,
  type Unknown,
  unknownIn,
  type Word,
} from '../tree.ts';

export type Place = 'file' | 'member' | 'parameter' | 'cast';

/** The parts of C's grammar call one another in a circle, and so do it through this. */
export interface Grammar {
  symbols: Symbols;
  /** Names that were used and not defined. */
  missing: Set<Word>;
  /** The first word of this declaration that may be a macro for `#pragma pack`. */
  stray: Unknown | undefined;
  /** This declaration is written in C's manner, and nothing suggests that it is read as C++. */
  isC: boolean;
  /** The tag of the body that is being read. */
  className: Word | undefined;
  statement(cursor: Cursor, place: Place): Statement;
  specifiers(cursor: Cursor, place: Place): Specifiers;
  constant(tokens: Token[]): Integer;
}

/** A count such as an array's length, or NaN. */
export function countOf(tokens: Token[], grammar: Grammar): number {
  const { number } = grammar.constant(tokens);
  return number === undefined || number < 0n ? Number.NaN : Number(number);
}

/** Whether the bracket `ahead` wraps a name, as in `(NTAPI *Name)(…)`, and so opens no parameters. */
export function wrapsName(cursor: Cursor, ahead: number): boolean {
  const { word } = cursor.peek(ahead + 1);
  if (word.text === '*' || word.text === '&' || word.text === '(' || word.role === 'hidden') return true;
  let at = ahead + 1;
  while (cursor.peek(at).word.isIdentifier || cursor.peek(at).text === '*') at++;
  const after = cursor.peek(at + 1).text;
  return at > ahead + 1 && cursor.peek(at).text === ')' && (after === '(' || after === '[');
}

/** Notes a word that is passed over. It may be a macro for anything, so no number is made from around it. */
export function passOver(token: Token, place: Place, grammar: Grammar): void {
  grammar.missing.add(token.word);
  if (place !== 'parameter') token.unknown ??= token.text;
  if (place === 'file' && !looksLikeDecoration(token)) grammar.stray ??= token.text;
}

const CPP_START = /^(?:template|using|namespace|class|operator|static_assert|_Static_assert|typedef)$/;

/** For tokens that make no declaration: the word at their start, if nothing defines it. */
export function strayAtStart([first]: Token[]): Unknown | undefined {
  if (first?.word.role !== 'name' || first.word.typedef || first.word.tag) return undefined;
  return CPP_START.test(first.text) || looksLikeDecoration(first) ? undefined : first.text;
}

/** These bear on no layout. Any other attribute may. */
const HARMLESS_ATTRIBUTES = new Set(
  `deprecated dllimport dllexport novtable uuid selectany noreturn nothrow noinline noalias restrict allocator
  no_init_all unused used visibility may_alias cdecl stdcall fastcall nonnull format warn_unused_result`.split(/\s+/),
);

/** The names in an attribute, without their own arguments: `align` and `uuid` in `(align(8) uuid("…"))`. */
function attributeNames(tokens: Token[]): string[] {
  const cursor = new Cursor(tokens);
  const names: string[] = [];
  while (cursor.text) {
    const { word } = cursor.take();
    if (!word.isIdentifier) continue;
    names.push(word.text.replace(/^__(.+)__$/, '$1'));
    if (cursor.text === '(') cursor.group();
  }
  return names;
}

/** Takes an attribute, and gives the alignment that it asks for, or 0. One that is not understood is noted as such. */
export function takeAttribute(cursor: Cursor, grammar: Grammar): number {
  const token = cursor.take();
  const inner = token.arguments ?? [];
  const isAlignas = /alignas/i.test(token.text);
  const isAlign = isAlignas || inner[0]?.text === 'align';
  const alignment = isAlign ? countOf(inner.slice(isAlignas ? 0 : 1), grammar) : 0;
  token.isHidden = !isAlign;
  const isUnderstood = isAlign ? alignment > 0 : attributeNames(inner).every((name) => HARMLESS_ATTRIBUTES.has(name));
  token.unknown ??= unknownIn(inner) ?? (isUnderstood ? undefined : `${token.text}(${spell(inner).slice(0, 60)})`);
  return alignment || 0;
}

const CALLING_CONVENTION = /API(?:V|ENTRY|CALLTYPE|_\w*)?$|CALL(?:TYPE|CONV)?$/;
const LINKAGE = /(?:EX|IM)PORT|INLINE$|EXTERN|DECL(?:SPEC|S?$)/;

/** By what such macros are usually called, for those whose definition is absent. */
export const looksLikeDecoration = ({ text }: Token): boolean => CALLING_CONVENTION.test(text) || LINKAGE.test(text);
