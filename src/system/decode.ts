import { isUtf8 } from 'node:buffer';

export interface Decoded {
  /** Without a byte-order mark. */
  text: string;
  /** Present when bytes had to be read as Windows-1252, which the caller should report. */
  notUtf8?: {
    /** Of the first such byte. */
    line: number;
    /** The text looks like another code page's. */
    isDoubtful: boolean;
  };
}

export interface DecodeOptions {
  /** The format starts with an ASCII character, as JSON does, so its first two bytes give UTF-16 away. */
  startsWithAscii?: boolean;
}

const UTF8_SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function utf16Encoding(bytes: Uint8Array, { startsWithAscii }: DecodeOptions): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a byte-order mark, English text shows itself by a zero in every other byte.
  const pairs = Math.min(bytes.length >> 1, startsWithAscii ? 1 : 256);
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

/** Keeps what is valid UTF-8, and reads each other byte as Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  const western = new TextDecoder('windows-1252');
  const octets = Buffer.from(bytes).toString('latin1');
  const text = octets.replace(UTF8_SEQUENCE_OR_BYTE, (sequence) => {
    const part = Buffer.from(sequence, 'latin1');
    return sequence.length > 1 ? part.toString() : western.decode(part);
  });
  return text.replace(/^\ufeff/, '');
}

/** Reads UTF-8, UTF-16 or Windows-1252: whichever an editor, a browser or PowerShell saved. */
export function decodeText(bytes: Uint8Array, options: DecodeOptions = {}): Decoded {
  const utf16 = utf16Encoding(bytes, options);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  const asUtf8 = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return { text: asUtf8 };

  const line = asUtf8.slice(0, asUtf8.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  // Western text has its accents singly; whole words of them are another alphabet.
  const isDoubtful = /\ufffd{3}/.test(asUtf8);
  // More valid characters than bad bytes mean UTF-8 with something pasted in.
  const isMixed = (asUtf8.match(/[\u0080-\ufffc]/g)?.length ?? 0) >= (asUtf8.match(/\ufffd/g)?.length ?? 0);
  const text = isMixed && !isDoubtful ? decodeMixed(bytes) : new TextDecoder('windows-1252').decode(bytes);
  return { text, notUtf8: { line, isDoubtful } };
}
