import { type ControlCode, ioctlParts } from '../../model/ioctl.ts';
import type { Declaration } from '../facts.ts';
import { attempt, type Unreadable } from '../limits.ts';
import { convert, formatInteger, integerType, NO_NUMBER } from '../parse/integers.ts';
import { extentOf } from '../parse/layout.ts';
import type { Parser } from '../parse/parser.ts';
import { type Expansion, expandAll } from '../preprocess/expander.ts';
import { Cursor } from '../text/cursor.ts';
import { spell } from '../text/symbols.ts';
import { type Integer, type Macro, resolve, type Statement, Token, type Unknown } from '../tree.ts';
import { describeCallable } from './callable.ts';
import { nameOf, printStatement } from './print.ts';
import { causeIn } from './withheld.ts';

const MAX_SHOWN_BODY = 400;
const ULONG = integerType(4, true);

/** The name that was passed, or the `FILE_DEVICE_` name that it stands for. */
function deviceTypeName(tokens: Token[]): string | undefined {
  const bare = (list: Token[]): Token[] => list.filter(({ text }) => text !== '(' && text !== ')');
  const inner = bare(tokens);
  const first = inner[0]?.word.role === 'name' ? inner[0] : inner[0]?.alias?.written[0];
  if (inner.length !== 1 || !first || bare(first.word.macro?.body ?? []).length > 1) return undefined;
  let { word } = first;
  for (let step = 0; step < 8 && !word.text.startsWith('FILE_DEVICE_'); step++) {
    const [next, more] = bare(word.macro?.body ?? []);
    if (more) return undefined;
    if (next?.word.role !== 'name') return first.text;
    word = next.word;
  }
  return word.text;
}

/** The parts come from the number, as the I/O manager takes them. It must be just what `CTL_CODE` gave. */
function controlCodeOf(
  value: Integer,
  values: Token[][],
  evaluate: (tokens: Token[]) => Integer,
): ControlCode | undefined {
  const [type, code, method, access] = values.map((tokens) => evaluate(tokens).number);
  if (type === undefined || code === undefined || method === undefined || access === undefined) return undefined;
  const whole = BigInt.asUintN(32, (type << 16n) | (access << 14n) | (code << 2n) | method);
  if (convert(value, ULONG).number !== whole) return undefined;
  const parts = ioctlParts(Number(whole));
  return BigInt(parts.deviceType) === type ? { ...parts, deviceTypeName: deviceTypeName(values[0] ?? []) } : parts;
}

/** The type in `((TYPE)0x1)` or `(TYPE)(1 + 2)`. */
function castOf(tokens: Token[]): string | undefined {
  const start = tokens.findIndex(({ text }) => text !== '(');
  const [type, closing] = tokens.slice(start, start + 2);
  if (start < 1 || !type?.word.typedef || closing?.text !== ')') return undefined;
  const cursor = new Cursor(tokens.slice(start + 2));
  if (cursor.text === '-' || cursor.text === '~') cursor.take();
  if (cursor.text === '(') cursor.group();
  else cursor.take();
  const isCombined = cursor.tokens.slice(cursor.at).some(({ text }) => text !== ')');
  return isCombined ? undefined : type.text;
}

interface Reporter {
  report: (failure: Unreadable) => void;
  withhold: (cause: Unknown) => void;
}

/** Most macros are no numbers at all, as `EXTERN_C` or another name for a function. This one does arithmetic. */
function looksLikeNumber(tokens: Token[]): boolean {
  const isArithmetic = ({ word, text }: Token): boolean => word.role === 'number' || /^(?:sizeof|[|+]|<<)$/.test(text);
  const isCode = ({ word, text }: Token): boolean =>
    word.role === 'attribute' || /^(?:[;{=,]|->|if|default)$/.test(text);
  return tokens.some(isArithmetic) && !tokens.some(isCode);
}

/** Values are those at the end of the header, as code that includes it sees them. */
export function describeMacro(
  macro: Macro,
  shared: Expansion,
  parser: Parser,
  { report, withhold }: Reporter,
): Declaration[] {
  const { name, body, line } = macro;
  if (macro.parameters) return [describeCallable(macro)];
  if (body.length === 0) return [];

  let controlValues: Token[][] | undefined;
  const reportLimit = (failure: Unreadable): void => {
    if (/more than/.test(failure.message)) report(failure);
  };
  const expand = (tokens: Token[]): Token[] => {
    const copies = tokens.map((token) => new Token(token.word, line, token.hasSpace));
    return attempt(() => expandAll(copies, shared), reportLimit) ?? [];
  };
  shared.onCall = (called, values): void => {
    if (called.name.text === 'CTL_CODE') controlValues ??= values;
  };
  const expanded = expand(body);
  shared.onCall = undefined;
  const isReplaced = name.macro && name.macro !== macro && spell(name.macro.body) !== spell(body);
  const unknown = name.unknown ?? (isReplaced ? `another #define ${name.text}` : undefined);
  const value = unknown ? NO_NUMBER : parser.constant(expanded);
  const cause = value.number === undefined && looksLikeNumber(expanded) && (unknown ?? causeIn(expanded));
  if (cause) withhold(cause);
  const controlCode = controlValues && controlCodeOf(value, controlValues, (tokens) => parser.constant(expand(tokens)));
  const text = spell(body);
  const constant: Declaration = {
    kind: 'constant',
    name: name.text,
    line,
    syntax: `#define ${name.text} ${text.length > MAX_SHOWN_BODY ? '/* … */' : text}`,
    value: formatInteger(controlCode ? convert(value, ULONG) : value),
    valueType: value.number === undefined ? undefined : castOf(expanded),
    controlCode,
    target: body.length === 1 && body[0]?.word.role === 'name' ? text : undefined,
  };
  return [constant];
}

/** `const ULONG Name = 1;` */
export function describeConstants(statement: Statement, parser: Parser): Declaration[] {
  if (!statement.specifiers.tokens.some(({ text }) => text === 'const' || text === 'constexpr')) return [];
  return statement.items.flatMap((item): Declaration[] => {
    const type = resolve(item.type);
    if (!item.name || !item.initializer || type.kind !== 'integer') return [];
    // A namespace has ended by now, and its names with it.
    const hasEndedName = statement.namespace !== undefined && item.initializer.some(({ word }) => word.role === 'name');
    const isKnown = !hasEndedName && extentOf(item.type);
    const value = isKnown ? formatInteger(convert(parser.constant(item.initializer), type)) : undefined;
    const syntax = `${printStatement({ ...statement, items: [item] })};`;
    return [{ kind: 'constant', name: nameOf(item.name), line: item.name.line, syntax, value }];
  });
}
