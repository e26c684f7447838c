import type { ApiRecord } from '../../model/record.ts';
import { escapeHtml, textOf } from './html.ts';

/** Every piece of HTML in a record. */
export function proseOf(record: ApiRecord): string[] {
  return [
    record.description,
    record.returns,
    record.remarks,
    record.examples,
    ...[...record.notices, ...record.sections].map((part) => part.html),
    ...[...record.parameters, ...record.members].map((entry) => entry.description),
  ];
}

/** The page's opening HTML. The summary stands in for a missing description, unless the page says it elsewhere. */
export function leadOf(record: ApiRecord): string {
  if (record.description || !record.summary) return record.description;
  const letters = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');
  const said = letters(textOf(proseOf(record).join(''))).includes(letters(record.summary));
  return said ? '' : `<p>${escapeHtml(record.summary)}</p>`;
}
