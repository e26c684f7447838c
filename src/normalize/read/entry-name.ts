import { describedUsage } from '../../model/sal.ts';
import type { Entry } from '../page.ts';

export type EntryName = Omit<Entry, 'line' | 'blocks'>;

const ANNOTATION = /\[\s*((?:in|out|inout|optional|opt|retval|ref|_[A-Z][a-z]\w*|__\w+)\b.*)\]/i;

/** `*pData [in, out]`, `[in] Device`, `<b>Reserved[4]</b>` or `Early:1`. */
export function parseEntryName(heading: string): EntryName {
  let written = heading
    .replace(/<\/?(?:a|b|i|p|code|strong|em)\b[^<>]*>|`/gi, '')
    .replace(/&nbsp;/g, ' ')
    .replace(/\\(?=[_*[\]])/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  if (written.length > 400) return { name: written };
  const annotation = ANNOTATION.exec(written)?.[0] ?? '';
  written = written
    .replace(annotation, '')
    .trim()
    .replace(/^(\*{1,2})(\w.*\w)\1$/, '$2');
  const annotated = describedUsage(annotation.replace(/\(.*/, ''));
  const match = /^[*& ]*([A-Za-z_][\w.]*) ?(?:\[[^\]]*\])*(?: ?[:=](?!:) ?(.*))?$/.exec(written);
  if (!match?.[1]) return { name: written, ...annotated };
  return { name: match[1], ...(match[2] && { value: match[2] }), ...annotated };
}

export function isIdentifier(name: string): boolean {
  return /^(?:[A-Za-z_][\w.]*|\.\.\.)$/.test(name);
}
