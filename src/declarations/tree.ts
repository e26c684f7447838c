// Words, tokens and what is parsed of them. A word holds its meaning, which is made of tokens, so they are one module.
import type { Role } from './text/words.ts';

/**
 * What the reader did not understand, as the header has it: `PACKED`, `#include "extra.h"`, `#if WIDE`. It is noted on
 * the tokens that it may bear on, and no number is made from those.
 */
export type Unknown = string;

/** The bytes of `#pragma pack`, or why they are not known. */
export type Packing = number | Unknown;

export interface Macro {
  readonly name: Word;
  /** Absent without brackets. Variable arguments are the last. */
  readonly parameters: Word[] | undefined;
  readonly isVariadic: boolean;
  readonly body: Token[];
  readonly line: number;
  /** One of winref's own. A header may replace a stand-in, and cannot see it; a fixed one stays. */
  builtIn: 'stand-in' | 'fixed' | undefined;
  /** A header's own shorthand for annotations, which is expanded although it looks like one. */
  readonly isShorthand: boolean;
  isExpanding: boolean;
}

/** A branch of an `#if` that starts within a declaration. */
export interface Branch {
  /** The `#if` line, and the branch's own line if that is an `#elif` or `#else`. */
  opening: string;
  own?: string;
  /** Another branch follows it. */
  hasLater: boolean;
}

const NO_BRANCHES: Branch[] = [];

/** One use of a macro, so that the text can be shown as it was written. */
export interface MacroUse {
  written: Token[];
  /** How many of its tokens reached the parser. */
  size: number;
}

/** One object stands for each spelling, and holds what it means now, so that no look-up needs a table. */
export class Word {
  readonly text: string;
  readonly role: Role;
  macro: Macro | undefined = undefined;
  /** It may be another macro than `macro`, or none. */
  unknown: Unknown | undefined = undefined;
  typedef: Type | undefined = undefined;
  tag: Body | undefined = undefined;
  /** What a declaration of the tag without a body asked for. */
  alignment = 0;
  /** An enumeration constant. */
  constant: Integer | undefined = undefined;

  constructor(text: string, role: Role) {
    this.text = text;
    this.role = role;
  }

  get isIdentifier(): boolean {
    const { role } = this;
    return role !== 'punctuation' && role !== 'number' && role !== 'string' && role !== 'character';
  }
}

export class Token {
  readonly word: Word;
  readonly line: number;
  hasSpace: boolean;
  /** The outermost use of any macro that gave it, and of one without parameters. */
  call: MacroUse | undefined = undefined;
  alias: MacroUse | undefined = undefined;
  /** Met while its own macro was expanding, so never expanded. */
  isSelfReference = false;
  /** It, or what stands just before it, may be otherwise for a compiler. */
  unknown: Unknown | undefined = undefined;
  /** Those that it stands in, outermost first. */
  branches = NO_BRANCHES;
  /** Of an annotation or attribute, without the brackets. */
  arguments: Token[] | undefined = undefined;
  /** For `{`, the packing in force. */
  packing: Packing = 0;
  isHidden = false;

  constructor(word: Word, line: number, hasSpace: boolean) {
    this.word = word;
    this.line = line;
    this.hasSpace = hasSpace;
  }

  get text(): string {
    return this.word.text;
  }
}

export const unknownIn = (tokens: Token[]): Unknown | undefined => tokens.find(({ unknown }) => unknown)?.unknown;

export interface IntegerType {
  kind: 'integer';
  size: number;
  isUnsigned: boolean;
  isBoolean?: boolean;
}

export interface FunctionType {
  kind: 'function';
  parameters: Item[];
  /** The declaration that spells it out, and its brackets there. */
  origin: Item;
  opening: Token;
}

export type Type =
  | IntegerType
  | FunctionType
  | { kind: 'unknown' | 'void' }
  | { kind: 'float'; size: number }
  | { kind: 'pointer'; to: Type; size: number | undefined }
  | { kind: 'array'; of: Type; length: number | undefined }
  | { kind: 'aligned'; of: Type; alignment: number }
  /** Declared with something that was not understood, so it has no size. */
  | { kind: 'unsized'; of: Type }
  /** Looked up when it is needed, since the body may come later. */
  | { kind: 'tag'; tag: Word; isPlainEnum: boolean }
  | { kind: 'body'; body: Body };

export const UNKNOWN: Type = { kind: 'unknown' };
export const INT: IntegerType = { kind: 'integer', size: 4, isUnsigned: false };

export interface Integer {
  type: IntegerType;
  /** Absent when it cannot be known. */
  number: bigint | undefined;
  /** Written in hexadecimal, or with bit operations. */
  isHex?: boolean;
  /** Negative only because its top bit is set, as a status code is. */
  isBitPattern?: boolean;
}

export interface Extent {
  size: number;
  alignment: number;
  /** Less than `alignment` where that is only the most that an unknown packing allows. */
  leastAlignment: number;
  /** The part of the alignment that packing cannot lower. */
  required: number;
}

/** What stands before the names of a declaration. */
export interface Specifiers {
  tokens: Token[];
  type: Type;
  isTypedef: boolean;
  /** It is `static` or a `friend`, and so no field. */
  isStatic: boolean;
  /** From `__declspec(align(n))`. */
  alignment: number;
  /** The first thing here, outside a body, that was not understood. */
  unknown?: Unknown;
  typeName?: Word;
  /** `template<class Item>`, which is not among the tokens. */
  template?: string;
  /** A body that is defined here, and its braces among the tokens. */
  body?: Body;
  braces?: [number, number];
}

/** One declared thing: a function, typedef, field or parameter. */
export interface Item {
  specifiers: Specifiers;
  /** The declarator. */
  tokens: Token[];
  name: Token | undefined;
  type: Type;
  /** After `:` or `=`. */
  width?: Token[];
  initializer?: Token[];
  /** A method that leaves its object as it is. */
  isConst?: boolean;
}

export interface Statement {
  specifiers: Specifiers;
  items: Item[];
  line: number;
  namespace?: string;
}

export interface Field {
  item: Item;
  /** NaN for a bit field of unknown width. */
  bits?: number;
  offset?: number;
  bitOffset?: number;
}

interface Enumerator {
  name: Token;
  initializer: Token[] | undefined;
  value: Integer;
}

export interface Body {
  kind: 'struct' | 'union' | 'enum' | 'interface';
  tag: Word | undefined;
  base?: string;
  /** The declaration at the top level that defines it. */
  origin?: Statement;
  statements: Statement[];
  fields: Field[];
  enumerators: Enumerator[];
  /** What an enumeration is stored as. */
  underlying?: Type;
  extent?: Extent;
  /** Why it has no extent, where none of its fields is the cause. */
  unknown?: Unknown;
}

/** The type without alignment, and with its tag looked up. */
export function resolve(type: Type): Type {
  let plain = type;
  while (plain.kind === 'aligned' || plain.kind === 'unsized') plain = plain.of;
  return plain.kind === 'tag' && plain.tag.tag ? { kind: 'body', body: plain.tag.tag } : plain;
}

export function bodyOf(type: Type): Body | undefined {
  const resolved = resolve(type);
  return resolved.kind === 'body' ? resolved.body : undefined;
}
