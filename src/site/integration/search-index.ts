// Pagefind's index. Records go in as text, without waiting for their pages, so navigation and demos never do.

import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type CustomRecord, close, createIndex, type PagefindIndex } from 'pagefind';
import { articlePath } from '../../model/addresses.ts';
import type { ArticleRecord } from '../../model/article.ts';
import type { ApiRecord, HeaderRecord } from '../../model/record.ts';
import { requirementRows } from '../../model/requirement-rows.ts';
import { removeFile } from '../../system/tree.ts';
import { listData, readData } from '../data.ts';
import { textOf } from '../html.ts';
import { apiPath, TEXT_PARTS_PATH, textIndexPath } from '../paths.ts';
import { leadOf } from '../record-text.ts';
import { listPages, type PageRecord, readPage } from './data-pages.ts';

/** A rendered page that asked to be searchable. */
export interface SearchablePage {
  /** From the site's root. */
  url: string;
  content: string;
}

/** Known once Astro has emptied the output folder and rendered the searchable pages. */
export interface Output {
  outDir: string;
  pages: SearchablePage[];
}

/** Pagefind needs about 80 MB for each 1,000 pages, so a large site gets several indexes, which the browser merges. */
const PAGES_PER_PART = Number(process.env.WINREF_SEARCH_PART_PAGES) || 7000;
/** Records on their way to Pagefind's process at one time. */
const BATCH = 200;

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}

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
    filters: { kind: [record.kind], header: [record.header], framework: record.frameworks },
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

async function indexRecords(readers: (() => CustomRecord)[]): Promise<PagefindIndex> {
  const { index } = checked(await createIndex({ forceLanguage: 'en' }));
  if (!index) throw new Error('Pagefind failed: it made no index.');
  for (let start = 0; start < readers.length; start += BATCH) {
    const batch = readers.slice(start, start + BATCH).map((read) => index.addCustomRecord(read()));
    (await Promise.all(batch)).forEach(checked);
  }
  return index;
}

/** Starts on the records at once, and waits for `output` only when it has something to write. */
export async function writeSearchIndex(output: Promise<Output>): Promise<void> {
  const readers = [
    ...listPages().map((page) => () => searchRecord(readPage(page))),
    ...listData('headers').map((slug) => () => headerSearchRecord(readData(`headers/${slug}.json`))),
  ];
  const parts = Math.max(1, Math.ceil(readers.length / PAGES_PER_PART));
  for (let part = 0; part < parts; part++) {
    try {
      // Dealt out in turn, so that a word is as rare in each part and their scores compare.
      const index = await indexRecords(readers.filter((_, position) => position % parts === part));
      const { outDir, pages } = await output;
      for (const page of part === 0 ? pages : []) checked(await index.addHTMLFile(page));
      const outputPath = join(outDir, textIndexPath(part));
      checked(await index.writeFiles({ outputPath }));
      // The site has its own search interface, and the first part's scripts serve all parts.
      const unused = part === 0 ? /^pagefind-(.*ui|highlight)\./ : /\.(js|css)$|^wasm\.unknown/;
      for (const file of readdirSync(outputPath)) if (unused.test(file)) removeFile(join(outputPath, file));
    } finally {
      // Ends Pagefind's process, which frees its memory.
      await close();
    }
  }
  writeFileSync(join((await output).outDir, TEXT_PARTS_PATH), JSON.stringify(parts));
}
