import { readPlainInteger } from '../../../model/literals.ts';
import { tidyInline } from '../../markup/inline.ts';
import type { Entry, Log } from '../../page.ts';
import { isElement, plainText } from '../../tree.ts';

/** One number in two bases: `5 (0x5)`. */
const TWO_BASES = /^(.*\S) (\(\S+\))$/;
const GUID = /^\{?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\}?$/i;

/** The decimal or `0x` literal that a text consists of, without brackets and suffix. */
export function numberIn(written: string): string | undefined {
  const [first, second] = (TWO_BASES.exec(written)?.slice(1) ?? [written, written]).map(readPlainInteger);
  // A width such as `i64` says more than the number does.
  return first?.value === second?.value && !first?.suffix.includes('i') ? first?.text : undefined;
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
