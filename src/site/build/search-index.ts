// Pagefind's index. Records go in as text, without waiting for their pages, so navigation and demos never do.
import { type CustomRecord, close, createIndex } from 'pagefind';
import type { ApiRecord, HeaderRecord } from '../../model/record.ts';
import { listData, readData, readRecord } from '../data.ts';
import { requirementRows } from '../glance.ts';
import { textOf } from '../html.ts';
import { apiPath } from '../paths.ts';

/** A rendered page that asked to be searchable. */
export interface SearchablePage {
  /** From the site's root. */
  url: string;
  content: string;
}

/** Records on their way to Pagefind's process at one time. */
const BATCH = 200;

function checked<T extends { errors: string[] }>(response: T): T {
  if (response.errors.length > 0) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}

function plainText(parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join(' ').replace(/\s+/g, ' ').trim();
}

export function searchRecord(record: ApiRecord): CustomRecord {
  const content = plainText([
    textOf(record.description) || record.summary,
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

function* searchRecords(): Generator<CustomRecord> {
  for (const id of listData('reference')) yield searchRecord(readRecord(id));
  for (const file of listData('headers')) {
    const { slug, name, overview } = readData<HeaderRecord>(`headers/${file}.json`);
    const filters = { kind: ['header'], header: [name] };
    yield {
      url: apiPath(slug),
      content: plainText([name, textOf(overview)]),
      language: 'en',
      meta: { title: name },
      filters,
    };
  }
}

/** Indexes every record. The function that it gives adds the other pages and writes the index to a folder. */
export async function indexRecords(): Promise<(pages: SearchablePage[], outputPath: string) => Promise<void>> {
  const { index } = checked(await createIndex({ forceLanguage: 'en' }));
  if (!index) throw new Error('Pagefind failed: it made no index.');
  let batch: Promise<{ errors: string[] }>[] = [];
  for (const record of searchRecords()) {
    if (batch.push(index.addCustomRecord(record)) < BATCH) continue;
    (await Promise.all(batch)).forEach(checked);
    batch = [];
  }
  (await Promise.all(batch)).forEach(checked);
  return async (pages, outputPath) => {
    try {
      for (const page of pages) checked(await index.addHTMLFile(page));
      checked(await index.writeFiles({ outputPath }));
    } finally {
      await close();
    }
  };
}
