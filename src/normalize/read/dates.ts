import { type Log, quote } from '../page.ts';
import type { Metadata } from './metadata.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year < 100 ? year + (year < 80 ? 2000 : 1900) : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}

/**
 * The first date in a text, as YYYY-MM-DD. With slashes or dashes the month comes first, as Microsoft writes it,
 * unless it cannot be a month; with dots the day comes first.
 */
export function parseDate(value: string): string | undefined {
  const yearFirst =
    /\b(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)(?!\d)/.exec(value) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(value);
  if (yearFirst) return isoDate(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]));

  const numeric = /\b(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)\b/.exec(value);
  if (numeric) {
    const [first, second, year] = [Number(numeric[1]), Number(numeric[3]), Number(numeric[4])];
    const readings = [isoDate(year, first, second), isoDate(year, second, first)];
    if (numeric[2] === '.') readings.reverse();
    return readings[0] ?? readings[1];
  }

  const named =
    /\b(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4}|\d\d)\b/i.exec(value) ??
    /\b(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})\b/i.exec(value);
  const month = MONTHS.indexOf(named?.groups?.month?.slice(0, 3).toLowerCase() ?? '') + 1;
  return month ? isoDate(Number(named?.groups?.year), month, Number(named?.groups?.day)) : undefined;
}

export function readDate(metadata: Metadata, log: Log): string | undefined {
  const field = metadata.get('ms.date');
  const date = parseDate(field?.value.slice(0, 100) ?? '');
  if (field?.value && !date)
    log.unrepaired('broken-metadata', field.line, `ms.date ${quote(field.value)} is not a date.`);
  return date;
}
