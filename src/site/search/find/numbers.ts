// Numbers, as logs and debuggers write them.
import type { Ioctl } from '../../../model/declared.ts';
import { splitIoctl } from '../../../model/ioctl.ts';
import { type Code, numberKey, Popularity, type Rows } from '../index/format.ts';
import { type Context, eachOnce, type Hit, ranked } from './hit.ts';

export interface Reading {
  value: bigint;
  isHex: boolean;
  /** For a code that is wrapped in the number. */
  only?: Code;
  note?: string;
}

export interface NumberQuery {
  /** The likeliest first: `80070005` may be either. */
  readings: [Reading, ...Reading[]];
  /** What the words before it call it. */
  code?: Code;
}

export interface DecodedIoctl {
  value: number;
  parts: Ioctl;
}

const CODE_WORDS: [RegExp, Code][] = [
  [/bug ?check|stop|bsod/, 'bugcheck'],
  [/ioctl|fsctl|control ?code/, 'ioctl'],
  [/status/, 'status'],
  [/error|hresult|\bhr\b/, 'error'],
];
const LABEL =
  /^(?:\b(?:bug ?check|stop|bsod|ioctl|fsctl|(?:io ?)?control ?code|(?:nt)?status|win32|error|hresult|hr|code)\b|[\s:=()])*/;
const NUMBER = /^(-?)(0x|0n)?([\da-f]{1,20})(h?)[ul]{0,3}$/;
/** Bug checks are written in hex and Win32 errors in decimal, so the spelling tells which is meant. */
const ORDER_IN_HEX: Code[] = ['ioctl', 'bugcheck', 'status', 'error', 'other'];
const ORDER_IN_DECIMAL: Code[] = ['ioctl', 'error', 'bugcheck', 'status', 'other'];

export function parseNumber(input: string): NumberQuery | undefined {
  const text = input.toLowerCase().replace('−', '-');
  const label = LABEL.exec(text)?.[0] ?? '';
  const code = CODE_WORDS.find(([words]) => words.test(label))?.[1];
  const bare = text.slice(label.length).replace(/[).,;:]+$|`|,(?=\d{3}\b)/g, '');
  const [, sign, prefix, digits, suffix] = NUMBER.exec(bare) ?? [];
  // Without a digit, a few letters are a word: "face", "add".
  if (digits === undefined || !(prefix || code || /\d/.test(digits) || digits.length >= 8)) return undefined;

  const reading = (isHex: boolean): Reading => {
    const value = BigInt(isHex ? `0x${digits}` : digits) * (sign ? -1n : 1n);
    // A 64-bit debugger extends the sign of a status code.
    const isExtended = value >> 31n === 0x1ffffffffn;
    return { value: BigInt(`0x${numberKey(isExtended ? BigInt.asIntN(64, value) : value)}`), isHex };
  };
  if (prefix === '0x' || suffix || /[a-f]/.test(digits)) return { readings: [reading(true)], code };
  if (prefix || sign) return { readings: [reading(false)], code };
  const looksHex = digits.startsWith('0') || digits.length === 8 || code === 'bugcheck';
  return { readings: [reading(looksHex), reading(!looksHex)], code };
}

/** The code inside an HRESULT that wraps one. */
function unwrapped({ value, isHex }: Reading): Reading[] {
  if (value >> 16n === 0x8007n)
    return [{ value: value & 0xffffn, isHex, only: 'error', note: 'in HRESULT_FROM_WIN32' }];
  const isFromStatus = value >> 28n === 0xdn || value >> 28n === 0x9n;
  return isFromStatus ? [{ value: value ^ 0x10000000n, isHex, only: 'status', note: 'in HRESULT_FROM_NT' }] : [];
}

interface NumberHit extends Hit {
  code: Code;
  popularity: number;
}

async function findReading({ reader, accept }: Context, reading: Reading, code?: Code): Promise<NumberHit[]> {
  const toHit = ([text, page, popularity, value, code, place]: Rows['numbers']): NumberHit => {
    const via = place === 'page' ? undefined : place === 'member' ? 'constant' : place;
    return { text, page, popularity, value, code, via, note: reading.note };
  };
  const hits = (await reader.rowsOf('numbers', numberKey(reading.value)))
    .map(toHit)
    .filter((hit) => accept?.(hit.page) !== false && hit.code === (reading.only ?? hit.code));
  const best = ranked(hits, ({ via, popularity }) => [
    Number(popularity === Popularity.retired),
    Number(!!via),
    -popularity,
  ]);
  // Headers repeat each other's codes.
  const distinct = best.filter(({ text, via }, at) => !via || best.findIndex((hit) => hit.text === text) === at);
  const order = reading.isHex ? ORDER_IN_HEX : ORDER_IN_DECIMAL;
  const peers = Map.groupBy(distinct, (hit) => hit.code);
  return ranked(distinct, (hit) => [
    Number(hit.code !== code),
    Number(hit.code === 'other'),
    // The best of each sort of code comes before the second of any.
    peers.get(hit.code)?.indexOf(hit) ?? 0,
    order.indexOf(hit.code),
  ]);
}

export async function findNumbers(context: Context, { readings, code }: NumberQuery): Promise<Hit[]> {
  const all = readings.flatMap((reading) => [reading, ...unwrapped(reading)]);
  const hits = (await Promise.all(all.map((reading) => findReading(context, reading, code)))).flat();
  const isCode = (hit: Hit): boolean => hit.code !== 'other' || !hit.via;
  const once = hits.filter(
    (hit, at) => hits.findIndex(({ text, page }) => text === hit.text && page === hit.page) === at,
  );
  return eachOnce([...once.filter(isCode), ...once.filter((hit) => !isCode(hit))]);
}

/** The fields that the number would have as an IOCTL, unless it is known as another code or cannot be one. */
export function decodeIoctl({ reader }: Context, query: NumberQuery, hits: Hit[]): DecodedIoctl | undefined {
  const value = Number(query.readings[0].value);
  const [best] = hits;
  if (value < 0x10000 || value > 0xffffffff) return undefined;
  const isOtherNumber = best?.code === 'ioctl' && Number(best.value) >>> 0 !== value;
  const isOtherCode = best !== undefined && best.code !== 'ioctl' && best.code !== 'other';
  if (query.code ? query.code !== 'ioctl' : isOtherCode || isOtherNumber) return undefined;
  return { value, parts: splitIoctl(value, reader.manifest.deviceTypes[value >>> 16]) };
}
