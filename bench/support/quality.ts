import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ApiRecord } from '../../src/model/record.ts';
import { proseOf } from '../../src/site/views/record-text.ts';

const withoutTags = (html: string): string => html.replace(/<[^>]*>/g, '');

/** The records with a section whose text is one stretch of 40 or more characters, several times over. */
export function wholeSectionRepeats(records: ApiRecord[]): string[] {
  const repeats = (html: string): boolean => {
    const text = withoutTags(html).replace(/\s/g, '');
    const period = (text + text).indexOf(text, 1);
    return period >= 40 && period < text.length;
  };
  return records.filter((record) => proseOf(record).some(repeats)).map(({ id }) => id);
}

function linksIn(text: string): { href: string; label: string }[] {
  const found = text.matchAll(
    /<a href="(?<href>[^"]*)"[^>]*>(?<label>.*?)<\/a>|\[(?<text>[^\]]*)\]\((?<url>[^)]*)\)/gs,
  );
  return Array.from(found, ({ groups = {} }) => ({
    href: groups.href ?? groups.url ?? '',
    label: withoutTags(groups.label ?? groups.text ?? '')
      .replaceAll('*', '')
      .trim(),
  }));
}

export interface Edition {
  folder: string;
  records: ApiRecord[];
}

/**
 * Takes each link of the newer edition's raw pages whose target has a page in both editions, and whose label is also
 * a link on the same API's older raw page, and sees where the older record's link of that label leads.
 */
export function linkAgreement(older: Edition, newer: Edition): { total: number; same: number; otherName: number } {
  const olderById = new Map(older.records.map((record) => [record.id, record]));
  const fileOf = (record: ApiRecord): string => record.sources[0]?.file ?? '';
  const stemOf = (path: string): string => path.replace(/^.*[\\/]|(?:\.md)?(?:#.*)?$/g, '');
  const byStem = new Map(newer.records.map((record) => [stemOf(fileOf(record)), record]));
  const counts = { total: 0, same: 0, otherName: 0 };
  for (const record of newer.records) {
    const old = olderById.get(record.id);
    if (!old) continue;
    const oldLabels = new Set(linksIn(readFileSync(join(older.folder, fileOf(old)), 'utf8')).map(({ label }) => label));
    const resolved = [...proseOf(old).flatMap(linksIn), ...old.seeAlso];
    for (const { href, label } of linksIn(readFileSync(join(newer.folder, fileOf(record)), 'utf8'))) {
      const target = byStem.get(stemOf(href));
      if (!target || !olderById.has(target.id) || !oldLabels.has(label)) continue;
      const reached = resolved.flatMap(
        (link) => (link.label === label && olderById.get(link.href?.slice('/api/'.length, -1) ?? '')) || [],
      );
      counts.total++;
      if (reached.some(({ id }) => id === target.id)) counts.same++;
      else if (reached.some(({ name }) => name !== target.name)) counts.otherName++;
    }
  }
  return counts;
}
