import { MAX_NESTING } from '../limits.ts';
import { unescapePlain } from './learn/escapes.ts';

/** A row of a table of contents, with its address as written. */
export interface TocEntry {
  label: string;
  href?: string;
  entries: TocEntry[];
}

const HEADING_ROW = /^(#+)\s*(?:\[(.*)\]\((.*)\)|(.*))$/;

export function yamlEntries(items: unknown, depth: number): TocEntry[] {
  if (!Array.isArray(items) || depth > MAX_NESTING) return [];
  return items.flatMap((item): TocEntry[] => {
    const text = (key: string): string | undefined => (typeof item?.[key] === 'string' ? item[key] : undefined);
    const entries = yamlEntries(item?.items, depth + 1);
    const label = text('name')?.trim();
    return label ? [{ label: unescapePlain(label), href: text('topicHref') ?? text('href'), entries }] : entries;
  });
}

/** The older form, in which each row is a heading. */
export function headingEntries(lines: string[]): TocEntry[] {
  const top: TocEntry[] = [];
  const open: { level: number; entries: TocEntry[] }[] = [];
  for (const line of lines) {
    const [, marks, linked, href, plain = ''] = HEADING_ROW.exec(line.trim().slice(0, 1000)) ?? [];
    if (!marks || marks.length > MAX_NESTING) continue;
    while ((open.at(-1)?.level ?? 0) >= marks.length) open.pop();
    const entry: TocEntry = { label: unescapePlain(linked ?? plain), href, entries: [] };
    (open.at(-1)?.entries ?? top).push(entry);
    open.push({ level: marks.length, entries: entry.entries });
  }
  return top;
}
