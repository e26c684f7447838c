// Every link in a folder of normalized records.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { articlePath } from '../../src/model/addresses.ts';
import type { ArticleRecord } from '../../src/model/article.ts';
import type { ApiRecord } from '../../src/model/record.ts';
import type { Report } from '../../src/model/report.ts';
import { unescapeHtml } from '../../src/site/views/html.ts';
import { proseOf } from '../../src/site/views/record-text.ts';
import { listFiles } from '../../src/system/files.ts';

export interface Page {
  address: string;
  html: string;
  sources: ApiRecord['sources'];
  /** Absent for an article. */
  api?: ApiRecord;
}

export interface FoundLink {
  page: Page;
  place: 'prose' | 'see also' | 'signature' | 'rules';
  label: string;
  href: string;
  target?: ApiRecord;
  /** In prose, where it starts in the page's `html`. */
  index?: number;
}

export interface Reference {
  pages: Page[];
  links: FoundLink[];
  named: (name: string) => ApiRecord[];
  report: Report;
}

export const withoutTags = (html: string): string => unescapeHtml(html.replace(/<[^>]*>/g, ''));

function readAll<Item>(folder: string): Item[] {
  const files = existsSync(folder) ? listFiles(folder).sort() : [];
  return files.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')));
}

function linksOf(page: Page): FoundLink[] {
  const link = (place: FoundLink['place'], label: string, href: string): FoundLink => ({ page, place, label, href });
  const { seeAlso = [], typeLinks = {}, requirementLinks = {} } = page.api ?? {};
  return [
    ...Array.from(page.html.matchAll(/<a href="([^"]*)">(.*?)<\/a>/gs), ({ 1: href = '', 2: label = '', index }) => {
      return { ...link('prose', withoutTags(label), unescapeHtml(href)), index };
    }),
    ...seeAlso.flatMap(({ label, href }) => (href ? [link('see also', label, href)] : [])),
    ...Object.entries(typeLinks).map(([name, id]) => link('signature', name, `/api/${id}/`)),
    ...Object.entries(requirementLinks).map(([name, href]) => link('rules', name, href)),
  ];
}

export function readReference(folder: string): Reference {
  const apis = readAll<ApiRecord>(join(folder, 'reference'));
  const articles = readAll<ArticleRecord>(join(folder, 'articles'));
  const pages: Page[] = [
    ...apis.map((api) => ({ address: `/api/${api.id}/`, html: proseOf(api).join(' '), sources: api.sources, api })),
    ...articles.map(({ path, html, sources }) => ({ address: articlePath(path), html, sources })),
  ];
  const byAddress = new Map(pages.map(({ address, api }) => [address, api]));
  const byName = Map.groupBy(apis, ({ name }) => name);
  return {
    pages,
    links: pages.flatMap(linksOf).map((link) => ({ ...link, target: byAddress.get(link.href.replace(/#.*/, '')) })),
    named: (name) => byName.get(name) ?? [],
    report: JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')),
  };
}
