import { isUtf8 } from 'node:buffer';
import { type Log, Rejection } from '../page.ts';

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, English text shows itself by a zero in every other byte.
  const pairs = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const first = bytes[pair * 2];
    const second = bytes[pair * 2 + 1];
    if (first && !second) little++;
    if (!first && second) big++;
  }
  if (little > pairs * 0.7) return 'utf-16le';
  return big > pairs * 0.7 ? 'utf-16be' : undefined;
}

function decodeBytes(bytes: Uint8Array, log: Log): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\ufffd') || isUtf8(bytes)) return text;
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  const western = new TextDecoder('windows-1252');
  const octets = Buffer.from(bytes).toString('latin1');
  // Western text has its accents singly; whole words of them are another alphabet.
  const isDoubtful = /\ufffd{3}/.test(text);
  const message = 'The file is not valid UTF-8 and was read as Windows-1252';
  if (isDoubtful) log.unrepaired('encoding', line, `${message}, which it may not be. Save it as UTF-8.`);
  else log.repaired('encoding', line, `${message}.`);
  // More valid characters than bad bytes mean UTF-8 with something pasted in.
  const isMixed = (text.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= (text.match(/\ufffd/g)?.length ?? 0);
  if (!isMixed || isDoubtful) return western.decode(bytes);
  return octets.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g,
    (sequence) => {
      const part = Buffer.from(sequence, 'latin1');
      return sequence.length > 1 ? part.toString() : western.decode(part);
    },
  );
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they mark a binary file, or a terminal's colours
const CONTROL = /\u001b\[[\d;]{1,20}m|[\u0000-\u0008\u000e-\u001f]/g;

/** The file's text with `\n` line ends and ordinary spaces. */
export function decode(bytes: Uint8Array, log: Log): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: padding, and the DOS end-of-file mark
  const text = decodeBytes(bytes, log).replace(/(?<![\u0000\u001a])[\u0000\u001a]+$/, '');
  const controls = text.match(CONTROL)?.length ?? 0;
  if (text.includes('\0') || controls > text.length / 50 || (bytes.length > 0 && bytes.every((byte) => !byte))) {
    throw new Rejection('The file is binary, not text.');
  }
  if (!/\S/.test(text)) throw new Rejection('The file is empty.');
  return (controls ? text.replace(CONTROL, '') : text)
    .replace(/\r\r?\n|[\r\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u202f\u2007]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .normalize();
}
