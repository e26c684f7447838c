import { codesOf, readInteger } from '../../model/literals.ts';
import { INT, type Integer, type IntegerType } from '../tree.ts';

export const integerType = (size: number, isUnsigned: boolean): IntegerType => ({ kind: 'integer', size, isUnsigned });
export const NO_NUMBER: Integer = { type: INT, number: undefined };
export const SIZE_T = integerType(8, true);

function wrap(number: bigint, { size, isUnsigned, isBoolean }: IntegerType): bigint {
  if (isBoolean) return number === 0n ? 0n : 1n;
  return isUnsigned ? BigInt.asUintN(size * 8, number) : BigInt.asIntN(size * 8, number);
}

export function convert(value: Integer, type: IntegerType): Integer {
  return { type, number: value.number === undefined ? undefined : wrap(value.number, type), isHex: value.isHex };
}

export function truth(isTrue: boolean | undefined): Integer {
  return isTrue === undefined ? NO_NUMBER : { type: INT, number: isTrue ? 1n : 0n };
}

const SUFFIX = /^u?(ll|l|i\d+|)u?$/;
const SUFFIX_SIZES: Record<string, number> = { ll: 8, i64: 8, i32: 4, i16: 2, i8: 1 };

/** `long` has 32 bits. A literal takes the first type that holds it, an unsigned one only if it is not decimal. */
export function numberLiteral(text: string): Integer {
  const literal = text.length < 80 ? readInteger(text) : undefined;
  const sizeSuffix = literal && SUFFIX.exec(literal.suffix)?.[1];
  if (literal?.value === undefined || sizeSuffix === undefined || literal.value >> 64n) return NO_NUMBER;
  const { value: number, radix, suffix } = literal;
  const isUnsigned = suffix.includes('u');
  const isHex = radix === 16 || radix === 2;
  const size = SUFFIX_SIZES[sizeSuffix];
  if (size && sizeSuffix !== 'll') return convert({ type: INT, number, isHex }, integerType(size, isUnsigned));
  const fitsInFour = number < (isUnsigned || radix !== 10 ? 2n ** 32n : 2n ** 31n);
  const width = size ?? (fitsInFour ? 4 : 8);
  return { type: integerType(width, isUnsigned || number >> BigInt(width * 8 - 1) > 0n), number, isHex };
}

/** Several characters, as in a pool tag, fill an `int` from the top. */
export function characterLiteral(text: string): Integer {
  const codes = codesOf(text) ?? [];
  const [maxLength, maxCode] = text[0] === 'L' ? [1, 0xffff] : [4, 0xff];
  if (codes.length === 0 || codes.length > maxLength || codes.some((code) => code > maxCode)) return NO_NUMBER;
  const number = codes.reduce((sum, code) => (sum << 8n) | BigInt(code), 0n);
  if (text[0] === 'L') return { type: integerType(2, true), number };
  return { type: INT, number: BigInt.asIntN(codes.length === 1 ? 8 : 32, number), isHex: codes.length > 1 };
}

const promote = (type: IntegerType): IntegerType => (type.size < 4 ? INT : type);

/** C's usual arithmetic conversions. */
export function commonType(left: IntegerType, right: IntegerType): IntegerType {
  const [a, b] = [promote(left), promote(right)];
  if (a.size !== b.size) return a.size > b.size ? a : b;
  return a.isUnsigned ? a : b;
}

export function unary(operator: string, { type, number, isHex }: Integer): Integer {
  if (number === undefined) return NO_NUMBER;
  if (operator === '!') return truth(number === 0n);
  const result = operator === '-' ? -number : operator === '~' ? ~number : number;
  return convert({ type, number: result, isHex: isHex || operator === '~' }, promote(type));
}

const OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean | undefined> = {
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
};

export function binary(operator: string, left: Integer, right: Integer): Integer {
  const [a, b] = [left.number, right.number];
  if (operator === '&&' && (a === 0n || b === 0n)) return truth(false);
  if (operator === '||' && (a || b)) return truth(true);
  if (a === undefined || b === undefined) return NO_NUMBER;
  if (operator === '&&' || operator === '||') return truth(operator === '&&');
  if (operator === '<<' || operator === '>>') {
    const type = promote(left.type);
    if (b < 0n || b >= type.size * 8) return NO_NUMBER;
    const number = wrap(operator === '<<' ? a << b : a >> b, type);
    return { type, number, isHex: true, isBitPattern: a >= 0n && number < 0n };
  }
  const type = commonType(left.type, right.type);
  const result = OPERATIONS[operator]?.(wrap(a, type), wrap(b, type));
  if (typeof result !== 'bigint') return truth(result);
  const isHex = left.isHex || right.isHex || '&^|'.includes(operator);
  return { type, number: wrap(result, type), isHex, isBitPattern: left.isBitPattern || right.isBitPattern };
}

/** As a literal that JavaScript's `BigInt` reads too. */
export function formatInteger({ type, number, isHex, isBitPattern }: Integer): string | undefined {
  if (number === undefined) return undefined;
  if (number < 0n ? !isBitPattern : !isHex) return String(number);
  const bits = number < 0n ? BigInt.asUintN(type.size * 8, number) : number;
  const digits = bits.toString(16).toUpperCase();
  return `0x${digits.padStart(digits.length > 8 ? 16 : Math.min(type.size, 4) * 2, '0')}`;
}
