import type { Token, Word } from '../text/symbols.ts';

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
  /** Looked up when it is needed, since the body may come later. */
  | { kind: 'tag'; tag: Word; isEnum: boolean }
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
  /** The part of the alignment that packing cannot lower. */
  required: number;
}

/** What stands before the names of a declaration. */
export interface Specifiers {
  tokens: Token[];
  type: Type;
  isTypedef: boolean;
  isStatic: boolean;
  /** From `__declspec(align(n))`; NaN when a word here is unknown and so might be that. */
  alignment: number;
  typeName?: Word;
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
}

export interface Statement {
  specifiers: Specifiers;
  items: Item[];
  line: number;
}

export interface Field {
  item: Item;
  /** NaN for a bit field of unknown width. */
  bits?: number;
  offset?: number;
  bitOffset?: number;
}

export interface Enumerator {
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
}

/** The type without alignment, and with its tag looked up. */
export function resolve(type: Type): Type {
  let plain = type;
  while (plain.kind === 'aligned') plain = plain.of;
  return plain.kind === 'tag' && plain.tag.tag ? { kind: 'body', body: plain.tag.tag } : plain;
}

export function bodyOf(type: Type): Body | undefined {
  const resolved = resolve(type);
  return resolved.kind === 'body' ? resolved.body : undefined;
}
