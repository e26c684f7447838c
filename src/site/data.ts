// Reads the data folder that the pipeline prepares. Used by pages, the integration and its worker alike.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ArticleRecord } from '../model/article.ts';
import type { ApiRecord } from '../model/record.ts';
import type { Report, SourceCredit } from '../model/report.ts';
import type { SiteSettings } from '../model/site.ts';
import { INPUTS, noteRead } from './tracking.ts';

/** False under the type checker, where every collection is empty. */
export const hasData = (): boolean => Boolean(process.env.WINREF_DATA);

export function dataPath(...parts: string[]): string {
  const dataDir = process.env.WINREF_DATA;
  if (!dataDir) throw new Error('The site has no data folder: WINREF_DATA is not set.');
  return join(dataDir, ...parts);
}

export function readData<T>(file: string): T {
  const path = dataPath(file);
  noteRead(file);
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
}

/** The ids of the JSON files in a folder of the data, sorted. */
export function listData(folder: string): string[] {
  noteRead(INPUTS.folder(folder));
  if (!hasData() || !existsSync(dataPath(folder))) return [];
  return readdirSync(dataPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length).replaceAll('\\', '/'))
    .sort();
}

export const readSettings = (): SiteSettings => (hasData() ? readData('site.json') : { title: 'winref', base: '/' });
export const readReport = (): Report => readData('report.json');

/** The report's sources without their counts, which change far more often. */
export function readCredits(): SourceCredit[] {
  return readReport().sources.map(({ pages, headerFiles, ...credit }) => credit);
}

/** The `reference` collection has checked this file against the schema. */
export const readRecord = (id: string): ApiRecord => readData(`reference/${id}.json`);
export const readArticle = (path: string): ArticleRecord => readData(`articles/${path}.json`);
