// Reads the data folder that the command line prepares. Used by pages, the integration and its worker alike.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ApiRecord } from '../model/record.ts';
import type { Report } from '../model/report.ts';
import type { SiteSettings } from '../model/site.ts';

/** Unset under the type checker, where every collection is empty. */
export const dataDir: string | undefined = process.env.WINREF_DATA;

export function dataPath(...parts: string[]): string {
  if (!dataDir) throw new Error('WINREF_DATA is not set. Build the site with `winref build`.');
  return join(dataDir, ...parts);
}

/** In the data folder while the normalizer is still writing to it. */
export const RECORDS_PENDING_FILE = 'records.pending';
const POLL_MS = 20;

/** Astro starts while the sources are still being read. Whatever needs the records or the report waits for this. */
export async function recordsWritten(): Promise<void> {
  while (dataDir && existsSync(dataPath(RECORDS_PENDING_FILE))) await sleep(POLL_MS);
}

export function readData<T>(file: string): T {
  const path = dataPath(file);
  try {
    return JSON.parse(readFileSync(path, 'utf8'));
  } catch (cause) {
    throw new Error(`Cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
}

/** The ids of the JSON files in a folder of the data, sorted. */
export function listData(folder: string): string[] {
  if (!dataDir || !existsSync(dataPath(folder))) return [];
  return readdirSync(dataPath(folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.json'))
    .map((file) => file.slice(0, -'.json'.length).replaceAll('\\', '/'))
    .sort();
}

export const readSettings = (): SiteSettings => (dataDir ? readData('site.json') : { title: 'winref', base: '/' });
export const readReport = (): Report => readData('report.json');

/** The `reference` collection has checked this file against the schema. */
export const readRecord = (id: string): ApiRecord => readData(`reference/${id}.json`);
