// What full-text search covers. Records go in as text, without waiting for their pages, so navigation and demos never do.

import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { CustomRecord } from 'pagefind';
import { articlePath, technologyPath } from '../../../model/addresses.ts';
import type { ArticleRecord } from '../../../model/article.ts';
import type { ConstantList } from '../../../model/declared.ts';
import { indexName } from '../../../model/groups.ts';
import type { ApiRecord, HeaderRecord } from '../../../model/record.ts';
import { requirementRows } from '../../../model/requirement-rows.ts';
import type { Technology } from '../../../model/technology.ts';
import { readJson } from '../../../system/files.ts';
import type { Manifest } from '../../../system/manifest.ts';
import { textOf } from '../../views/html.ts';
import { apiPath, constantsPath } from '../../views/paths.ts';
import { leadOf } from '../../views/record-text.ts';

/** Pagefind needs about 80 MB for each 1,000 pages, so a large site gets several indexes, which the browser merges. */
const PAGES_PER_PART = 7000;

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

function headerSearchRecord({ slug, name, overview }: HeaderRecord): CustomRecord {
  return {
    url: apiPath(slug),
    content: plainText([name, textOf(overview)]),
    language: 'en',
    meta: { title: name },
    filters: { kind: ['header'], header: [name] },
  };
}

function technologySearchRecord({ slug, title, overview }: Technology): CustomRecord {
  return {
    url: technologyPath(slug),
    content: plainText([title, textOf(overview)]),
    language: 'en',
    meta: { title },
    filters: { kind: ['technology'] },
  };
}

/** One for each code that has a text, so that a sentence from a log leads to its row. */
function codeSearchRecords({ slug, header, constants }: ConstantList): CustomRecord[] {
  return constants
    .filter(({ message }) => message)
    .map(({ name, message }) => ({
      url: `${constantsPath(slug)}#${name}`,
      content: plainText([message, name]),
      language: 'en',
      meta: { title: name },
      filters: { kind: ['constant'], header: [header] },
    }));
}

/** By folder of the data. Astro checks the same files against their schemas. */
const READERS: Record<string, (path: string) => CustomRecord | CustomRecord[]> = {
  reference: (path) => apiSearchRecord(readJson(path)),
  articles: (path) => articleSearchRecord(readJson(path)),
  constants: (path) => codeSearchRecords(readJson(path)),
  headers: (path) => headerSearchRecord(readJson(path)),
  technologies: (path) => technologySearchRecord(readJson(path)),
};

export interface TextDocument {
  /** Its path in the data folder. */
  file: string;
  hash: string;
  read: () => CustomRecord | CustomRecord[];
}

/** The documents of each index. */
export function textParts(dataDir: string, data: Manifest): TextDocument[][] {
  const documents = [...data.keys()].sort().flatMap((file): TextDocument[] => {
    const reader = READERS[file.slice(0, file.indexOf('/'))];
    return reader ? [{ file, hash: data.get(file) ?? '', read: () => reader(join(dataDir, file)) }] : [];
  });
  const partSize = Number(process.env.WINREF_SEARCH_PART_PAGES) || PAGES_PER_PART;
  const count = Math.max(1, Math.ceil(documents.length / partSize));
  // By a hash, so that a word is as rare in each part and their scores compare, and a new page moves no other.
  // A code's text stands only once, so the codes go into the part that every search opens.
  const parts = Map.groupBy(documents, ({ file }) => (file.startsWith('constants/') ? 0 : crc32(file) % count));
  return Array.from({ length: count }, (_, part) => parts.get(part) ?? []);
}
