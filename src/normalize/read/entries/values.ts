import { tidyInline } from '../../markup/inline.ts';
import type { Entry, Log } from '../../page.ts';
import { isElement, plainText } from '../../tree.ts';

const NUMBER = String.raw`-?(?:0x[\da-f]+|\d+)`;
/** `5`, `(0x20L)`, or one number in two bases: `5 (0x5)`. */
const LITERAL = new RegExp(`^\\(? ?(${NUMBER})[ul]* ?\\)?(?: \\((${NUMBER})[ul]*\\))?$`, 'i');
const GUID = /^\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;

/** The decimal or `0x` literal that a text consists of. Digits after a zero may be octal or hexadecimal, so are none. */
export function numberIn(written: string): string | undefined {
  const [, first, second] = LITERAL.exec(written) ?? [];
  if (!first || /^0\d/.test(first) || (second && Number(first) !== Number(second))) return undefined;
  return first.replace('0X', '0x');
}

export function valueIn(written: string): string | undefined {
  return numberIn(written) ?? (GUID.test(written) ? written : undefined);
}

/** Takes a constant's value from the first line of its text. Where a heading says so, any expression is a value. */
export function liftValue(entry: Entry, isAnnounced: boolean, log: Log): void {
  const [first] = entry.blocks;
  if (entry.value || first?.tagName !== 'p') return;
  const lineBreak = first.children.findIndex((child) => isElement(child, 'br'));
  const line = lineBreak < 0 ? first.children : first.children.slice(0, lineBreak);
  const written = plainText(line);
  const bare = written.replace(/^(?:value:|=) ?/i, '');
  const isExpression = (isAnnounced || bare !== written) && bare.length < 200 && !/[a-z]{2} [a-z]{2}/.test(bare);
  entry.value = valueIn(bare) ?? (isExpression ? bare : undefined);
  if (!entry.value) return;
  log.removed(written);
  const rest = tidyInline(first.children.slice(line.length));
  entry.blocks.splice(0, 1, ...(rest.length > 0 ? [{ ...first, children: rest }] : []));
}
