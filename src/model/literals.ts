// C's literals, wherever they stand: in a header, a signature, a page's prose or a record.

interface IntegerLiteral {
  /** The sign, prefix and digits, without the suffix: `-0x20`. */
  text: string;
  radix: 2 | 8 | 10 | 16;
  /** In lower case: `ul`, `i64`. */
  suffix: string;
  /** Absent for an octal number with an 8 or a 9. */
  value: bigint | undefined;
}

const DIGITS = String.raw`0x[\da-f]+|0b[01]+|\d+`;
const SUFFIX = '[ul]*|u?i(?:8|16|32|64)u?';
const INTEGER = new RegExp(`^(-?)(${DIGITS})(${SUFFIX})$`, 'i');
const RADIXES: Record<string, IntegerLiteral['radix']> = { x: 16, b: 2 };
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The integer that a text consists of, perhaps after a minus sign. */
export function readInteger(written: string): IntegerLiteral | undefined {
  const [, sign, digits, suffix = ''] = INTEGER.exec(written) ?? [];
  if (digits === undefined) return undefined;
  const radix = /^0./.test(digits) ? (RADIXES[digits.charAt(1).toLowerCase()] ?? 8) : 10;
  const isMalformed = radix === 8 && /[89]/.test(digits);
  const value = isMalformed ? undefined : BigInt(radix === 8 ? `0o${digits}` : digits) * (sign ? -1n : 1n);
  return { text: sign + digits.replace('0X', '0x'), radix, suffix: suffix.toLowerCase(), value };
}

/** A decimal or `0x` literal, perhaps in brackets. On a page, digits after a zero may be octal or hexadecimal. */
export function readPlainInteger(written: string): IntegerLiteral | undefined {
  const bare = written.trim().replace(/^\(|\)$/g, '');
  const literal = readInteger(bare.trim());
  return literal?.radix === 10 || literal?.radix === 16 ? literal : undefined;
}

export const numberOf = (written = ''): bigint | undefined => readPlainInteger(written)?.value;

/** Whether both are numbers, and different ones. `-1` and `0xFFFFFFFF` are the same 32 bits. */
export function valuesDiffer(first: string | undefined, second: string | undefined): boolean {
  const [one, other] = [numberOf(first), numberOf(second)];
  if (one === undefined || other === undefined) return false;
  return one < 0n || other < 0n ? BigInt.asUintN(32, one) !== BigInt.asUintN(32, other) : one !== other;
}

/** The codes in a quoted literal, unless they depend on the code page. */
export function codesOf(literal: string): number[] | undefined {
  if (/[^ -~]|\\u/i.test(literal)) return undefined;
  const parts = literal.slice(literal[0] === 'L' ? 2 : 1, -1).match(/\\x[\da-fA-F]+|\\[0-7]{1,3}|\\?./g) ?? [];
  return parts.map((part) => {
    if (/^\\x./.test(part)) return Number.parseInt(part.slice(2), 16);
    if (/^\\[0-7]/.test(part)) return Number.parseInt(part.slice(1), 8);
    return ESCAPES[part[1] ?? ''] ?? part.charCodeAt(part.length - 1);
  });
}
