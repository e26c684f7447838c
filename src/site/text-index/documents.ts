// What full-text search covers. Records go in as text, without waiting for their pages, so navigation and demos never do.

import { crc32 } from 'node:zlib';
import type { CustomRecord } from 'pagefind';
import { articlePath } from '../../model/addresses.ts';
import type { ArticleRecord } from '../../model/article.ts';
import { indexName } from '../../model/groups.ts';
import type { ApiRecord, HeaderRecord } from '../../model/record.ts';
import { requirementRows } from '../../model/requirement-rows.ts';
import { digest } from '../../system/store.ts';
import { readData } from '../data.ts';
import { textOf } from '../html.ts';
import { apiPath } from '../paths.ts';
import { leadOf } from '../record-text.ts';
import { copyOfPage, type PageRecord } from '../render/data-pages.ts';
import type { Searchable } from './pagefind.ts';

export interface TextDocument {
  id: string;
  /** Changes whenever what `read` gives may have. */
  version: string;
  read: () => Searchable;
}

/** Pagefind needs about 80 MB for each 1,000 pages, so a large site gets several indexes, which the browser merges. */
const PAGES_PER_PART = Number(process.env.WINREF_SEARCH_PART_PAGES) || 7000;
function plainText(parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ').replace(/\s+/g, ' ').trim();
}

function apiSearchRecord(record: ApiRecord): CustomRecord {
  const content = plainText([
    textOf(leadOf(record)),
    ...record.notices.map(({ html }) => textOf(html)),
    ...[...record.parameters, ...record.members].map(({ name, description }) => `${name}: ${textOf(description)}`),
    textOf(record.returns),
    ...record.sections.map(({ html }) => textOf(html)),
    textOf(record.remarks),
    textOf(record.examples),
    ...requirementRows(record.requirements).map(({ value }) => value),
    record.syntax,
    record.name,
    ...record.aliases,
  ]);
  return {
    url: apiPath(record.id),
    content,
    language: 'en',
    meta: { title: record.name },
    filters: { kind: [record.kind], header: [indexName(record)], framework: record.frameworks },
  };
}

function articleSearchRecord({ path, title, html }: ArticleRecord): CustomRecord {
  return {
    url: articlePath(path),
    content: plainText([textOf(html), title]),
    language: 'en',
    meta: { title },
    filters: { kind: ['article'] },
  };
}

function searchRecord(record: PageRecord): CustomRecord {
  return record.kind === 'article' ? articleSearchRecord(record) : apiSearchRecord(record);
}

function headerSearchRecord({ slug, name, overview }: HeaderRecord): CustomRecord {
  return {
    url: apiPath(slug),
    content: plainText([name, textOf(overview)]),
    language: 'en',
    meta: { title: name },
    filters: { kind: ['header'], header: [name] },
  };
}

function documentOf(file: string, version: string): TextDocument[] {
  if (copyOfPage(file)) return [{ id: file, version, read: () => searchRecord(readData(file)) }];
  return file.startsWith('headers/') ? [{ id: file, version, read: () => headerSearchRecord(readData(file)) }] : [];
}

/** The documents of each index, given a hash for each file of the data folder. */
export function textParts(dataFiles: Map<string, string>): TextDocument[][] {
  const documents = [...dataFiles].flatMap(([file, hash]) => documentOf(file, hash));
  const count = Math.max(1, Math.ceil(documents.length / PAGES_PER_PART));
  // By a hash, so that a word is as rare in each part and their scores compare, and a new page moves no other.
  const parts = Map.groupBy(documents, ({ id }) => crc32(id) % count);
  return Array.from({ length: count }, (_, part) => parts.get(part) ?? []);
}

export function guideDocument(file: string, html: string): TextDocument {
  return { id: file, version: digest(html), read: () => ({ url: `/${file.replace(/index\.html$/, '')}`, html }) };
}
