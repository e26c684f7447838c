import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import {
  articleEntry,
  constantEntries,
  type DocsetEntry,
  headerEntry,
  recordEntries,
  technologyEntry,
} from '../../export/docset/entries.ts';
import type { ArticleRecord } from '../../model/article.ts';
import type { ConstantList } from '../../model/declared.ts';
import type { ApiRecord, HeaderRecord } from '../../model/record.ts';
import type { Technology } from '../../model/technology.ts';
import { listFiles, readJson } from '../../system/files.ts';

/** The table that Dash and Zeal expect. */
const SCHEMA = `
  CREATE TABLE searchIndex(id INTEGER PRIMARY KEY, name TEXT, type TEXT, path TEXT);
  CREATE UNIQUE INDEX anchor ON searchIndex (name, type, path);`;

/** One at a time, so that the records are never all in memory. */
function* readFolder<Data>(folder: string): Generator<Data> {
  const files = existsSync(folder) ? listFiles(folder) : [];
  for (const file of files) if (file.endsWith('.json')) yield readJson(join(folder, file));
}

export function entriesOf(dataDir: string): DocsetEntry[] {
  const all = <Data>(folder: string): Generator<Data> => readFolder(join(dataDir, folder));
  const apis = [...all<ApiRecord>('reference').flatMap(recordEntries)];
  const described = new Set(apis.map(({ name }) => name));
  return [
    ...apis,
    ...all<ConstantList>('constants').flatMap((list) => constantEntries(list, described)),
    ...all<HeaderRecord>('headers').map(headerEntry),
    ...all<Technology>('technologies').map(technologyEntry),
    ...all<ArticleRecord>('articles').map(articleEntry),
  ];
}

/** Gives the number of distinct entries. */
export function writeSearchIndex(file: string, entries: DocsetEntry[]): number {
  const database = new DatabaseSync(file);
  try {
    database.exec(`BEGIN; ${SCHEMA}`);
    const insert = database.prepare('INSERT OR IGNORE INTO searchIndex(name, type, path) VALUES (?, ?, ?)');
    let written = 0;
    for (const { name, type, path } of entries) written += Number(insert.run(name, type, path).changes);
    database.exec('COMMIT');
    return written;
  } finally {
    database.close();
  }
}
