import { decodeText } from '../../system/decode.ts';
import { type Log, Rejection } from '../page.ts';
import { fromSavedHtml } from './saved/html.ts';

/** The decoder for the encoding that a saved web page declares, if it is a known one other than Unicode. */
function declaredDecoder(text: string): InstanceType<typeof TextDecoder> | undefined {
  const label = /<meta [^<>]{0,200}charset=["']?(?!utf)([\w-]+)/i.exec(text.slice(0, 2000))?.[1];
  try {
    return label ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

function decodeBytes(bytes: Uint8Array, log: Log): string {
  const { text, notUtf8 } = decodeText(bytes);
  const declared = notUtf8 && declaredDecoder(text);
  if (declared) return declared.decode(bytes);
  const message = 'The file is not valid UTF-8 and was read as Windows-1252';
  if (notUtf8?.isDoubtful)
    log.unrepaired('encoding', notUtf8.line, `${message}, which it may not be. Save it as UTF-8.`);
  else if (notUtf8) log.repaired('encoding', notUtf8.line, `${message}.`);
  return text;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they mark a binary file, or a terminal's colours
const CONTROL = /\u001b\[[\d;]{1,20}m|[\u0000-\u0008\u000e-\u001f]/g;

/** The file's text with `\n` line ends and ordinary spaces. A saved web page becomes Markdown. */
export function decode(bytes: Uint8Array, log: Log): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: padding, and the DOS end-of-file mark
  const text = decodeBytes(bytes, log).replace(/(?<![\u0000\u001a])[\u0000\u001a]+$/, '');
  const controls = text.match(CONTROL)?.length ?? 0;
  if (text.includes('\0') || controls > text.length / 50 || (bytes.length > 0 && bytes.every((byte) => !byte))) {
    throw new Rejection('The file is binary, not text.');
  }
  if (!/\S/.test(text)) throw new Rejection('The file is empty.');
  const plain = (controls ? text.replace(CONTROL, '') : text)
    .replace(/\r\r?\n|[\r\u2028\u2029]/g, '\n')
    .replace(/[\u00a0\u202f\u2007]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .normalize();
  return fromSavedHtml(plain, log) ?? plain;
}
