import { codesOf } from '../../model/literals.ts';
import { Cursor } from '../text/cursor.ts';
import { bodyOf, INT, type Integer, resolve, type Token, type Type, UNKNOWN } from '../tree.ts';
import {
  binary,
  characterLiteral,
  commonType,
  convert,
  integerType,
  NO_NUMBER,
  numberLiteral,
  SIZE_T,
  unary,
} from './integers.ts';
import { extentOf, findField } from './layout.ts';

/** What differs between `#if` and C. */
export interface Language {
  /** In `#if`, every number has 64 bits. */
  isWide: boolean;
  valueOf(name: Token): Integer;
  /** Reads a type, if one starts here. */
  typeName(cursor: Cursor): Type | undefined;
}

/** Pointers and fields occur only as `sizeof` and `FIELD_OFFSET` use them: at an offset from a constant address. */
interface Operand extends Integer {
  /** Its type, when it is no number. */
  object?: Type;
  address?: bigint;
}

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index + 1])));
const STATUS_TYPE = /STATUS$|^HRESULT$|^SCODE$/;

const plain = (operand: Operand): Integer => (operand.object ? NO_NUMBER : operand);
const objectAt = (object: Type, address?: bigint): Operand => ({ ...NO_NUMBER, object, address });
const sizeValue = (size?: number): Integer => (size === undefined ? NO_NUMBER : { type: SIZE_T, number: BigInt(size) });
const moved = (address?: bigint, by?: number): bigint | undefined =>
  address === undefined || by === undefined ? undefined : address + BigInt(by);

/** The value of a constant expression. It has no number if anything in it is unknown. */
export function evaluate(tokens: Token[], language: Language): Integer {
  const cursor = new Cursor(tokens);
  const value = new Evaluator(cursor, language).conditional();
  cursor.expect('');
  return value;
}

class Evaluator {
  private readonly cursor: Cursor;
  private readonly language: Language;

  constructor(cursor: Cursor, language: Language) {
    this.cursor = cursor;
    this.language = language;
  }

  conditional(): Operand {
    const condition = this.operation(1);
    if (!this.cursor.accept('?')) return condition;
    const yes = plain(this.cursor.nested(() => this.conditional()));
    this.cursor.expect(':');
    const no = plain(this.cursor.nested(() => this.conditional()));
    // The branch that is not taken still decides the type.
    if ([condition, yes, no].some(({ number }) => number === undefined)) return NO_NUMBER;
    const chosen = condition.number ? yes : no;
    return { ...convert(chosen, commonType(yes.type, no.type)), isBitPattern: chosen.isBitPattern };
  }

  private operation(lowest: number): Operand {
    let left = this.prefixed();
    for (;;) {
      const level = PRECEDENCE.get(this.cursor.text) ?? 0;
      if (level < lowest) return left;
      const operator = this.cursor.take().text;
      left = this.widen(binary(operator, plain(left), plain(this.operation(level + 1))));
    }
  }

  private widen(value: Integer, isUnsigned = false): Integer {
    return this.language.isWide && value.type.size < 8 ? { ...value, type: integerType(8, isUnsigned) } : value;
  }

  private prefixed(): Operand {
    return this.cursor.nested(() => this.startingWith(this.cursor.take()));
  }

  private startingWith(token: Token): Operand {
    const { text, role } = token.word;
    if (role === 'number') return this.widen(numberLiteral(text), /u/i.test(text));
    if (role === 'character') return this.widen(characterLiteral(text));
    if (role === 'string') return stringLiteral(text);
    if (text === '(') return this.bracketed();
    if (text === '-' || text === '+' || text === '~' || text === '!')
      return this.widen(unary(text, plain(this.prefixed())));
    if (text === '&') {
      const { object = UNKNOWN, address } = this.prefixed();
      return { type: SIZE_T, number: address, object: { kind: 'pointer', to: object, size: 8 } };
    }
    if (text === 'sizeof') return sizeValue(extentOf(this.measured())?.size);
    if (/^(?:__alignof(?:__)?|_Alignof)$/.test(text)) {
      const { alignment, leastAlignment } = extentOf(this.measured()) ?? {};
      return sizeValue(alignment === leastAlignment ? alignment : undefined);
    }
    if (token.word.isIdentifier) return this.named(token);
    this.cursor.at--;
    return this.cursor.fail('a value');
  }

  private named(name: Token): Integer {
    const value = this.widen(this.language.valueOf(name));
    if (this.cursor.text !== '(') return value;
    this.cursor.group();
    return this.language.isWide ? value : NO_NUMBER;
  }

  private bracketed(): Operand {
    const typeName = this.cursor.text;
    const type = this.language.typeName(this.cursor);
    const inner = type ? NO_NUMBER : this.conditional();
    this.cursor.expect(')');
    if (!type) return this.selected(inner);
    const value = cast(this.prefixed(), type);
    return STATUS_TYPE.test(typeName) ? { ...value, isBitPattern: value.isHex } : value;
  }

  /** The type that `sizeof` is asked about. */
  private measured(): Type {
    const start = this.cursor.at;
    const type = this.cursor.accept('(') && this.language.typeName(this.cursor);
    if (type) {
      this.cursor.expect(')');
      return type;
    }
    this.cursor.at = start;
    const operand = this.prefixed();
    if (operand.object) return operand.object;
    // Only a character, a comparison or an enumeration's constant has this very type. C and C++ differ on their sizes.
    return operand.number === undefined || operand.type === INT ? UNKNOWN : operand.type;
  }

  private selected(start: Operand): Operand {
    let operand = start;
    while (['->', '.', '['].includes(this.cursor.text)) {
      const operator = this.cursor.take().text;
      const outer = resolve(operand.object ?? UNKNOWN);
      if (operator === '[') {
        const { number } = this.conditional();
        this.cursor.expect(']');
        const element = outer.kind === 'array' ? outer.of : UNKNOWN;
        const size = extentOf(element)?.size;
        const offset = size && number !== undefined ? size * Number(number) : undefined;
        operand = objectAt(element, moved(operand.address, offset));
      } else {
        const isPointer = operator === '->' && outer.kind === 'pointer';
        const body = bodyOf(isPointer ? outer.to : outer);
        const name = this.cursor.take().text;
        const field = body && findField(body, name);
        const base = isPointer ? operand.number : operand.address;
        operand = objectAt(field?.item.type ?? UNKNOWN, moved(base, field?.offset));
      }
    }
    return operand;
  }
}

function stringLiteral(text: string): Operand {
  const codes = codesOf(text);
  return objectAt({ kind: 'array', of: integerType(text[0] === 'L' ? 2 : 1, true), length: codes && codes.length + 1 });
}

function cast(operand: Operand, type: Type): Operand {
  const target = extentOf(type) ? resolve(type) : UNKNOWN;
  if (target.kind === 'integer') return convert(operand, target);
  if (target.kind === 'pointer' && target.size === 8)
    return { ...convert(operand, SIZE_T), isHex: true, object: target };
  const underlying = target.kind === 'body' && target.body.kind === 'enum' && resolve(target.body.underlying ?? INT);
  return underlying && underlying.kind === 'integer' ? convert(operand, underlying) : NO_NUMBER;
}
