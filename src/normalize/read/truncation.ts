import { type Log, Rejection } from '../page.ts';
import type { Outline } from './outline.ts';
import type { RawFile } from './reader.ts';

function cutShortCause(text: string, { sections, openFence }: Outline): string | undefined {
  const end = text.slice(-2000).toLowerCase();
  const last = sections.at(-1);
  const tail = last?.lines.join('\n').toLowerCase() ?? '';
  if (openFence) return 'inside a code block';
  if (/<\/?[a-z]*(?: [^<>\n]*)?$|\]\([^)\s]*$/.test(end) && !end.endsWith('\n')) return 'inside a tag or link';
  if (tail.lastIndexOf('<table') > tail.lastIndexOf('</table')) return 'inside a table';
  if (/\n#+(?: -?[\w-]*)?$/.test(end) && !last?.known) return 'inside a heading';
  return last?.role !== 'seeAlso' && /[a-z,] [a-z]+[ ,]?$/.test(text.slice(-80))
    ? 'in the middle of a sentence'
    : undefined;
}

/** Reports a Markdown page that seems cut short, and rejects one that has no body at all. */
export function checkComplete({ text, lines }: RawFile, body: Outline, log: Log): void {
  if (body.sections.length === 1 && body.sections[0]?.lines.every((line) => !line.trim())) {
    throw new Rejection('The file is cut short: nothing follows its header and title.', lines.length);
  }
  const cause = cutShortCause(text, body);
  if (cause) log.unrepaired('truncated-file', lines.length, `The file seems cut short: it ends ${cause}.`);
}
